package org.cycledg.search;

import java.util.SplittableRandom;
import org.cycledg.graph.DistanceGraph;
import org.cycledg.graph.IntList;
import org.cycledg.graph.Subgraph;
import org.cycledg.graph.VertexOrder;
import org.jspecify.annotations.Nullable;

/**
 * Places the vertices in order, tries both mirror images where both fit, and backtracks when a
 * vertex fits nowhere (Liberti, Lavor and Maculan, 2008). With K + 1 placed neighbours each, this is
 * plain trilateration, in O(m). Rounding errors grow along the order, so before a near miss counts
 * as a contradiction, the vertices around it may shift.
 */
final class BranchAndPrune {
  /** The tolerances to try, in mean distances: for data of full precision, six digits, and three. */
static final double[] PRECISIONS = {1e-9, 1e-5, 1e-3};

/** The positions of the first {@code size} vertices of the order. */
record Core(double[] x, int size) {}

/** No rounding error grows to this many mean distances unnoticed. */
  private static final double NEAR_MISS = 0.03;

  private static final int SMALLEST_REGION = 12;
  private static final int LARGEST_REGION = 800;

  private final DistanceGraph graph;
  private final VertexOrder order;
  private final double tolerance;
  private final Effort effort;
  private final Locator locator;
  private final Regions regions;
  private final double[] x;

  /** The levels whose mirror image is still to be tried. */
  private final IntList open = new IntList();

  private final double[] mirrors;
  private final double[] mirrorErrors;
  private int level;
  private int deepest;
  private boolean exhausted;
private @Nullable Core core;

  BranchAndPrune(
      DistanceGraph graph, VertexOrder order, double tolerance, SplittableRandom random, Effort effort) {
    this.graph = graph;
    this.order = order;
    this.tolerance = tolerance;
    this.effort = effort;
    locator = new Locator(graph, random, effort);
    regions = new Regions(graph, order.level(), order.given());
    x = graph.anchors.clone();
    mirrors = new double[x.length];
    mirrorErrors = new double[graph.vertices];
    level = order.given();
  }

  /**
   * The next realization within the tolerance, in the anchors' frame only if the order begins with
   * them. Null if none is left, or after {@code patience} work without getting deeper.
   */
  double @Nullable [] next(long patience) {
    boolean fits = level < graph.vertices;
    long giveUp = effort.work() + patience;
    while (!fits || level < graph.vertices) {
      exhausted = !fits && open.isEmpty();
      if (exhausted || effort.work() > giveUp || effort.isOver()) {
        return null;
      }
      fits = fits ? advance() : backtrack();
      if (fits && ++level > deepest) {
        deepest = level;
        giveUp = effort.work() + patience;
      }
    }
    return x.clone();
  }

  /** What had been placed when, past half way, a vertex first had K or fewer placed neighbours. */
@Nullable Core core() { return core; }

/** Whether the whole tree has been searched. */
  boolean isExhausted() {
    return exhausted;
  }

  private boolean advance() {
    int dimension = graph.dimension;
    locator.place(order.vertices()[level], order.level(), level, x);
    double error = locator.best.error;
if (core == null && locator.sighted <= dimension && level > dimension + (order.given() + graph.vertices) / 2) {
core = new Core(x.clone(), level);
}
    // The first choice of side only mirrors the whole.
    if ((level > dimension || order.given() > dimension)
        && locator.other.error <= Math.min(NEAR_MISS, 10 * Math.max(error, tolerance))
        && locator.separation() > 10 * tolerance) {
      open.add(level);
      System.arraycopy(locator.other.point, 0, mirrors, level * dimension, dimension);
      mirrorErrors[level] = locator.other.error;
    }
    return settle(error);
  }

  private boolean backtrack() {
    int dimension = graph.dimension;
    level = open.removeLast();
    System.arraycopy(mirrors, level * dimension, x, order.vertices()[level] * dimension, dimension);
    return settle(mirrorErrors[level]);
  }

  /** Whether the newest vertex fits, if need be after moving ever more of those around it. */
  private boolean settle(double error) {
    double left = error;
    for (int size = SMALLEST_REGION; left > tolerance && left < NEAR_MISS; size *= 4) {
      Subgraph region = regions.around(order.vertices()[level], size, level + 1, x);
      double[] part = region.gather(x);
      Stress stress = new Stress(region.graph(), Penalty.SQUARES, effort);
      Descent.run(stress, part, new Goal(tolerance, 0.02));
      double before = left;
      left = stress.largestError(part);
      if (left <= tolerance) {
        region.scatter(part, x);
      } else if (size > Math.min(level, LARGEST_REGION / 4) || (left > 0.8 * before && left > 3 * tolerance)) {
        return false;
      }
    }
    return left <= tolerance;
  }
}
