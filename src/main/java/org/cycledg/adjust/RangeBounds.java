package org.cycledg.adjust;

import org.cycledg.fit.RangeKernels;
import org.cycledg.fit.RangeTerm;
import org.cycledg.fit.Row;
import org.cycledg.fit.Term;
import org.cycledg.fit.WorkBudget;
import org.cycledg.graph.DistanceGraph;
import org.cycledg.graph.Normalized;
import org.cycledg.search.start.Repulsion;

/**
 * The instance's range as part of the objective: a lower bound on each pair that was not measured.
 * Only the pairs that are near are listed, since the others cost nothing.
 */
final class RangeBounds {
  /**
   * Up to this many vertices all pairs are listed, so that the bounds also guide a random start.
   */
  private static final int MAX_VERTICES_TO_LIST_ALL = 50;

  /** In ranges: farther than any two points of a fit. */
  private static final double EVERYWHERE = 1e6;

  final double range;
  private final DistanceGraph graph;
  private final Repulsion repulsion;
  private DistanceGraph bounds;
  private boolean listed;

  RangeBounds(Normalized normalized) {
    graph = normalized.graph;
    range = normalized.instance.range().orElseThrow() / normalized.unit;
    repulsion = new Repulsion(graph, range);
    bounds =
        new DistanceGraph(
            graph.dimension, new DistanceGraph.Edges(0), graph.anchored, graph.anchors);
  }

  Term term(WorkBudget budget) {
    return new RangeTerm(bounds, graph.dimension, budget) {
      @Override
      public boolean isMeasurement() {
        return false;
      }

      /** None: few bounds are active, and they are soft beside the measurements. */
      @Override
      public void addDiagonal(double[] x, double[] diagonal, Row row) {}
    };
  }

  /** The unmeasured pairs that are within the range. */
  DistanceGraph broken(double[] positions) {
    return repulsion.boundsWithin(1, positions);
  }

  /**
   * Lists the pairs anew, unless all that are within the range are listed. Returns whether it did.
   */
  boolean relist(double[] positions) {
    DistanceGraph broken = listed ? broken(positions) : bounds;
    boolean complete = listed;
    for (int e = 0; e < broken.edges && complete; e++) {
      complete = bounds.joins(broken.tail[e], broken.head[e]);
    }
    if (!complete) {
      bounds =
          repulsion.boundsWithin(
              graph.vertices <= MAX_VERTICES_TO_LIST_ALL ? EVERYWHERE : Repulsion.MARGIN,
              positions);
      listed = true;
    }
    return !complete;
  }

  /** The cost of the pairs that these blocks bring within the range unlisted, up to a limit. */
  double unlistedCost(double[] x, int[] moved, double limit) {
    int dimension = graph.dimension;
    double cost = 0;
    for (int v : moved) {
      for (int w = 0; v < graph.vertices && w < graph.vertices && cost <= limit; w++) {
        double square = RangeKernels.squaredDistance(x, v * dimension, w * dimension, dimension);
        if (square < range * range && w != v && !bounds.joins(v, w) && repulsion.isBounded(v, w)) {
          cost += Repulsion.WEIGHT * Math.pow(range - Math.sqrt(square), 2) / 2;
        }
      }
    }
    return cost;
  }
}
