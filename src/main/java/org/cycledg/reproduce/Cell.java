package org.cycledg.reproduce;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cycledg.experiment.Outcome;
import org.cycledg.experiment.Protocol;
import org.cycledg.experiment.Store;
import org.cycledg.experiment.Trial;
import org.cycledg.solve.Method;

/** One method on one row of a table. */
record Cell(PaperRow row, Method method) {
  /** In the order of the tables' columns: C, E and A. */
  static final List<Method> METHODS = List.of(Method.CYCLE, Method.EDGE, Method.AUTO);

  static final List<Method> METHODS_WITH_SLACK =
      List.of(Method.CYCLE, Method.EDGE, Method.AUTO, Method.EDGE_SLACK);

  /** The fields of a cell that are the sums of its starts'. The others are the best start's. */
  private static final List<String> SUMMED = List.of("seconds", "cpuSeconds", "basisSeconds");

  /** The letter of a method's columns. */
  static char letter(Method method) {
    return method == Method.EDGE_SLACK ? 'S' : method.name().charAt(0);
  }

  Trial whole() {
    return new Trial(row.subject(), method, Trial.WHOLE);
  }

  /** The units of work that make up its result. */
  List<Trial> trials() {
    return method == Method.AUTO
        ? List.of(whole())
        : Trial.starts(row.subject(), method, Protocol.STARTS);
  }

  /**
   * The cell's result. Once all its starts are stored, the best of them is stored as that. Until
   * then it is a start's crash, or missing.
   */
  Outcome outcome(Store store) throws IOException {
    Outcome whole = store.load(whole());
    if (whole.isSettled() || method == Method.AUTO) {
      return whole;
    }
    List<Outcome> starts = new ArrayList<>();
    for (Trial trial : trials()) {
      starts.add(store.load(trial));
    }
    if (!starts.stream().allMatch(Outcome::isSettled)) {
      return starts.stream()
          .filter(start -> start.status().equals(Outcome.CRASHED))
          .findFirst()
          .orElse(whole);
    }
    Outcome best =
        starts.stream().min(Comparator.comparingDouble(start -> start.number("mde"))).orElseThrow();
    Map<String, Object> fields = new LinkedHashMap<>();
    best.fields()
        .forEach((name, value) -> fields.put(name.toString(), value == null ? Double.NaN : value));
    for (String name : SUMMED) {
      fields.computeIfPresent(
          name, (key, own) -> starts.stream().mapToDouble(start -> start.number(name)).sum());
    }
    fields.put(
        "iterations", starts.stream().mapToLong(start -> (long) start.number("iterations")).sum());
    fields.put(
        "starts",
        starts.stream().flatMap(start -> start.starts().stream()).map(Outcome::fields).toList());
    if (starts.stream().anyMatch(start -> start.status().equals(Outcome.TIME_LIMIT))) {
      fields.put("status", best.status().equals("realized") ? best.status() : Outcome.TIME_LIMIT);
    }
    store.copyCoordinates(trials().get(starts.indexOf(best)), whole());
    store.save(whole(), fields);
    return store.load(whole());
  }
}
