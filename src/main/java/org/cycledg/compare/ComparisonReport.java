package org.cycledg.compare;

import static org.cycledg.experiment.TextTables.exact;
import static org.cycledg.report.Markup.element;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.cycledg.experiment.TextTables;
import org.cycledg.io.table.Cells;
import org.cycledg.report.Markup;
import org.cycledg.report.ProfilePlot;
import org.cycledg.solve.Method;
import org.cycledg.text.Prose;

/** A comparison's tables, its page and its summary. */
final class ComparisonReport {
  /** The tables give the expected best MDE of these numbers of starts. The paper takes 3. */
  private static final int[] BEST_OF = {1, 3, 10};

  /** With fewer starts, skewed differences fall outside their intervals noticeably more than 5%. */
  private static final int RELIABLE_STARTS = 20;

  private static final int DIGITS = 3;

  private record Pair(Method first, Method second) {
    @Override
    public String toString() {
      return Prose.nameOf(first) + " less " + Prose.nameOf(second);
    }
  }

  private final ComparisonResult result;
  private final List<Pair> pairs = new ArrayList<>();

  ComparisonReport(ComparisonResult result) {
    this.result = result;
    List<Method> methods = result.methods();
    for (int i = 0; i < methods.size(); i++) {
      for (Method second : methods.subList(i + 1, methods.size())) {
        pairs.add(new Pair(methods.get(i), second));
      }
    }
  }

  private static String title(Measure measure) {
    return measure == Measure.SECONDS ? "CPU seconds" : measure.name();
  }

  List<String> summary() {
    List<String> lines = new ArrayList<>();
    int starts = result.starts().stream().mapToInt(Start::number).max().orElse(0);
    lines.add(
        Prose.count(starts, "start")
            + " per method on "
            + Prose.count(result.instances().size(), "instance")
            + "."
            + (pairs.isEmpty()
                ? ""
                : " Mean differences between equal starts, with 95% intervals:"));
    double tolerance = result.starts().stream().mapToDouble(Start::tolerance).average().orElse(0);
    for (Pair pair : pairs) {
      for (Measure measure : Measure.values()) {
        Interval difference = result.difference(pair.first, pair.second, measure);
        boolean tie =
            measure != Measure.SECONDS
                && Math.max(-difference.low(), difference.high()) <= tolerance;
        String verdict =
            tie
                ? "a tie"
                : difference.high() < 0
                    ? Prose.nameOf(pair.first) + " is better"
                    : difference.low() > 0 ? Prose.nameOf(pair.second) + " is better" : "undecided";
        lines.add(title(measure) + ", " + pair + ": " + difference + "; " + verdict + ".");
      }
    }
    Map<String, Integer> unconverged = new TreeMap<>();
    for (Start start : result.starts()) {
      if (!start.status().startsWith("solve")) {
        unconverged.merge(
            Prose.nameOf(start.method()) + " ended in " + start.status(), 1, Integer::sum);
      }
    }
    unconverged.forEach(
        (what, count) ->
            lines.add(
                Prose.count(count, "start")
                    + " of "
                    + what
                    + "; each counts with the point that it reached."));
    if (starts < RELIABLE_STARTS && !pairs.isEmpty()) {
      lines.add(
          "With fewer than "
              + RELIABLE_STARTS
              + " starts an interval may be too narrow, where lucky starts are rare.");
    }
    return lines;
  }

  void write(Path folder) throws IOException {
    TextTables.writeCsv(folder.resolve("starts.csv"), starts());
    TextTables.write(folder, "differences", exactDifferences(), readableDifferences());
    TextTables.write(folder, "methods", methods(true), methods(false));
    TextTables.write(folder.resolve("report.html"), page());
  }

  private static List<List<String>> table(String header) {
    return new ArrayList<>(List.of(List.of(header.split(",", -1))));
  }

  private List<List<String>> starts() {
    List<List<String>> rows = table("instance,method,start,mde,lde,seconds,iterations,status");
    for (Start start : result.starts()) {
      rows.add(
          List.of(
              Cells.csv(start.instance()),
              Prose.nameOf(start.method()),
              Integer.toString(start.number()),
              exact(start.mde()),
              exact(start.lde()),
              exact(start.seconds()),
              Integer.toString(start.iterations()),
              start.status()));
    }
    return rows;
  }

  private List<List<String>> exactDifferences() {
    List<List<String>> rows = table("instance,first,second,measure,mean,low,high");
    for (String instance : result.instances()) {
      for (Pair pair : pairs) {
        for (Measure measure : Measure.values()) {
          Interval difference = result.difference(instance, pair.first, pair.second, measure);
          rows.add(
              List.of(
                  Cells.csv(instance),
                  Prose.nameOf(pair.first),
                  Prose.nameOf(pair.second),
                  measure.name().toLowerCase(Locale.ROOT),
                  exact(difference.estimate()),
                  exact(difference.low()),
                  exact(difference.high())));
        }
      }
    }
    return rows;
  }

  private List<List<String>> readableDifferences() {
    List<List<String>> rows = table("instance,difference,MDE,LDE,CPU seconds");
    for (Pair pair : pairs) {
      for (String instance : result.instances()) {
        List<String> row = new ArrayList<>(List.of(instance, pair.toString()));
        for (Measure measure : Measure.values()) {
          row.add(result.difference(instance, pair.first, pair.second, measure).toString());
        }
        rows.add(row);
      }
    }
    return rows;
  }

  private List<List<String>> methods(boolean csv) {
    List<List<String>> rows =
        table(
            csv
                ? "instance,method,at_best_fit,at_best_fit_low,at_best_fit_high,mde_best_of_1,mde_best_of_3,mde_best_of_10,lde,seconds"
                : "instance,method,share at the best fit,mean MDE,best of 3,best of 10,mean LDE,mean CPU seconds");
    for (String instance : result.instances()) {
      for (Method method : result.methods()) {
        List<String> row =
            new ArrayList<>(List.of(csv ? Cells.csv(instance) : instance, Prose.nameOf(method)));
        Interval share = result.shareAtBestFit(instance, method);
        row.addAll(
            csv
                ? List.of(exact(share.estimate()), exact(share.low()), exact(share.high()))
                : List.of(share.toString()));
        List<Double> figures = new ArrayList<>();
        IntStream.of(BEST_OF)
            .forEach(k -> figures.add(result.expectedBest(instance, method, Measure.MDE, k)));
        figures.add(result.expectedBest(instance, method, Measure.LDE, 1));
        figures.add(result.expectedBest(instance, method, Measure.SECONDS, 1));
        figures.forEach(
            value -> row.add(csv || value.isNaN() ? exact(value) : Prose.number(value, DIGITS)));
        rows.add(row);
      }
    }
    return rows;
  }

  private String page() {
    StringBuilder body = new StringBuilder(Markup.list(summary()));
    if (!pairs.isEmpty()) {
      body.append(element("h2", "Differences on each instance"))
          .append(
              element(
                  "p",
                  "The mean over pairs of equal starts, with its 95% interval. Below 0, the first method is better."))
          .append(Markup.table(readableDifferences()))
          .append(element("h2", "Performance profiles"))
          .append(
              element(
                  "p",
                  "For each method, the share of starts at which its figure is within a factor of the best method's. Higher is better."));
      for (Measure measure : Measure.values()) {
        ProfilePlot plot = new ProfilePlot();
        result
            .methods()
            .forEach(
                method ->
                    plot.add(Prose.nameOf(method), result.performanceRatios(method, measure)));
        body.append(plot.svg(title(measure) + " over the best method's"));
      }
    }
    body.append(element("h2", "Each method"))
        .append(
            element(
                "p",
                "A start is at the best fit if its MDE is within 1% of the lowest that any method found, give or take 2e-5 mean distances. The best of k is the expected lowest MDE of k starts."))
        .append(Markup.table(methods(false)))
        .append(element("h2", "How it was run"))
        .append(Markup.list(result.record));
    return Markup.page("The formulations, compared", body.toString());
  }
}
