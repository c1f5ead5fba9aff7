package org.cycledg.search;

import org.cycledg.fit.LossFunction;
import org.cycledg.fit.Minimum;
import org.cycledg.fit.Residuals;
import org.cycledg.fit.Stress;
import org.cycledg.fit.WorkBudget;
import org.cycledg.graph.DistanceGraph;
import org.cycledg.search.exact.AnchorFrame;
import org.cycledg.search.exact.Trilateration;
import org.cycledg.search.start.PivotMds;
import org.jspecify.annotations.Nullable;

/**
 * One cheap start, which ends the search of a block if {@link UniquePositions} shows that no other
 * shape can fit. The few points that it leaves in doubt are for the last fit.
 */
final class SingleStart {
  /** Errors grow with each round of trilateration, so only this many are made. */
  private static final int MAX_ROUNDS = 3;

  /** The most points of one doubtful region, and as a share of the block. */
  private static final int MAX_DOUBTFUL = 12;

  private static final double MAX_DOUBTFUL_SHARE = 0.25;

  private SingleStart() {}

  /** The fit, or null if the start does not suit the block or its result is in doubt. */
  static double @Nullable [] run(BlockSearch task) {
    DistanceGraph graph = task.graph();
    WorkBudget budget = task.budget();
    double[] x = graph.anchorCount() > graph.dimension ? fromAnchors(task) : null;
    if (x == null
        && graph.vertices <= NetworkSearch.MAX_VERTICES_TO_SEARCH_IN_FULL
        && task.isHighlyRedundant()) {
      x =
          AnchorFrame.enter(
              graph,
              PivotMds.embed(graph, graph.dimension, task.random(), budget),
              graph.dimension);
    }
    if (x == null) {
      return null;
    }
    Minimum first = task.criterion().descend(graph, x, task.tolerance(), budget);
    LossFunction loss = first.loss();
    Stress stress = new Stress(graph, loss, budget);
    double sd = Math.max(new Residuals(stress, x).deviation(), task.tolerance());
    double[] known = new double[x.length];
    for (int i = 0; i < known.length; i++) {
      known[i] = graph.anchored[i / graph.dimension] ? 0 : Double.POSITIVE_INFINITY;
    }
    double outlier = loss.isRobust() ? Residuals.OUTLIER * sd : Double.POSITIVE_INFINITY;
    UniquePositions.Evidence evidence =
        new UniquePositions.Evidence(stress.errors(x), sd * sd, outlier, known, true);
    double most = Math.min(MAX_DOUBTFUL, MAX_DOUBTFUL_SHARE * graph.vertices);
    for (int[] region : new UniquePositions(graph, x, evidence, graph.vertices, budget).regions) {
      if (region.length > most) {

        return null;
      }
    }
    return task.repaired(graph, first, StartPortfolio.REPAIR_TRIES, task.random(), budget).x();
  }

  /** Places each vertex from K + 1 or more of an earlier round; null unless that reaches all. */
  private static double @Nullable [] fromAnchors(BlockSearch task) {
    DistanceGraph graph = task.graph();
    Trilateration trilateration = new Trilateration(graph, task.random(), task.budget());
    double[] x = graph.anchors.clone();
    int[] roundOf = new int[graph.vertices];
    for (int v = 0; v < roundOf.length; v++) {
      roundOf[v] = graph.anchored[v] ? 0 : Integer.MAX_VALUE;
    }
    int left = graph.vertices - graph.anchorCount();
    for (int round = 1; round <= MAX_ROUNDS && left > 0; round++) {
      for (int v = 0; v < roundOf.length && !task.budget().shouldStop(); v++) {
        int placed = 0;
        for (int arc = graph.firstArc[v];
            roundOf[v] > round && arc < graph.firstArc[v + 1];
            arc++) {
          placed += roundOf[graph.arcTarget[arc]] < round ? 1 : 0;
        }
        if (placed > graph.dimension) {
          trilateration.place(v, roundOf, round, x);
          roundOf[v] = round;
          left--;
        }
      }
    }
    return left == 0 ? x : null;
  }
}
