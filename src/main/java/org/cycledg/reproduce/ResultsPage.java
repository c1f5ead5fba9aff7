package org.cycledg.reproduce;

import static org.cycledg.report.Markup.element;
import static org.cycledg.report.Markup.format;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.cycledg.experiment.Outcome;
import org.cycledg.report.Markup;
import org.cycledg.report.ScatterPlot;
import org.cycledg.solve.Method;
import org.cycledg.text.Prose;

/** report.html: our results beside the paper's. */
final class ResultsPage {
  private ResultsPage() {}

  static String html(Results results, List<String> record) {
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
    body.append(element("h2", "Claims"))
        .append(
            element(
                "p",
                "Each effect has its 95% interval in brackets. A claim is held if the interval lies within what it says, and not held if the interval lies wholly outside."))
        .append(Markup.table(claims));
    List<String> comparison = SlackComparison.of(results);
    if (!comparison.isEmpty()) {
      body.append(element("h2", "The cycles, or the objective?"))
          .append(
              element(
                  "p",
                  "S is the edge formulation with the slacks and the objective of C. Its brackets hold the published E."))
          .append(Markup.list(comparison));
    }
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
    body.append(element("h2", "How it was run")).append(Markup.list(record));
    body.append("<details>")
        .append(element("summary", "Ipopt's outcome for every start"))
        .append(Markup.table(starts(results)))
        .append("</details>\n");
    return Markup.page("Tables 1 and 2, reproduced", body.toString());
  }

  private static String plot(
      Results results, int table, String name, ToDoubleFunction<Figures> figure) {
    List<Method> methods = results.methods();
    ScatterPlot plot = new ScatterPlot(methods.stream().map(Prose::nameOf).toList(), 1e-3);
    for (PaperRow row : results.table(table)) {
      for (Method method : methods) {
        Figures published = method == Method.AUTO ? row.cycle() : row.published(method);
        plot.add(
            methods.indexOf(method),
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
      for (Method method : results.methods()) {
        String id = new Cell(row, method).whole().id();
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
