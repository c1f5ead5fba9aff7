package org.cycledg.fit;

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

  /** The robust scale is lowered for as long as it falls below this share of the last. */
  public static final double SCALE_STILL_FALLING = 0.9;

  /** In mean distances: larger errors are taken for outliers while looking for the basin. */
  private static final double ROUGH_SCALE = 0.1;

  /**
   * The absolute loss's corner narrows by this factor a stage, down to a share of the mean error.
   */
  private static final double NARROWING = 3;

  private static final double NARROWEST = 300;

  /** The exponents that stand for the maximum run from 2^3 to 2^9. */
  private static final int FIRST_SQUARINGS = 3;

  private static final int LAST_SQUARINGS = 9;
  private static final int STEPS_PER_STAGE = 300;
  private static final double FIRST_STAGE_STALL = 1e-3;
  private static final double STAGE_STALL = 1e-4;

  /** For the stages that look for the right basin. */
  public LossFunction roughLoss() {
    return switch (this) {
      case SQUARES -> LossFunction.SQUARES;
      case ABSOLUTE, ROBUST -> LossFunction.absolute(ROUGH_SCALE);
      case MAX -> LossFunction.power(1, 2);
    };
  }

  /** Improves x in place, from anywhere. */
  public Minimum descend(DistanceGraph graph, double[] x, double tolerance, WorkBudget budget) {
    Stress stress = new Stress(graph, roughLoss(), budget);
    if (this != SQUARES) {
      new Lbfgs(stress)
          .minimize(x, new StoppingRule(tolerance, FIRST_STAGE_STALL), STEPS_PER_STAGE);
    }
    return sharpen(stress, x, tolerance);
  }

  /** Improves x in place, from near a minimum. Changes the objective's loss function. */
  public Minimum sharpen(Objective objective, double[] x, double tolerance) {
    switch (this) {
      case SQUARES ->
          new Minimizer(objective).minimize(x, new StoppingRule(tolerance, StoppingRule.FINE));
      case ABSOLUTE -> leastAbsolute(objective, x);
      case MAX -> leastLargest(objective, x);
      case ROBUST -> mostLikely(objective, x);
    }
    return judge(objective, x);
  }

  /** Scores x as it is. */
  public Minimum judge(Objective objective, double[] x) {
    Residuals residuals = new Residuals(objective, x);
    double score =
        switch (this) {
          case SQUARES -> residuals.rootMeanSquare();
          case ABSOLUTE -> residuals.mean();
          case MAX -> residuals.largest();
          case ROBUST -> residuals.inverseLikelihood();
        };
    return new Minimum(x, score, objective.largestError(x), objective.loss);
  }

  /** The robust loss function for noise of this standard deviation. */
  public static LossFunction robustLoss(double sd) {
    return LossFunction.cauchy(CAUCHY_WIDTH * sd);
  }

  private static void leastAbsolute(Objective objective, double[] x) {
    Lbfgs lbfgs = new Lbfgs(objective);
    double mean = new Residuals(objective, x).mean();
    for (double scale = mean / NARROWING;
        scale > Math.max(mean / NARROWEST, Residuals.NEGLIGIBLE);
        scale /= NARROWING) {
      objective.loss = LossFunction.absolute(scale);
      lbfgs.minimize(x, new StoppingRule(0, STAGE_STALL), STEPS_PER_STAGE);
      mean = new Residuals(objective, x).mean();
    }
  }

  private static void leastLargest(Objective objective, double[] x) {
    Lbfgs lbfgs = new Lbfgs(objective);
    double largest = new Residuals(objective, x).largest();
    for (int squarings = FIRST_SQUARINGS;
        squarings <= LAST_SQUARINGS && largest > Residuals.NEGLIGIBLE;
        squarings++) {
      objective.loss = LossFunction.power(largest, squarings);
      lbfgs.minimize(x, new StoppingRule(0, STAGE_STALL * (1 << squarings)), STEPS_PER_STAGE);
      largest = new Residuals(objective, x).largest();
    }
  }

  private static void mostLikely(Objective objective, double[] x) {
    Minimizer minimizer = new Minimizer(objective);
    double sd = Double.POSITIVE_INFINITY;
    double next = new Residuals(objective, x).deviation();
    while (next < SCALE_STILL_FALLING * sd) {
      sd = next;
      objective.loss = robustLoss(sd);
      minimizer.minimize(x, new StoppingRule(0, StoppingRule.FINE));
      next = new Residuals(objective, x).deviation();
    }
  }
}
