package org.cycledg.reproduce;

import static org.cycledg.report.Markup.element;
import static org.cycledg.report.Markup.format;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.cycledg.report.Markup;
import org.cycledg.report.ScatterPlot;
import org.cycledg.solve.Method;

/** report.html: our results beside the paper's. */
final class ResultsPage {
  private ResultsPage() {}

  static String html(Results results, Protocol protocol) {
    StringBuilder body =
        new StringBuilder(
            element(
                "p",
                "The experiment of Liberti, Iommazzo, Lavor and Maculan on the cycle formulation (C) and the edge formulation (E), beside cycledg's own method, auto (A). Published figures are in brackets. Table 2's graphs are new draws, since the paper's are not public."));
    body.append(Markup.list(results.summary()));
    List<List<String>> claims =
        new ArrayList<>(List.of(List.of("The paper's claim", "By our numbers", "Evidence")));
    Claim.all(results)
        .forEach(
            claim -> claims.add(List.of(claim.statement(), claim.verdict(), claim.evidence())));
    body.append(element("h2", "Claims")).append(Markup.table(claims));
    for (int table = 1; table <= 2; table++) {
      if (!results.table(table).isEmpty()) {
        body.append(
            element(
                "h2", table == 1 ? "Table 1: proteins, K = 3" : "Table 2: small graphs, K = 2"));
        body.append(
            element(
                "p",
                "Points below the diagonal are lower than published. Auto is set against the paper's C; errors below 0.001 are drawn at 0.001."));
        body.append(plot(results, table, "MDE", Figures::mde))
            .append(plot(results, table, "LDE", Figures::lde));
        body.append(plot(results, table, "CPU seconds", Figures::cpuSeconds))
            .append(Markup.table(Tables.readable(results, table)));
      }
    }
    List<String> record = new ArrayList<>();
    protocol.describe().forEach((name, value) -> record.add(name + ": " + value));
    for (String field : List.of("software", "hardware")) {
      results.outcomes().values().stream()
          .map(outcome -> outcome.text(field))
          .filter(text -> !text.isEmpty())
          .distinct()
          .sorted()
          .forEach(text -> record.add(field + ": " + text));
    }
    body.append(element("h2", "How it was run")).append(Markup.list(record));
    body.append("<details>")
        .append(element("summary", "Ipopt's outcome for every start"))
        .append(Markup.table(starts(results)))
        .append("</details>\n");
    return Markup.page("Tables 1 and 2, reproduced", body.toString());
  }

  private static String plot(
      Results results, int table, String name, ToDoubleFunction<Figures> figure) {
    ScatterPlot plot = new ScatterPlot(List.of("cycle", "edge", "auto"), 1e-3);
    for (PaperRow row : results.table(table)) {
      for (Method method : Cell.METHODS) {
        Figures published = method == Method.EDGE ? row.edge() : row.cycle();
        plot.add(
            Cell.METHODS.indexOf(method),
            row.name(),
            figure.applyAsDouble(published),
            figure.applyAsDouble(results.ours(row, method)));
      }
    }
    return plot.svg(name + ", published", name + ", ours");
  }

  private static List<List<String>> starts(Results results) {
    List<List<String>> rows =
        new ArrayList<>(
            List.of(List.of("Solve", "Start", "Status", "Iterations", "MDE", "Message")));
    for (PaperRow row : results.rows()) {
      for (Method method : Cell.METHODS) {
        String id = new Cell(row, method).id();
        Outcome outcome = results.outcome(row, method);
        if (!outcome.isSettled()) {
          rows.add(List.of(id, "", outcome.status(), "", "", outcome.text("message")));
        }
        for (Outcome start : outcome.starts()) {
          rows.add(
              List.of(
                  id,
                  start.text("start"),
                  start.status(),
                  start.text("iterations"),
                  format("%.3f", start.number("mde")),
                  start.text("message")));
        }
      }
    }
    return rows;
  }
}
