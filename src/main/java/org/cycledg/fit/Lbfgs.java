package org.cycledg.fit;

import org.cycledg.linalg.GridKeys;
import org.cycledg.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/** Limited-memory BFGS (Liu and Nocedal, 1989) on an objective, with a preconditioner. */
public final class Lbfgs {
  private static final int MEMORY = 6;
  private static final int STEPS_BETWEEN_CHECKS = 10;
  private static final int FACTORED_STEPS_BETWEEN_CHECKS = 2;

  /** Armijo's condition: a step must gain this share of what its slope promises. */
  private static final double SUFFICIENT_DECREASE = 1e-4;

  private static final int MOST_BACKTRACKS = 25;

  /** Each backtrack keeps between these shares of the step. */
  private static final double LEAST_KEPT = 0.1;

  private static final double MOST_KEPT = 0.5;

  /** A slope below this share of the cost, or its square, is rounding. */
  private static final double ROUNDING = 1e-16;

  /** A pair of step and gradient change with less curvature would spoil the model. */
  private static final double LEAST_CURVATURE = 1e-12;

  /** Both ends of an edge move, so each takes half of the preconditioned step. */
  private static final double FIRST_SCALING = 0.5;

  /**
   * From so many vertices, and so many mean distances across, bending a network is its slowest
   * motion.
   */
  private static final int MANY_VERTICES = 1000;

  private static final double WIDE = 15;

  private final Objective objective;
  private final double[][] steps;
  private final double[][] changes;
  private final double[] curvature = new double[MEMORY];
  private final double[] alpha = new double[MEMORY];
  private final double[] direction;
  private final double[] trial;
  private double[] gradient;
  private double[] trialGradient;
  private double[] preconditioner = {};
  private @Nullable NormalMatrix factor;
  private @Nullable GridPreconditioner grids;
  private int stored;
  private double gamma;
  private double cost;

  public Lbfgs(Objective objective) {
    this.objective = objective;
    int size = objective.unknowns.size();
    steps = new double[MEMORY][size];
    changes = new double[MEMORY][size];
    direction = new double[size];
    trial = new double[size];
    gradient = new double[size];
    trialGradient = new double[size];
  }

  /** Improves x in place. Returns false if the iterations ran out before the rule was met. */
  public boolean minimize(double[] x, StoppingRule rule, long iterations) {
    grids =
        objective instanceof Stress stress && isWide(stress, x)
            ? new GridPreconditioner(stress, x)
            : null;
    preconditioner = grids == null ? objective.preconditioner(x) : preconditioner;
    factor = null;
    gamma = FIRST_SCALING;
    return descend(x, rule, iterations, STEPS_BETWEEN_CHECKS);
  }

  /**
   * The same with a normal matrix that was factored near x, which makes each step Gauss-Newton's or
   * better.
   */
  public boolean minimize(double[] x, StoppingRule rule, long iterations, NormalMatrix factored) {
    factor = factored;
    gamma = 1;
    return descend(x, rule, iterations, FACTORED_STEPS_BETWEEN_CHECKS);
  }

  private static boolean isWide(Stress stress, double[] x) {
    return stress.graph.vertices >= MANY_VERTICES
        && stress.graph.dimension <= GridKeys.MOST_AXES
        && stress.ranges.norm == null
        && stress.loss.shape() != LossFunction.Shape.POWER
        && GridPreconditioner.extent(x, stress.unknowns.dimension()) >= WIDE;
  }

  private boolean descend(double[] x, StoppingRule rule, long iterations, int stepsBetweenChecks) {
    cost = objective.evaluate(x, gradient);
    stored = 0;
    double before = cost;
    for (long i = 1; i <= iterations; i++) {
      if (objective.budget.shouldStop() || !step(x)) {
        return true;
      }
      objective.budget.iterate(x.length);
      if (i % stepsBetweenChecks == 0) {
        if (rule.isMet(objective, x, before, cost)) {
          return true;
        }
        before = cost;
      }
    }
    return false;
  }

  private void precondition(double scale) {
    if (factor == null && grids != null) {
      grids.apply(direction);
      Vectors.add(direction, scale - 1, direction, direction);
    } else if (factor == null) {
      Vectors.multiply(scale, preconditioner, direction, direction);
    } else {
      factor.solve(direction);
    }
  }

  /** Backtracks to a sufficient decrease. False if there is none. */
  private boolean step(double[] x) {
    findDirection();
    double slope = -Vectors.dot(gradient, direction);
    double length = 1;
    for (int tries = 0; tries < MOST_BACKTRACKS && slope < -ROUNDING * (cost + ROUNDING); tries++) {
      Vectors.add(x, -length, direction, trial);
      double trialCost = objective.evaluate(trial, trialGradient);
      if (trialCost <= cost + SUFFICIENT_DECREASE * length * slope) {
        remember(x);
        System.arraycopy(trial, 0, x, 0, x.length);
        cost = trialCost;
        return true;
      }
      double minimum = -slope * length / (2 * (trialCost - cost - slope * length));
      length *= minimum > LEAST_KEPT ? Math.min(MOST_KEPT, minimum) : LEAST_KEPT;
    }
    return false;
  }

  private void remember(double[] x) {
    int slot = stored % MEMORY;
    Vectors.add(trial, -1, x, steps[slot]);
    Vectors.add(trialGradient, -1, gradient, changes[slot]);
    curvature[slot] = Vectors.dot(steps[slot], changes[slot]);
    // A factor has the right scale already, and a solve is dear.
    if (factor == null) {
      System.arraycopy(changes[slot], 0, direction, 0, x.length);
      precondition(1);
    }
    double norm = factor == null ? Vectors.dot(direction, changes[slot]) : curvature[slot];
    if (curvature[slot] > LEAST_CURVATURE * norm && norm > 0) {
      gamma = curvature[slot] / norm;
      stored++;
    } else {
      // The objective curves downwards here: forget the model, and be bolder.
      stored = 0;
      gamma *= 2;
    }
    double[] old = gradient;
    gradient = trialGradient;
    trialGradient = old;
  }

  /** The two-loop recursion; the direction points uphill. */
  private void findDirection() {
    System.arraycopy(gradient, 0, direction, 0, gradient.length);
    int oldest = Math.max(0, stored - MEMORY);
    for (int i = stored - 1; i >= oldest; i--) {
      int slot = i % MEMORY;
      alpha[slot] = Vectors.dot(steps[slot], direction) / curvature[slot];
      Vectors.add(direction, -alpha[slot], changes[slot], direction);
    }
    precondition(gamma);
    for (int i = oldest; i < stored; i++) {
      int slot = i % MEMORY;
      double beta = Vectors.dot(changes[slot], direction) / curvature[slot];
      Vectors.add(direction, alpha[slot] - beta, steps[slot], direction);
    }
  }
}
