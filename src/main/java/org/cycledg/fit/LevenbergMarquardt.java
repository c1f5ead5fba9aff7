package org.cycledg.fit;

import org.cycledg.linalg.Vectors;

/**
 * Damped Gauss-Newton steps (Levenberg, 1944; Marquardt, 1963), reweighted if the loss is no
 * square. This is the only damping rule; the caller hands it a dense or a sparse linear solver.
 */
final class LevenbergMarquardt {
  /** Solves the damped normal equations (J^T W J + shift I) step = gradient. */
  interface LinearSolver {
    /** Factors the matrix at x. Returns false if it is not positive definite. */
    boolean factor(double[] x, double shift);

    /** Overwrites a gradient with the step. */
    void solve(double[] vector);
  }

  /** Keeps the rigid motions' pivots positive at an exact fit. */
  static final double LEAST_SHIFT = 1e-12;

  /**
   * The shift is the damping times the root mean square error, which keeps the convergence
   * quadratic on flexible graphs.
   */
  private static final double FIRST_DAMPING = 0.01;

  /** At this damping a step is too short to matter. */
  private static final double MOST_DAMPING = 1e6;

  private static final double DAMPING_AFTER_BREAKDOWN = 100;
  private static final double DAMPING_AFTER_GOOD_STEP = 0.25;

  /** A full step is good if it gains this share of what the quadratic model promises. */
  private static final double GOOD_GAIN = 0.25;

  /** Below this step length, more damping finds a better direction than more halving. */
  private static final double SHORTEST_STEP = 0.1;

  /** A promised gain below this share of the cost, or below its square, is lost in rounding. */
  private static final double NO_GAIN = 1e-13;

  private LevenbergMarquardt() {}

  /** Improves x in place, by at most this many steps. */
  static Termination minimize(
      Differentiable function,
      LinearSolver solver,
      double[] x,
      StoppingRule rule,
      int steps,
      WorkBudget budget) {
    double[] gradient = new double[x.length];
    double[] trialGradient = new double[x.length];
    double[] step = new double[x.length];
    double[] trial = new double[x.length];
    double cost = function.evaluate(x, gradient);
    double damping = FIRST_DAMPING;
    for (int i = 0; i < steps; i++) {
      if (budget.shouldStop()) {
        return Termination.DEADLINE;
      } else if (damping >= MOST_DAMPING) {
        return Termination.NO_DESCENT;
      } else if (!solver.factor(
          x, damping * Math.sqrt(cost / function.measurements()) + LEAST_SHIFT)) {
        damping *= DAMPING_AFTER_BREAKDOWN;
        continue;
      }
      System.arraycopy(gradient, 0, step, 0, x.length);
      solver.solve(step);
      double promised = Vectors.dot(gradient, step) / 2;
      if (promised <= NO_GAIN * (cost + NO_GAIN)) {
        return Termination.CONVERGED;
      }
      double trialCost = cost;
      double length = 2;
      while (!(trialCost < cost) && length > SHORTEST_STEP) {
        length /= 2;
        Vectors.add(x, -length, step, trial);
        trialCost = function.evaluate(trial, trialGradient);
      }
      double gain = cost - trialCost;
      damping *= length == 1 && gain > GOOD_GAIN * promised ? DAMPING_AFTER_GOOD_STEP : 2 / length;
      if (gain > 0) {
        System.arraycopy(trial, 0, x, 0, x.length);
        System.arraycopy(trialGradient, 0, gradient, 0, x.length);
        // A step that overshoots gains little, though the minimum is not near.
        double before = trialCost + Math.max(gain, length * promised);
        Termination reason = rule.check(function, x, before, trialCost);
        if (reason != null) {
          return reason;
        }
        cost = trialCost;
      }
    }
    return Termination.STEP_LIMIT;
  }
}
