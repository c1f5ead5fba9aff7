package org.cycledg.fit;

/**
 * Goes to the nearest local minimum. L-BFGS is cheap and usually enough. Once it has spent what a
 * few factorizations would cost, the problem is ill-conditioned, and they take over.
 */
public final class Descent {
  /** Any way to a local minimum. It improves x in place. */
  @FunctionalInterface
  public interface Minimizer {
    void minimize(Objective objective, double[] x, StoppingRule rule);
  }

  /** L-BFGS gets these steps, and one more for so many vertices, before a factor is planned. */
  private static final int FIRST_STEPS = 60;

  private static final int VERTICES_PER_STEP = 10;
  private static final int MOST_STEPS = 5000;
  private static final int FACTORIZATIONS = 4;

  /** Beyond this, a factor takes more memory than it is worth. */
  private static final int MOST_VERTICES_TO_FACTOR = 30_000;

  private Descent() {}

  /** Improves x in place. */
  public static void run(Objective objective, double[] x, StoppingRule rule) {
    int blocks = objective.unknowns.blocks();
    Lbfgs lbfgs = new Lbfgs(objective);
    if (objective.loss.shape() == LossFunction.Shape.POWER || blocks > MOST_VERTICES_TO_FACTOR) {
      lbfgs.minimize(x, rule, MOST_STEPS);
      return;
    }
    if (lbfgs.minimize(x, rule, FIRST_STEPS + blocks / VERTICES_PER_STEP)) {
      return;
    }
    NormalMatrix matrix = new NormalMatrix(objective, x);
    double steps =
        FACTORIZATIONS
            * matrix.flops()
            / LevenbergMarquardt.FLOPS_PER_UNIT
            / (objective.measurements + 2.0 * x.length);
    if (!lbfgs.minimize(x, rule, (long) Math.min(steps, MOST_STEPS)) && steps < MOST_STEPS) {
      new LevenbergMarquardt(objective, matrix).minimize(x, rule);
    }
  }
}
