package org.cycledg.assess;

import java.util.HashMap;
import java.util.Map;
import org.cycledg.adjust.LeastSquaresProblem;
import org.cycledg.model.Measurements;

/**
 * What is known of the size of the errors, and so how large one must be to be a blunder.
 * Normalized.
 */
final class Noise {
  /** The share of clean networks in which some measurement may be called suspect. */
  static final double FALSE_ALARMS = 0.01;

  /** The errors contradict a stated sd if they would be so large, or so small, this rarely. */
  static final double IMPLAUSIBLE = 0.001;

  /** A stated sd over ten times the errors is taken for a relative weight. */
  private static final double OVERSTATED = 0.01;

  /** The noise's sd is taken to be at most this many times what the median shows. */
  private static final double ABOVE_MEDIAN = 3;

  /** Fewer measurements cannot show whether noise grows with length. */
  private static final int FEWEST_FOR_TREND = 30;

  /** The stated variance of unit weight, or 0. */
  final double stated;

  /** That of the data's rounding, below which no estimate falls. */
  final double least;

  private final LeastSquaresProblem problem;
  private final Measurements given;
  private final Map<Double, Double> limits = new HashMap<>();
  private double constant = 1;
  private double growth;

  /** A bound on the variance from the median, which keeps many blunders from hiding each other. */
  private double most = Double.POSITIVE_INFINITY;

  Noise(LeastSquaresProblem problem, double tolerance) {
    this.problem = problem;
    given = problem.normalized.instance.measurements();
    stated = problem.statedVariance();
    double exact = Math.pow(tolerance / problem.normalized.unit / 4, 2);
    least = stated > 0 ? Math.min(OVERSTATED * stated, exact) : exact;
  }

  /**
   * Without a stated sd, long distances may be noisier: fits size^2 = constant + growth x length^2.
   */
  void fitTrend(Misfits misfits) {
    most = Math.max(stated, Math.pow(ABOVE_MEDIAN * misfits.medianSd(), 2));
    double cap =
        Math.pow(
                Distributions.student(
                    FALSE_ALARMS / Math.max(1, misfits.checked), Double.POSITIVE_INFINITY),
                2)
            * misfits.squares
            / Math.max(1, misfits.redundancy);
    double count = 0;
    double sumX = 0;
    double sumY = 0;
    double sumXx = 0;
    double sumXy = 0;
    for (int i = 0; stated == 0 && i < given.size(); i++) {
      double y = misfits.sizes[i] * misfits.sizes[i];
      if (y > 0 && y < cap && problem.objective().weight(i) > 0) {
        double squared = squaredLength(i);
        count++;
        sumX += squared;
        sumY += y;
        sumXx += squared * squared;
        sumXy += squared * y;
      }
    }
    double slope = (count * sumXy - sumX * sumY) / (count * sumXx - sumX * sumX) * count / sumY;
    growth = count >= FEWEST_FOR_TREND && slope > 0 ? Math.min(slope, count / sumX) : 0;
    constant = growth > 0 ? 1 - growth * sumX / count : 1;
  }

  private double squaredLength(int measurement) {
    return given.isLength(measurement)
        ? Math.pow(given.lower(measurement) / problem.normalized.unit, 2)
        : 1;
  }

  /** The variance that a sum of squares shows, bounded as in the tests. */
  double variance(Misfits misfits) {
    return Math.min(most, misfits.squares / Math.max(1, misfits.redundancy));
  }

  /** Whether errors with this sum of squares are about as large as stated. */
  boolean isAsStated(double squares, int redundancy) {
    if (stated == 0 || redundancy < 1) {
      return stated > 0;
    }
    double tail = Distributions.chiSquareTail(squares / stated, redundancy);
    return tail > IMPLAUSIBLE
        && (squares > OVERSTATED * stated * redundancy || tail < 1 - IMPLAUSIBLE);
  }

  /** A measurement's test: its score, and the score that chance explains. */
  record Test(double score, double limit) {
    boolean fails() {
      return score > limit;
    }
  }

  /** Baarda's test where the other measurements bear the stated sd out, and else Student's. */
  Test test(Misfits misfits, int residual) {
    double size = misfits.sizes[residual];
    boolean included = problem.objective().weight(residual) > 0;
    double others = Math.max(0, misfits.squares - (included ? size * size : 0));
    int freedom = misfits.redundancy - (included ? 1 : 0);
    if (freedom < 1) {
      return new Test(0, 1);
    }
    if (isAsStated(others, freedom)) {
      return new Test(size / Math.sqrt(stated), limit(misfits, Double.POSITIVE_INFINITY));
    }
    double trend =
        growth > 0 && residual < given.size()
            ? Math.max(1, constant + growth * squaredLength(residual))
            : 1;
    double variance = Math.max(least, trend * Math.min(most, others / freedom));
    return new Test(size / Math.sqrt(variance), limit(misfits, freedom));
  }

  private double limit(Misfits misfits, double freedom) {
    return limits.computeIfAbsent(
        freedom, key -> Distributions.student(FALSE_ALARMS / Math.max(1, misfits.checked), key));
  }
}
