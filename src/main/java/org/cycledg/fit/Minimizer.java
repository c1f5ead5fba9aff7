package org.cycledg.fit;

import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * Goes to the nearest local minimum of an objective, and says why it stopped. It is the one place
 * that chooses among dense steps, sparse steps and L-BFGS, by their predicted cost.
 *
 * <p>L-BFGS is cheap and usually enough. Once it has spent what a few factorizations would cost,
 * the problem is ill-conditioned, and they take over. A stiff objective gets them at once.
 */
public final class Minimizer {
  /** A dense step on this many unknowns costs about as much as a sparse one. */
  public static final int MAX_DENSE_UNKNOWNS = 72;

  /** L-BFGS gets FIRST_STEPS + blocks / BLOCKS_PER_STEP steps, the cost of planning a factor. */
  private static final int FIRST_STEPS = 60;

  private static final int BLOCKS_PER_STEP = 10;
  private static final int MAX_LBFGS_STEPS = 5000;
  private static final int MAX_SPARSE_STEPS = 100;

  /** The number of factorizations that a descent from near a minimum usually takes. */
  private static final int FACTORIZATIONS = 4;

  /**
   * A larger factorization takes seconds per step, so even a stiff objective tries L-BFGS first.
   */
  private static final double MAX_FLOPS_AT_ONCE = 1e10;

  /** With this many measurements, several L-BFGS steps per factorization are the cheaper way. */
  private static final int MIN_MEASUREMENTS_TO_REUSE = 20_000;

  /** These steps cost about two factorizations of a large network in the plane. */
  private static final int STEPS_PER_FACTOR = 20;

  /** Below the stiffness of a large network's bending, which more damping would slow. */
  private static final double REUSED_DAMPING = 1e-5;

  private final Objective objective;
  private @Nullable NormalMatrix matrix;
  private @Nullable Subproblem subproblem;

  /** Its plans serve every later call, for as long as the objective has the same residuals. */
  public Minimizer(Objective objective) {
    this.objective = objective;
  }

  /** The objective's parts, for work on a few blocks at a time. Any x serves. */
  public Subproblem subproblem(double[] x) {
    if (subproblem == null) {
      subproblem = new Subproblem(objective, new Components(objective, x));
    }
    return subproblem;
  }

  /** Improves x in place. Each small component gets its own steps and its own stopping test. */
  public Termination minimizeByComponent(double[] x, StoppingRule rule) {
    Termination reason = minimizeSmallComponents(x, rule);
    return subproblem(x).components.anyLarge() ? reason.orWorse(minimize(x, rule)) : reason;
  }

  /** The same, but the large components stay as they are. */
  public Termination minimizeSmallComponents(double[] x, StoppingRule rule) {
    Subproblem part = subproblem(x);
    Termination reason = Termination.FITTED;
    for (int c = 0; c < part.components.count() && reason != Termination.DEADLINE; c++) {
      if (part.components.isSmall(c)) {
        part.select(part.components.blocks(c));
        reason = reason.orWorse(part.minimize(x, rule));
      }
    }
    return reason;
  }

  /** Improves x in place, as one problem. */
  public Termination minimize(double[] x, StoppingRule rule) {
    Lbfgs lbfgs = new Lbfgs(objective);
    if (objective.loss.shape() == LossFunction.Shape.POWER) {
      return lbfgs.minimize(x, rule, MAX_LBFGS_STEPS);
    }
    if (!objective.isStiff()) {
      int steps = FIRST_STEPS + objective.unknowns.blocks() / BLOCKS_PER_STEP;
      Termination reason = lbfgs.minimize(x, rule, Math.min(steps, MAX_LBFGS_STEPS));
      if (reason != Termination.STEP_LIMIT || steps >= MAX_LBFGS_STEPS) {
        return reason;
      }
    }
    try {
      return minimizeWithPlan(lbfgs, x, rule);
    } catch (CancellationException e) {
      return Termination.DEADLINE;
    } catch (OutOfMemoryError e) {
      // The factor is the only large allocation here, and L-BFGS reaches the minimum without it.
      matrix = null;
      return lbfgs.minimize(x, rule, MAX_LBFGS_STEPS);
    }
  }

  private Termination minimizeWithPlan(Lbfgs lbfgs, double[] x, StoppingRule rule) {
    NormalMatrix planned = matrix == null ? new NormalMatrix(objective, x) : matrix;
    matrix = planned;
    if (!objective.isStiff() || planned.flops() > MAX_FLOPS_AT_ONCE) {
      double steps = FACTORIZATIONS * planned.work() / (objective.measurements + 2.0 * x.length);
      Termination reason = lbfgs.minimize(x, rule, (long) Math.min(steps, MAX_LBFGS_STEPS));
      if (reason != Termination.STEP_LIMIT || steps >= MAX_LBFGS_STEPS) {
        return reason;
      }
    }
    boolean reuse = objective.isStiff() && objective.measurements >= MIN_MEASUREMENTS_TO_REUSE;
    for (int i = 0; reuse && i < FACTORIZATIONS; i++) {
      double shift = REUSED_DAMPING * Math.sqrt(objective.cost(x) / objective.measurements);
      reuse =
          (i == 0 && planned.isFactored())
              || planned.factor(x, shift + LevenbergMarquardt.LEAST_SHIFT);
      if (reuse && lbfgs.minimize(x, rule, STEPS_PER_FACTOR, planned).isMinimum()) {
        return Termination.CONVERGED;
      }
    }
    return LevenbergMarquardt.minimize(
        objective, planned, x, rule, MAX_SPARSE_STEPS, objective.budget);
  }
}
