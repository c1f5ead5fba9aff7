package org.cycledg.fit;

import org.cycledg.graph.DistanceGraph;
import org.cycledg.linalg.GridKeys;
import org.cycledg.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/** Limited-memory BFGS (Liu and Nocedal, 1989) on an objective, with a preconditioner. */
public final class Lbfgs {
  private static final int MEMORY = 6;
  private static final int STEPS_PER_RESCALING = 5;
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
   * Bending is the slowest motion of a network with this many vertices and this many mean distances
   * across, so it gets a {@link GridPreconditioner}.
   */
  private static final int MIN_VERTICES_FOR_GRIDS = 1000;

  private static final double MIN_EXTENT_FOR_GRIDS = 15;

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

  /** Improves x in place, by at most this many steps. */
  public Termination minimize(double[] x, StoppingRule rule, long iterations) {
    DistanceGraph network = objective.network();
    grids =
        network != null && isWide(network, x)
            ? new GridPreconditioner(objective, network, x)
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
  Termination minimize(double[] x, StoppingRule rule, long iterations, NormalMatrix factored) {
    factor = factored;
    gamma = 1;
    return descend(x, rule, iterations, FACTORED_STEPS_BETWEEN_CHECKS);
  }

  private boolean isWide(DistanceGraph network, double[] x) {
    return network.vertices >= MIN_VERTICES_FOR_GRIDS
        && network.dimension <= GridKeys.MOST_AXES
        && objective.loss.shape() != LossFunction.Shape.POWER
        && GridPreconditioner.extent(x, objective.unknowns.dimension()) >= MIN_EXTENT_FOR_GRIDS;
  }

  private Termination descend(
      double[] x, StoppingRule rule, long iterations, int stepsBetweenChecks) {
    cost = objective.evaluate(x, gradient);
    stored = 0;
    double before = cost;
    for (long i = 1; i <= iterations; i++) {
      Termination reason = objective.budget.shouldStop() ? Termination.DEADLINE : step(x);
      if (reason != null) {
        return reason;
      }
      objective.budget.iterate(x.length);
      if (i % stepsBetweenChecks == 0) {
        reason = rule.check(objective, x, before, cost);
        if (reason != null) {
          return reason;
        }
        before = cost;
      }
    }
    return Termination.STEP_LIMIT;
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

  /** Backtracks to a sufficient decrease. Returns null after a step, or why there was none. */
  private @Nullable Termination step(double[] x) {
    findDirection();
    double slope = -Vectors.dot(gradient, direction);
    if (!(slope < -ROUNDING * (cost + ROUNDING))) {
      return Termination.CONVERGED;
    }
    double length = 1;
    for (int tries = 0; tries < MOST_BACKTRACKS; tries++) {
      Vectors.add(x, -length, direction, trial);
      double trialCost = objective.evaluate(trial, trialGradient);
      if (trialCost <= cost + SUFFICIENT_DECREASE * length * slope) {
        remember(x);
        System.arraycopy(trial, 0, x, 0, x.length);
        cost = trialCost;
        return null;
      }
      double minimum = -slope * length / (2 * (trialCost - cost - slope * length));
      length *= minimum > LEAST_KEPT ? Math.min(MOST_KEPT, minimum) : LEAST_KEPT;
    }
    return Termination.NO_DESCENT;
  }

  private void remember(double[] x) {
    int slot = stored % MEMORY;
    Vectors.add(trial, -1, x, steps[slot]);
    Vectors.add(trialGradient, -1, gradient, changes[slot]);
    curvature[slot] = Vectors.dot(steps[slot], changes[slot]);
    // A factor has the right scale already, and grids are too dear to rescale at every step.
    boolean rescales = factor == null && (grids == null || stored % STEPS_PER_RESCALING == 0);
    if (rescales) {
      System.arraycopy(changes[slot], 0, direction, 0, x.length);
      precondition(1);
    }
    double norm = rescales ? Vectors.dot(direction, changes[slot]) : curvature[slot] / gamma;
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
