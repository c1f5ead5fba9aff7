package org.cycledg.fit;

import org.cycledg.linalg.Vectors;

/** Damped Gauss-Newton steps, reweighted if the loss is no square, on a sparse Cholesky factor. */
public final class LevenbergMarquardt {
  /** So many flops of a factorization take as long as one unit of {@link WorkBudget#work}. */
  static final double FLOPS_PER_UNIT = 20;

  private static final long ASSEMBLY_WORK = 10;
  private static final int MAX_STEPS = 100;

  /** Damping in proportion to the errors keeps the convergence quadratic on flexible graphs. */
  private static final double FIRST_DAMPING = 0.01;

  /** At this damping a step is too short to matter. */
  private static final double MOST_DAMPING = 1e6;

  /** Keeps the rigid motions' pivots positive at an exact fit. */
  private static final double LEAST_SHIFT = 1e-12;

  private static final double DAMPING_AFTER_BREAKDOWN = 100;
  private static final double DAMPING_AFTER_FULL_STEP = 0.25;

  /** Below this step length, more damping finds a better direction than more halving. */
  private static final double SHORTEST_STEP = 0.1;

  /** A predicted gain below this share of the cost is lost in rounding. */
  private static final double NO_GAIN = 1e-13;

  /** So many steps cost about two factorizations of a large network in the plane. */
  private static final int STEPS_PER_FACTOR = 20;

  private static final int MOST_REUSED_FACTORS = 4;

  /** Below the stiffness of a large network's bending, which more damping would slow. */
  private static final double REUSED_DAMPING = 1e-5;

  private final Objective objective;
  private final NormalMatrix matrix;
  private final long workPerStep;

  public LevenbergMarquardt(Objective objective, NormalMatrix matrix) {
    this.objective = objective;
    this.matrix = matrix;
    workPerStep = (long) (matrix.flops() / FLOPS_PER_UNIT) + ASSEMBLY_WORK * objective.measurements;
  }

  /**
   * Improves x in place, with one factorization for many quasi-Newton steps: the cheaper way on a
   * large problem near its minimum. An earlier call's factor serves first. False if that did not
   * converge.
   */
  public boolean minimizeReusingFactor(double[] x, StoppingRule rule) {
    Lbfgs descent = new Lbfgs(objective);
    for (int i = 0; i < MOST_REUSED_FACTORS; i++) {
      if (i > 0 || !matrix.isFactored()) {
        objective.budget.iterate(workPerStep);
        matrix.assemble(objective, x);
        double noise = Math.sqrt(objective.cost(x) / objective.measurements);
        if (!matrix.factorDamped(REUSED_DAMPING * noise + LEAST_SHIFT)) {
          return false;
        }
      }
      if (descent.minimize(x, rule, STEPS_PER_FACTOR, matrix)) {
        return true;
      }
    }
    return false;
  }

  /** Improves x in place. */
  public void minimize(double[] x, StoppingRule rule) {
    double[] gradient = new double[x.length];
    double[] trialGradient = new double[x.length];
    double[] step = new double[x.length];
    double[] trial = new double[x.length];
    double cost = objective.evaluate(x, gradient);
    double damping = FIRST_DAMPING;
    for (int i = 0;
        i < MAX_STEPS && damping < MOST_DAMPING && !objective.budget.shouldStop();
        i++) {
      objective.budget.iterate(workPerStep);
      matrix.assemble(objective, x);
      if (!matrix.factorDamped(damping * Math.sqrt(cost / objective.measurements) + LEAST_SHIFT)) {
        damping *= DAMPING_AFTER_BREAKDOWN;
        continue;
      }
      System.arraycopy(gradient, 0, step, 0, x.length);
      matrix.solve(step);
      if (Vectors.dot(gradient, step) <= NO_GAIN * cost) {
        return;
      }
      double trialCost = cost;
      double length = 2;
      while (!(trialCost < cost) && length > SHORTEST_STEP) {
        length /= 2;
        Vectors.add(x, -length, step, trial);
        trialCost = objective.evaluate(trial, trialGradient);
      }
      damping *= length == 1 ? DAMPING_AFTER_FULL_STEP : 2 / length;
      if (trialCost < cost) {
        System.arraycopy(trial, 0, x, 0, x.length);
        System.arraycopy(trialGradient, 0, gradient, 0, x.length);
        if (rule.isMet(objective, x, cost, trialCost)) {
          return;
        }
        cost = trialCost;
      }
    }
  }
}
