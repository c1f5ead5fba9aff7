package org.cycledg.reproduce;

import static org.cycledg.report.Markup.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cycledg.compare.Interval;
import org.cycledg.experiment.Outcome;
import org.cycledg.solve.Method;

/** The rows that a run shows, with whatever is stored for them. */
record Results(List<PaperRow> rows, Map<Cell, Outcome> outcomes) {
  /** An MDE this close to the published one agrees with it. */
  static final double AGREEMENT = 0.02;

  /** A correlation of fewer rows has no interval. */
  private static final int LEAST_ROWS_TO_CORRELATE = 4;

  List<PaperRow> table(int number) {
    return rows.stream().filter(row -> row.table() == number).toList();
  }

  /** The rows of a table in which both formulations ran to their end. */
  List<PaperRow> comparable(int number) {
    return table(number).stream()
        .filter(row -> finished(row, Method.CYCLE) && finished(row, Method.EDGE))
        .toList();
  }

  /** The tables' methods: the column S is shown once any cell of it is stored. */
  List<Method> methods() {
    boolean slack = outcomes.keySet().stream().anyMatch(cell -> cell.method() == Method.EDGE_SLACK);
    return slack ? Cell.METHODS_WITH_SLACK : Cell.METHODS;
  }

  boolean finished(PaperRow row, Method method) {
    return outcome(row, method).status().matches("realized|best-fit");
  }

  Outcome outcome(PaperRow row, Method method) {
    return outcomes.getOrDefault(new Cell(row, method), Outcome.MISSING);
  }

  Figures ours(PaperRow row, Method method) {
    return Figures.of(outcome(row, method));
  }

  /** Our own instance's m or n; the paper's where nothing is stored. */
  int size(PaperRow row, String name) {
    return (int)
        Cell.METHODS.stream()
            .mapToDouble(method -> outcome(row, method).number(name))
            .filter(Double::isFinite)
            .findFirst()
            .orElse(name.equals("m") ? row.m() : row.n());
  }

  List<String> summary() {
    List<String> lines = new ArrayList<>();
    for (int number = 1; number <= 2; number++) {
      List<PaperRow> both = comparable(number);
      if (!table(number).isEmpty()) {
        lines.add(
            format(
                "Table %d: %d of %d rows finished. MDE within %s of the paper's: C in %d, E in %d. CPU seconds: C %.1f (paper %.1f), E %.1f (paper %.1f).",
                number,
                both.size(),
                table(number).size(),
                AGREEMENT,
                agreeing(both, Method.CYCLE),
                agreeing(both, Method.EDGE),
                both.stream().mapToDouble(row -> ours(row, Method.CYCLE).cpuSeconds()).sum(),
                both.stream().mapToDouble(row -> row.cycle().cpuSeconds()).sum(),
                both.stream().mapToDouble(row -> ours(row, Method.EDGE).cpuSeconds()).sum(),
                both.stream().mapToDouble(row -> row.edge().cpuSeconds()).sum()));
      }
      if (both.size() >= LEAST_ROWS_TO_CORRELATE) {
        lines.add(
            format(
                "Table %d: our gaps mdeE - mdeC correlate with the paper's at %s.",
                number, gapCorrelation(both)));
      }
    }
    return lines;
  }

  /**
   * The paper's two columns differ by less than AGREEMENT in most rows, so this is the better test.
   */
  private Interval gapCorrelation(List<PaperRow> some) {
    return Interval.ofCorrelation(
        some.stream()
            .mapToDouble(row -> ours(row, Method.EDGE).mde() - ours(row, Method.CYCLE).mde())
            .toArray(),
        some.stream().mapToDouble(row -> row.edge().mde() - row.cycle().mde()).toArray());
  }

  long agreeing(List<PaperRow> some, Method method) {
    return some.stream()
        .filter(row -> Math.abs(ours(row, method).mde() - row.published(method).mde()) <= AGREEMENT)
        .count();
  }
}
