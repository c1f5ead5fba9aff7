package org.cycledg.search;

import org.cycledg.graph.DistanceGraph;
import org.cycledg.linalg.Elimination;

/**
 * Goes to the nearest local minimum of a stress. L-BFGS is cheap and usually enough. Once it has
 * spent what a few factorizations would cost, the problem is ill-conditioned, and they take over.
 */
final class Descent {
  private static final int FIRST_STEPS = 60;
  private static final int MOST_STEPS = 5000;
  private static final int FACTORIZATIONS = 4;

  /** Beyond this, a factor takes more memory than it is worth. */
  private static final int MOST_VERTICES_TO_FACTOR = 30_000;

  private Descent() {}

  /** Improves x in place. */
  static void run(Stress stress, double[] x, Goal goal) {
    DistanceGraph graph = stress.graph;
    Lbfgs lbfgs = new Lbfgs(stress);
    if (stress.penalty.shape() == Penalty.Shape.POWER || graph.vertices > MOST_VERTICES_TO_FACTOR) {
      lbfgs.minimize(x, goal, MOST_STEPS);
      return;
    }
    if (lbfgs.minimize(x, goal, FIRST_STEPS + graph.vertices / 10)) {
      return;
    }
    Elimination plan = new Elimination(graph.tail, graph.head, graph.anchored, graph.dimension);
    stress.effort.spend(30L * graph.edges);
    double steps =
        FACTORIZATIONS
            * plan.flops()
            / LevenbergMarquardt.FLOPS_A_UNIT
            / (graph.edges + 2.0 * x.length);
    if (!lbfgs.minimize(x, goal, (long) Math.min(steps, MOST_STEPS)) && steps < MOST_STEPS) {
      new LevenbergMarquardt(stress, plan).minimize(x, goal);
    }
  }
}
