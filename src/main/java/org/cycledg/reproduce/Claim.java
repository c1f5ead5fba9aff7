package org.cycledg.reproduce;

import static org.cycledg.report.Markup.format;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.cycledg.compare.Interval;
import org.cycledg.experiment.Outcome;
import org.cycledg.solve.Method;

/**
 * One of the paper's conclusions, judged by our numbers. A claim says that some effect lies in a
 * range. It is held if the effect's 95% interval is within that range, not held if the interval is
 * wholly outside it, and otherwise undecided.
 */
record Claim(String statement, String verdict, String evidence) {
  private static final String HELD = "held";
  private static final String NOT_HELD = "not held";
  private static final String UNDECIDED = "undecided";
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** Errors that the paper's three decimals would not tell apart are a tie. */
  private static final double TIE = 0.0005;

  /** Fewer rows of Table 2 cannot stand for its many families. */
  private static final int LEAST_ROWS = 5;

  private static String verdict(Interval effect, double low, double high) {
    if (effect.low() > low && effect.high() <= high) {
      return HELD;
    }
    return effect.high() <= low || effect.low() > high ? NOT_HELD : UNDECIDED;
  }

  /** The cycle formulation beside another, on the rows of a table in which both have finished. */
  private record Contest(Results results, int table, Method other) {
    List<PaperRow> rows() {
      return results.comparable(table).stream()
          .filter(row -> results.finished(row, other))
          .toList();
    }

    Claim judge(String statement, String effectName, Interval effect, double low, double high) {
      // The small proteins behave unlike the large, so the claims about them need all.
      long needed =
          table == 1
              ? Manifest.rows().stream().filter(row -> row.table() == 1).count()
              : LEAST_ROWS;
      return rows().size() < needed
          ? new Claim(
              statement,
              UNDECIDED,
              format("it needs %d rows, and %d have finished", needed, rows().size()))
          : new Claim(
              statement,
              verdict(effect, low, high),
              format("%s: %s, over %d rows", effectName, effect, rows().size()));
    }

    private double[] differences(ToDoubleFunction<Figures> figure) {
      return rows().stream()
          .mapToDouble(
              row ->
                  figure.applyAsDouble(results.ours(row, Method.CYCLE))
                      - figure.applyAsDouble(results.ours(row, other)))
          .toArray();
    }

    Claim meanMdeIsLower(String statement) {
      return judge(
          statement,
          "mean of mdeC - mde" + Cell.letter(other),
          Interval.ofMean(differences(Figures::mde)),
          -INFINITY,
          -TIE);
    }

    Claim takesLonger(String statement) {
      Interval ratio =
          Interval.ofMean(differences(figures -> Math.log(figures.cpuSeconds()))).map(Math::exp);
      return judge(
          statement, "geometric mean of cpuC / cpu" + Cell.letter(other), ratio, 1, INFINITY);
    }

    /** The claim that C has the lower figure in a share of the rows that are no tie. */
    Claim isLowerInShare(
        String statement, ToDoubleFunction<Figures> figure, double low, double high) {
      int wins = 0;
      int decided = 0;
      for (double difference : differences(figure)) {
        wins += difference < -TIE ? 1 : 0;
        decided += Math.abs(difference) > TIE ? 1 : 0;
      }
      String name =
          format("C is lower in %d of the %d rows that are no tie; their share", wins, decided);
      return judge(statement, name, Interval.ofShare(wins, decided), low, high);
    }
  }

  static List<Claim> all(Results results) {
    Contest small = new Contest(results, 2, Method.EDGE);
    Contest proteins = new Contest(results, 1, Method.EDGE);
    String littleUnderHalf =
        "has the lower LDE on a little under half of the proteins, taken as 30 to 50%";
    List<Claim> claims = new ArrayList<>();
    claims.add(small.meanMdeIsLower("On small graphs, the cycle formulation has the lower MDE"));
    claims.add(
        small.isLowerInShare(
            "On small graphs, the edge formulation mostly has the lower LDE",
            Figures::lde,
            -1,
            0.5));
    claims.add(small.takesLonger("On small graphs, the edge formulation is faster"));
    claims.add(
        proteins.meanMdeIsLower("On proteins, the cycle formulation generally has the lower MDE"));
    claims.add(
        proteins.isLowerInShare(
            "It does on all proteins but two, taken as over 75%", Figures::mde, 0.75, 1));
    claims.add(proteins.isLowerInShare("It " + littleUnderHalf, Figures::lde, 0.3, 0.5));
    if (results.methods().contains(Method.EDGE_SLACK)) {
      claims.add(
          new Contest(results, 1, Method.EDGE_SLACK)
              .isLowerInShare(
                  "Against S in place of our E, it " + littleUnderHalf, Figures::lde, 0.3, 0.5));
    }
    claims.add(proteins.takesLonger("On proteins, the cycle formulation takes longer"));
    claims.add(reversal(results));
    claims.add(basisTime(results));
    return claims;
  }

  /** This claim is about one row, so its samples are the pairs of equal starts. */
  private static Claim reversal(Results results) {
    String statement =
        "On the largest protein this is reversed: the cycle formulation is worse, and faster";
    PaperRow largest =
        Manifest.rows().stream()
            .filter(row -> row.table() == 1)
            .max(Comparator.comparingInt(PaperRow::m))
            .orElseThrow();
    if (!results.comparable(1).contains(largest)) {
      return new Claim(statement, UNDECIDED, "its row has not finished");
    }
    Interval mde = overStarts(results, largest, start -> start.number("mde"));
    Interval time =
        overStarts(results, largest, start -> Math.log(start.number("seconds"))).map(Math::exp);
    List<String> parts = List.of(verdict(mde, 0, INFINITY), verdict(time, 0, 1));
    return new Claim(
        statement,
        parts.contains(NOT_HELD) ? NOT_HELD : parts.contains(UNDECIDED) ? UNDECIDED : HELD,
        format(
            "over its starts, mean of mdeC - mdeE: %s; geometric mean of the time of C over E's: %s",
            mde, time));
  }

  private static Interval overStarts(
      Results results, PaperRow row, ToDoubleFunction<Outcome> figure) {
    List<Outcome> cycle = results.outcome(row, Method.CYCLE).starts();
    List<Outcome> edge = results.outcome(row, Method.EDGE).starts();
    return Interval.ofMean(
        IntStream.range(0, Math.min(cycle.size(), edge.size()))
            .mapToDouble(
                k -> figure.applyAsDouble(cycle.get(k)) - figure.applyAsDouble(edge.get(k)))
            .toArray());
  }

  private static Claim basisTime(Results results) {
    String statement =
        "Finding the basis and recovering x take a tiny share of the time, taken as under 5%";
    double[] logarithms =
        results.rows().stream()
            .map(row -> results.outcome(row, Method.CYCLE))
            .mapToDouble(
                outcome ->
                    Math.log(100 * outcome.number("basisSeconds") / outcome.number("cpuSeconds")))
            .filter(Double::isFinite)
            .toArray();
    Interval percent = Interval.ofMean(logarithms).map(Math::exp);
    return logarithms.length < LEAST_ROWS
        ? new Claim(
            statement,
            UNDECIDED,
            format("it needs %d rows, and %d have finished", LEAST_ROWS, logarithms.length))
        : new Claim(
            statement,
            verdict(percent, 0, 5),
            format("geometric mean in percent: %s, over %d rows", percent, logarithms.length));
  }
}
