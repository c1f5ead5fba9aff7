package org.cycledg.search;

import org.cycledg.graph.DistanceGraph;

/**
 * What makes one imperfect realization better than another, and how to descend to a good one. The
 * losses other than squares are reached through ever sharper smooth ones.
 */
public enum Criterion {
  SQUARES,
  ABSOLUTE,
  MAX,
  ROBUST;

  /** A robust fit's scale, in standard deviations: 95% efficient on normal noise. */
  private static final double CAUCHY_WIDTH = 2.4;

  private static final int STEPS_A_STAGE = 300;

  /** For the stages that look for the right basin. */
  Penalty roughPenalty() {
    return switch (this) {
      case SQUARES -> Penalty.SQUARES;
      case ABSOLUTE, ROBUST -> Penalty.absolute(0.1);
      case MAX -> Penalty.power(1, 2);
    };
  }

  /** Improves x in place, from anywhere. */
  Minimum descend(DistanceGraph graph, double[] x, double tolerance, Effort effort) {
    Stress stress = new Stress(graph, roughPenalty(), effort);
    if (this != SQUARES) {
      new Lbfgs(stress).minimize(x, new Goal(tolerance, 1e-3), STEPS_A_STAGE);
    }
    return sharpen(stress, x, tolerance);
  }

  /** Improves x in place, from near a minimum. Changes the stress's penalty. */
  Minimum sharpen(Stress stress, double[] x, double tolerance) {
    double score =
        switch (this) {
          case SQUARES -> leastSquares(stress, x, tolerance);
          case ABSOLUTE -> leastAbsolute(stress, x);
          case MAX -> leastLargest(stress, x);
          case ROBUST -> mostLikely(stress, x);
        };
    return new Minimum(x, score, stress.largestError(x), stress.penalty);
  }

  private static double leastSquares(Stress stress, double[] x, double tolerance) {
    Descent.run(stress, x, new Goal(tolerance, 1e-5));
    return new Residuals(stress, x).rootMeanSquare();
  }

  private static double leastAbsolute(Stress stress, double[] x) {
    Lbfgs lbfgs = new Lbfgs(stress);
    double mean = new Residuals(stress, x).mean();
    for (double scale = mean / 3; scale > Math.max(mean / 300, Residuals.NEGLIGIBLE); scale /= 3) {
      stress.penalty = Penalty.absolute(scale);
      lbfgs.minimize(x, new Goal(0, 1e-4), STEPS_A_STAGE);
      mean = new Residuals(stress, x).mean();
    }
    return mean;
  }

  private static double leastLargest(Stress stress, double[] x) {
    Lbfgs lbfgs = new Lbfgs(stress);
    double largest = new Residuals(stress, x).largest();
    for (int squarings = 3; squarings <= 9 && largest > Residuals.NEGLIGIBLE; squarings++) {
      stress.penalty = Penalty.power(largest, squarings);
      lbfgs.minimize(x, new Goal(0, 1e-4 * (1 << squarings)), STEPS_A_STAGE);
      largest = new Residuals(stress, x).largest();
    }
    return largest;
  }

  private static double mostLikely(Stress stress, double[] x) {
    double scale = Double.POSITIVE_INFINITY;
    double next = CAUCHY_WIDTH * new Residuals(stress, x).deviation();
    while (next < 0.9 * scale) {
      scale = next;
      stress.penalty = Penalty.cauchy(scale);
      Descent.run(stress, x, new Goal(0, 1e-5));
      next = CAUCHY_WIDTH * new Residuals(stress, x).deviation();
    }
    return new Residuals(stress, x).inverseLikelihood();
  }
}
