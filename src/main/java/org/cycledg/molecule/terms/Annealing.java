package org.cycledg.molecule.terms;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.cycledg.fit.Objective;

/**
 * Simulated annealing by Langevin dynamics, which crosses the barriers that stop a descent. Each
 * unknown's mass is its curvature, so that one time step suits all. The temperature is in units of
 * cost.
 */
public final class Annealing {
  /**
   * In periods over 2 pi of an unknown that moves alone. Neighbours that move against each other
   * are unstable from about 1.
   */
  private static final double TIME_STEP = 0.6;

  /** Between two contacts with the heat bath, and the share of the velocity that outlasts one. */
  private static final int STEPS_BETWEEN_BATHS = 20;

  private static final double KEPT = 0.85;

  /** In thermal speeds. A bad start would otherwise throw points far away. */
  private static final double TOP_SPEED = 5;

  private Annealing() {}

  /** Moves x for so many steps, while the temperature falls geometrically. */
  public static void run(
      Objective objective,
      double[] x,
      double hottest,
      double coldest,
      int steps,
      SplittableRandom random) {
    // Velocities are scaled by the root of the mass, which makes them alike.
    double[] mobility = objective.preconditioner(x);
    Arrays.setAll(mobility, i -> TIME_STEP * Math.sqrt(mobility[i]));
    double[] velocity = new double[x.length];
    double[] gradient = new double[x.length];
    double top = 0;
    for (int step = 0; step < steps && !objective.budget.shouldStop(); step++) {
      if (step % STEPS_BETWEEN_BATHS == 0) {
        double speed = Math.sqrt(hottest * Math.pow(coldest / hottest, (double) step / steps));
        bathe(velocity, step == 0 ? 0 : KEPT, speed, random);
        top = TOP_SPEED * speed;
      }
      objective.evaluate(x, gradient);
      objective.budget.iterate(x.length);
      for (int i = 0; i < x.length; i++) {
        double next = velocity[i] - mobility[i] * gradient[i];
        velocity[i] = next > top ? top : next < -top ? -top : next;
        x[i] += mobility[i] * velocity[i];
      }
    }
  }

  private static void bathe(double[] velocity, double kept, double speed, SplittableRandom random) {
    // A uniform number of width sqrt(12) has variance 1, and is cheaper than a Gaussian.
    double width = speed * Math.sqrt(12 * (1 - kept * kept));
    for (int i = 0; i < velocity.length; i++) {
      velocity[i] = kept * velocity[i] + width * (random.nextDouble() - 0.5);
    }
  }
}
