package org.cycledg.search;

import java.util.SplittableRandom;
import org.cycledg.graph.DistanceGraph;
import org.cycledg.graph.OrderSearch;
import org.cycledg.graph.VertexOrder;
import org.jspecify.annotations.Nullable;

/**
 * Realizes one block: from the user's start, else by branch and prune, else by {@link Turns}. Each
 * stage runs only if those before it left an error above the tolerance.
 *
 * @param budget the work after which no further turn begins
 */
record BlockSearch(
    DistanceGraph graph,
    Criterion criterion,
    double tolerance,
    long budget,
    SplittableRandom random,
    Effort effort) {
  /** Branch and prune gives up after this much work without getting deeper. */
  private static final long MOST_PATIENCE = 20_000_000;

  /** Errors above this many mean distances are no measuring noise: the data has no geometry. */
  private static final double INCONSISTENT = 0.1;

  double[] run(double @Nullable [] start) {
    Minimum best = start == null ? null : criterion.descend(graph, start, tolerance, effort);
    if (!fits(best) && graph.exactEdges() >= 0.75 * graph.edges) {
      double[] x = placeInOrder();
      best = x == null ? best : polish(x).orBetter(best);
    }
    if (best != null && fits(best)) {
      return best.x();
    }
    double[] x = new Turns(this).run(best);
    return criterion == Criterion.SQUARES || isWellBraced() ? x : orTrueFit(x);
  }

  /** With few distances to spare, another loss may blame some of them and miss a true fit. */
  private double[] orTrueFit(double[] x) {
    Stress stress = new Stress(graph, Penalty.SQUARES, effort);
    if (isInconsistent(new Residuals(stress, x)) || stress.largestError(x) <= tolerance) {
      return x;
    }
    double[] squares =
        new BlockSearch(graph, Criterion.SQUARES, tolerance, budget / 8, random, effort).run(null);
    return stress.largestError(squares) <= tolerance ? squares : x;
  }

  boolean fits(@Nullable Minimum minimum) {
    return minimum != null && minimum.largestError() <= tolerance;
  }

  /** Whether there are twice the exact distances that rigidity takes, and some to spare. */
  boolean isWellBraced() {
    return graph.exactEdges() >= 2 * graph.degreesOfFreedom() + 10;
  }

  /** Whether the errors are too large for noise. A robust fit leaves large ones on purpose. */
  boolean isInconsistent(Residuals residuals) {
    return criterion != Criterion.ROBUST && residuals.rootMeanSquare() > INCONSISTENT;
  }

  private double @Nullable [] placeInOrder() {
    effort.begin("placing vertices one by one");
    VertexOrder order = OrderSearch.find(graph, random);
    for (double precision : BranchAndPrune.PRECISIONS) {
      BranchAndPrune tree =
          new BranchAndPrune(
              graph, order, BranchAndPrune.Margins.narrow(precision), random, effort);
      double[] x = tree.next(Math.min(MOST_PATIENCE, budget / 20));
      x = x == null ? finishFringe(tree.core(), order) : x;
      if (x != null) {
        return AnchorFrame.enter(graph, x, graph.dimension);
      }
    }
    return null;
  }

  /** With the well-braced core fixed, what is left falls into small blocks. */
  private double @Nullable [] finishFringe(BranchAndPrune.@Nullable Core core, VertexOrder order) {
    if (core == null) {
      return null;
    }
    boolean[] placed = new boolean[graph.vertices];
    for (int v = 0; v < graph.vertices; v++) {
      placed[v] = order.level()[v] < core.size();
    }
    DistanceGraph rest = graph.withAnchors(placed, core.x());
    return new Search(criterion, tolerance, random, effort).realize(rest, null, budget / 4);
  }

  private Minimum polish(double[] x) {
    double error = new Stress(graph, Penalty.SQUARES, effort).largestError(x);

    return error <= Math.min(tolerance, BranchAndPrune.PRECISIONS[0])
        ? new Minimum(x, 0, error, Penalty.SQUARES)
        : criterion.descend(graph, x, tolerance, effort);
  }
}
