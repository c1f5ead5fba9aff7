package org.cycledg.reproduce;

import static org.cycledg.report.Markup.format;

import java.util.ArrayList;
import java.util.List;
import org.cycledg.compare.Interval;
import org.cycledg.solve.Method;

/**
 * Where the cycle formulation's lower MDE comes from. The column S has the objective of C and the
 * variables of E, so it tells the effect of one from that of the other.
 */
final class SlackComparison {
  private SlackComparison() {}

  /** In sentences; none without the column S. */
  static List<String> of(Results results) {
    List<String> lines = new ArrayList<>();
    for (int table = 1; table <= 2; table++) {
      List<PaperRow> rows =
          results.comparable(table).stream()
              .filter(row -> results.finished(row, Method.EDGE_SLACK))
              .toList();
      if (!rows.isEmpty()) {
        lines.add(compare(results, table, rows));
      }
    }
    if (!lines.isEmpty()) {
      lines.add(
          "The paper says that its column E is Eq. (3). That its authors ran a formulation with slacks instead can only be an inference from these figures.");
    }
    return lines;
  }

  private static String compare(Results results, int table, List<PaperRow> rows) {
    Interval objective = gain(results, rows, Method.EDGE, Method.EDGE_SLACK);
    Interval cycles = gain(results, rows, Method.EDGE_SLACK, Method.CYCLE);
    return format(
        "Table %d, on %d of its %d rows: the sum of absolute errors lowers the MDE by %s in the mean (mdeE - mdeS), %s. The cycles lower it by a further %s (mdeS - mdeC), %s. The MDE is within %s of the published E in %d for S, and in %d for our E.",
        table,
        rows.size(),
        Manifest.rows().stream().filter(row -> row.table() == table).count(),
        objective,
        judged(objective),
        cycles,
        judged(cycles),
        Results.AGREEMENT,
        results.agreeing(rows, Method.EDGE_SLACK),
        results.agreeing(rows, Method.EDGE));
  }

  private static String judged(Interval gain) {
    return gain.low() > 0
        ? "which is a real gain"
        : gain.high() < 0 ? "which is a real loss" : "which may be luck";
  }

  private static Interval gain(Results results, List<PaperRow> rows, Method from, Method to) {
    return Interval.ofMean(
        rows.stream()
            .mapToDouble(row -> results.ours(row, from).mde() - results.ours(row, to).mde())
            .toArray());
  }
}
