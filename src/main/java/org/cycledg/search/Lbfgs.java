package org.cycledg.search;

import org.cycledg.linalg.Vectors;

/** Limited-memory BFGS (Liu and Nocedal, 1989) on a stress, with a diagonal preconditioner. */
final class Lbfgs {
  private static final int MEMORY = 6;
  private static final int STEPS_BETWEEN_CHECKS = 10;

  private final Stress stress;
  private final double[][] steps;
  private final double[][] changes;
  private final double[] curvature = new double[MEMORY];
  private final double[] alpha = new double[MEMORY];
  private final double[] direction;
  private final double[] trial;
  private double[] gradient;
  private double[] trialGradient;
  private double[] compliance = {};
  private int stored;
  private double gamma;
  private double cost;

  Lbfgs(Stress stress) {
    this.stress = stress;
    int size = stress.graph.vertices * stress.dimension;
    steps = new double[MEMORY][size];
    changes = new double[MEMORY][size];
    direction = new double[size];
    trial = new double[size];
    gradient = new double[size];
    trialGradient = new double[size];
  }

  /** Improves x in place. Returns false if the iterations ran out before the goal was met. */
  boolean minimize(double[] x, Goal goal, long iterations) {
    compliance = stress.compliance();
    cost = stress.evaluate(x, gradient);
    stored = 0;
    gamma = 0.5;
    double before = cost;
    for (long i = 1; i <= iterations; i++) {
      if (stress.effort.isOver() || !step(x)) {
        return true;
      }
      stress.effort.iterate(x.length);
      if (i % STEPS_BETWEEN_CHECKS == 0) {
        if (goal.isMet(stress, x, before, cost)) {
          return true;
        }
        before = cost;
      }
    }
    return false;
  }

  /** Backtracks to a sufficient decrease. False if there is none. */
  private boolean step(double[] x) {
    findDirection();
    double slope = -Vectors.dot(gradient, direction);
    double length = 1;
    for (int tries = 0; tries < 25 && slope < -1e-16 * cost - 1e-32; tries++) {
      Vectors.add(x, -length, direction, trial);
      double trialCost = stress.evaluate(trial, trialGradient);
      if (trialCost <= cost + 1e-4 * length * slope) {
        remember(x);
        System.arraycopy(trial, 0, x, 0, x.length);
        cost = trialCost;
        return true;
      }
      double minimum = -slope * length / (2 * (trialCost - cost - slope * length));
      length *= minimum > 0.1 ? Math.min(0.5, minimum) : 0.1;
    }
    return false;
  }

  private void remember(double[] x) {
    int slot = stored % MEMORY;
    Vectors.add(trial, -1, x, steps[slot]);
    Vectors.add(trialGradient, -1, gradient, changes[slot]);
    curvature[slot] = Vectors.dot(steps[slot], changes[slot]);
    Vectors.multiply(1, compliance, changes[slot], direction);
    double norm = Vectors.dot(direction, changes[slot]);
    if (curvature[slot] > 1e-12 * norm && norm > 0) {
      gamma = curvature[slot] / norm;
      stored++;
    } else {
      // The stress curves downwards here: forget the model, and be bolder.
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
    Vectors.multiply(gamma, compliance, direction, direction);
    for (int i = oldest; i < stored; i++) {
      int slot = i % MEMORY;
      double beta = Vectors.dot(changes[slot], direction) / curvature[slot];
      Vectors.add(direction, alpha[slot] - beta, steps[slot], direction);
    }
  }
}
