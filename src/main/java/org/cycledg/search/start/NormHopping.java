package org.cycledg.search.start;

import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import org.cycledg.fit.Lbfgs;
import org.cycledg.fit.LossFunction;
import org.cycledg.fit.StoppingRule;
import org.cycledg.fit.Stress;
import org.cycledg.fit.WorkBudget;
import org.cycledg.formulation.Length;
import org.cycledg.graph.DistanceGraph;

/**
 * A starting point in the 1-norm or the max-norm. Their corners trap single vertices in the wrong
 * orthant, so that a few random points in a hundred lead anywhere. This hops from one such point:
 * it moves the ends of the worst edges, descends, and keeps what is better.
 */
public final class NormHopping {
  private static final double[] SMOOTHING = {0.2, 0.05, 0.01};
  private static final int MOST_HOPS = 200;
  private static final long MOST_WORK = 5_000_000;
  private static final StoppingRule ROUGH = new StoppingRule(0, 0.02);

  /** A root mean square error that the last smoothing alone explains. */
  private static final double SOLVED = 5e-4;

  private static final int STEPS = 100;

  /** A cost up to this factor worse is kept too, or the search would stay in its first valley. */
  private static final double ACCEPTED = 1.2;

  /** In mean distances: far enough to reach another orthant. */
  private static final double HOP = 1.5;

  private NormHopping() {}

  /** {@code norm} gives the norm with its corners rounded by this many mean distances. */
  public static double[] from(
      double[] start,
      DistanceGraph graph,
      DoubleFunction<Length> norm,
      SplittableRandom random,
      WorkBudget budget) {
    Stress stress = new Stress(graph, LossFunction.SQUARES, budget);
    Lbfgs lbfgs = new Lbfgs(stress);
    double[] best = start;
    double least = Double.POSITIVE_INFINITY;
    long end = budget.work() + MOST_WORK;
    for (int hop = 0;
        hop < MOST_HOPS && least > graph.edges * SOLVED * SOLVED / 2 && budget.work() < end;
        hop++) {
      double[] x = hop == 0 ? start.clone() : disturbed(stress, best, random);
      for (int i = hop % 2; i < SMOOTHING.length; i++) {
        stress.ranges.norm = norm.apply(SMOOTHING[i]);
        lbfgs.minimize(x, ROUGH, STEPS);
      }
      double cost = stress.cost(x);
      if (cost < ACCEPTED * least) {
        best = x;
        least = cost;
      }
    }
    return best;
  }

  private static double[] disturbed(Stress stress, double[] x, SplittableRandom random) {
    DistanceGraph graph = stress.graph;
    double largest = stress.largestError(x);
    double[] errors = stress.errors(x);
    double[] moved = x.clone();
    for (int e = 0; e < graph.edges; e++) {
      if (Math.abs(errors[e]) > 2 * largest * random.nextDouble()
          || random.nextInt(graph.edges) < 2) {
        int v = random.nextBoolean() ? graph.tail[e] : graph.head[e];
        for (int k = 0; k < graph.dimension; k++) {
          moved[v * graph.dimension + k] += random.nextDouble(-HOP, HOP);
        }
      }
    }
    graph.placeAnchors(moved);
    return moved;
  }
}
