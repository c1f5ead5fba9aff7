package org.cycledg.search;

import java.util.SplittableRandom;
import org.cycledg.fit.Criterion;
import org.cycledg.fit.LossFunction;
import org.cycledg.fit.Minimum;
import org.cycledg.fit.Residuals;
import org.cycledg.fit.Stress;
import org.cycledg.fit.WorkBudget;
import org.cycledg.graph.DistanceGraph;
import org.cycledg.graph.OrderSearch;
import org.cycledg.graph.VertexOrder;
import org.cycledg.search.exact.AnchorFrame;
import org.cycledg.search.exact.BranchAndPrune;
import org.jspecify.annotations.Nullable;

/**
 * Realizes one block: from the user's start, else by branch and prune, else by a {@link
 * SingleStart}, else by {@link NetworkSearch}, else by {@link StartPortfolio}. Each stage runs only
 * if those before it left errors that are neither within the tolerance nor plainly noise.
 *
 * @param range within which every pair was measured, or 0 if that is not known
 * @param workLimit the work after which no further start begins
 */
record BlockSearch(
    DistanceGraph graph,
    Criterion criterion,
    double tolerance,
    double range,
    long workLimit,
    SplittableRandom random,
    WorkBudget budget) {
  private static final SearchSettings SETTINGS = SearchSettings.DEFAULT;

  /** With a smaller share of exact distances, too few vertices can be placed by them. */
  private static final double MOSTLY_EXACT = 0.75;

  /** The parts of the work limit for a stall of branch and prune, a fringe, and a second loss. */
  private static final int STALL_PART = 20;

  private static final int FRINGE_PART = 4;
  private static final int SECOND_LOSS_PART = 8;

  /** On a tiny graph, twice the distances that rigidity takes are still only a few. */
  private static final int SPARE_DISTANCES = 10;

  /**
   * From this share of all pairs on, a graph is a table: it cannot fold over, and all starts end
   * much alike.
   */
  private static final double DENSE = 0.5;

  double[] run(double @Nullable [] start) {
    Minimum best = start == null ? null : criterion.descend(graph, start, tolerance, budget);
    if (best != null && fits(best)) {
      return best.x();
    } else if (criterion == Criterion.SQUARES && IntervalCentre.suits(graph)) {
      best = centre(start).orBetter(best);
    } else if (graph.exactEdges() >= MOSTLY_EXACT * graph.edges) {
      double[] x = placeInOrder();
      best = x == null ? best : polish(x).orBetter(best);
      if (best != null && fits(best)) {
        return isLargeAndRedundant(graph) && criterion == Criterion.SQUARES
            ? NetworkSearch.flattened(this, best).x()
            : best.x();
      }
    }
    if (best == null && (criterion == Criterion.SQUARES || criterion == Criterion.ROBUST)) {
      double[] proven = SingleStart.run(this);
      if (proven != null) {
        return proven;
      }
    }
    if (!fits(best) && criterion == Criterion.SQUARES && isLargeAndRedundant(graph)) {
      NetworkSearch network = new NetworkSearch(this, best);
      boolean settled = network.run();
      best = network.best();
      if (settled) {
        return best.x();
      }
    }
    if (best != null && fits(best)) {
      return best.x();
    }
    double[] x = new StartPortfolio(this).run(best);
    return criterion == Criterion.SQUARES || isHighlyRedundant() ? x : orTrueFit(x);
  }

  private Minimum centre(double @Nullable [] start) {
    double[] x =
        new BlockSearch(
                IntervalCentre.middles(graph),
                criterion,
                tolerance,
                range,
                workLimit,
                random,
                budget)
            .run(start);
    return criterion.descend(graph, x, tolerance, budget);
  }

  static boolean isLargeAndRedundant(DistanceGraph graph) {
    return graph.vertices > SETTINGS.smallGraph()
        && graph.exactEdges() >= SETTINGS.redundant() * graph.degreesOfFreedom();
  }

  static boolean isTable(DistanceGraph graph) {
    return graph.edges >= DENSE * graph.vertices * (graph.vertices - 1) / 2;
  }

  /** With few distances to spare, another loss may blame some of them and miss a true fit. */
  private double[] orTrueFit(double[] x) {
    Stress stress = new Stress(graph, LossFunction.SQUARES, budget);
    if (isInconsistent(new Residuals(stress, x)) || stress.largestError(x) <= tolerance) {
      return x;
    }
    double[] squares =
        new BlockSearch(
                graph,
                Criterion.SQUARES,
                tolerance,
                range,
                workLimit / SECOND_LOSS_PART,
                random,
                budget)
            .run(null);
    return stress.largestError(squares) <= tolerance ? squares : x;
  }

  /** Sweeps of {@link FlipRepair}, for as long as they help. It may run on another thread. */
  Minimum repaired(
      DistanceGraph scored, Minimum start, int tries, SplittableRandom own, WorkBudget spent) {
    Minimum minimum = start;
    for (double before = Double.POSITIVE_INFINITY;
        !fits(minimum) && minimum.score() < (1 - SETTINGS.sameScore()) * before; ) {
      before = minimum.score();
      double[] x = minimum.x().clone();
      Stress stress = new Stress(scored, minimum.loss(), spent);
      if (new FlipRepair(stress, tolerance, own).sweep(x, tries)) {
        minimum = criterion.sharpen(stress, x, tolerance).orBetter(minimum);
      }
    }
    return minimum;
  }

  boolean fits(@Nullable Minimum minimum) {
    return minimum != null && minimum.largestError() <= tolerance;
  }

  /** Whether there are twice the exact distances that rigidity takes, and some to spare. */
  boolean isHighlyRedundant() {
    return graph.exactEdges() >= 2 * graph.degreesOfFreedom() + SPARE_DISTANCES;
  }

  /** Whether the errors are too large for noise. A robust fit leaves large ones on purpose. */
  boolean isInconsistent(Residuals residuals) {
    return criterion != Criterion.ROBUST && residuals.rootMeanSquare() > SETTINGS.inconsistent();
  }

  private double @Nullable [] placeInOrder() {
    budget.begin("placing vertices one by one");
    VertexOrder order = OrderSearch.find(graph, random);
    for (double precision : BranchAndPrune.PRECISIONS) {
      BranchAndPrune tree =
          new BranchAndPrune(
              graph, order, BranchAndPrune.Margins.narrow(precision), random, budget);
      double[] x = tree.next(Math.min(SETTINGS.stallWork(), workLimit / STALL_PART));
      x = x == null ? finishFringe(tree.core(), order) : x;
      if (x != null) {
        return AnchorFrame.enter(graph, x, graph.dimension);
      }
    }
    return null;
  }

  /** With the rigid core fixed, what is left falls into small blocks. */
  private double @Nullable [] finishFringe(BranchAndPrune.@Nullable Core core, VertexOrder order) {
    if (core == null) {
      return null;
    }
    boolean[] placed = new boolean[graph.vertices];
    for (int v = 0; v < graph.vertices; v++) {
      placed[v] = order.level()[v] < core.size();
    }
    DistanceGraph rest = graph.withAnchors(placed, core.x());
    return new Search(criterion, tolerance, 0, random, budget)
        .realize(rest, null, workLimit / FRINGE_PART);
  }

  private Minimum polish(double[] x) {
    double error = new Stress(graph, LossFunction.SQUARES, budget).largestError(x);

    return error <= Math.min(tolerance, BranchAndPrune.PRECISIONS.get(0))
        ? new Minimum(x, 0, error, LossFunction.SQUARES)
        : criterion.descend(graph, x, tolerance, budget);
  }
}
