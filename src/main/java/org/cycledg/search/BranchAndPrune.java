package org.cycledg.search;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.cycledg.graph.DistanceGraph;
import org.cycledg.graph.IntList;
import org.cycledg.graph.Subgraph;
import org.cycledg.graph.VertexOrder;
import org.jspecify.annotations.Nullable;

/**
 * Places the vertices in order, tries both mirror images where both fit, and backtracks when a
 * vertex fits nowhere (Liberti, Lavor and Maculan, 2008). With K + 1 placed neighbours each, this
 * is plain trilateration, in O(m). Rounding errors grow along the order, so before a near miss
 * counts as a contradiction, the vertices around it may shift.
 */
final class BranchAndPrune {
  /**
   * The tolerances to try, in mean distances: for data of full precision, six digits, and three.
   */
  static final double[] PRECISIONS = {1e-9, 1e-5, 1e-3};

  /** The positions of the first {@code size} vertices of the order. */
  record Core(double[] x, int size) {}

  /**
   * How far off a vertex may be, in mean distances.
   *
   * @param tolerance its errors in the end
   * @param nearMiss its errors before its neighbours shift
   * @param doubt by how much its worse mirror image may miss and still be tried
   */
  record Margins(double tolerance, double nearMiss, double doubt) {
    /** For exact distances in a complete order, where only rounding errors need room. */
    static Margins narrow(double tolerance) {
      return new Margins(tolerance, 0.03, 0);
    }

    /**
     * For intervals and orders with gaps, where earlier vertices can still move far. Much slower.
     */
    static Margins wide(double tolerance) {
      return new Margins(tolerance, 0.3, 0.1);
    }
  }

  private static final int SMALLEST_REGION = 12;
  private static final int LARGEST_REGION = 800;

  private final DistanceGraph graph;
  private final VertexOrder order;
  private final Margins margins;
  private final double tolerance;
  private final Effort effort;
  private final Locator locator;
  private final Regions regions;
  private final double[] x;

  /** The levels whose mirror image is still to be tried. */
  private final IntList open = new IntList();

  private int level;
  private int deepest;
  private boolean exhausted;
  private @Nullable Core core;

  BranchAndPrune(
      DistanceGraph graph,
      VertexOrder order,
      Margins margins,
      SplittableRandom random,
      Effort effort) {
    this.graph = graph;
    this.order = order;
    this.margins = margins;
    tolerance = margins.tolerance;
    this.effort = effort;
    locator = new Locator(graph, random, effort);
    regions = new Regions(graph, order.level(), order.given());
    x = graph.anchors.clone();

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
  @Nullable Core core() {
    return core;
  }

  /** Whether the whole tree has been searched. */
  boolean isExhausted() {
    return exhausted;
  }

  private boolean advance() {
    int dimension = graph.dimension;
    locator.place(order.vertices()[level], order.level(), level, x);
    double error = locator.best.error;
    if (core == null
        && locator.sighted <= dimension
        && level > dimension + (order.given() + graph.vertices) / 2) {
      core = new Core(x.clone(), level);
    }
    // The first choice of side only mirrors the whole.
    if ((level > dimension || order.given() > dimension)
        && locator.other.error
            <= Math.min(margins.nearMiss, 10 * Math.max(error, tolerance) + margins.doubt)
        && locator.separation() > 10 * tolerance) {
      open.add(level);
    }
    return settle(error);
  }

  private boolean backtrack() {
    int dimension = graph.dimension;
    level = open.removeLast();
    int at = order.vertices()[level] * dimension;
    double[] tried = Arrays.copyOfRange(x, at, at + dimension);
    // Its neighbours may have shifted since it was located.
    locator.place(order.vertices()[level], order.level(), level, x);
    Locator.Spot spot = locator.fartherFrom(tried);
    System.arraycopy(spot.point, 0, x, at, dimension);
    return settle(spot.error);
  }

  /** Whether the newest vertex fits, if need be after moving ever more of those around it. */
  private boolean settle(double error) {
    double left = error;
    for (int size = SMALLEST_REGION; left > tolerance && left < margins.nearMiss; size *= 4) {
      Subgraph region = regions.around(order.vertices()[level], size, level + 1, x);
      double[] part = region.gather(x);
      Stress stress = new Stress(region.graph(), Penalty.SQUARES, effort);
      Descent.run(stress, part, new Goal(tolerance, 0.02));
      double before = left;
      left = stress.largestError(part);
      if (left <= tolerance) {
        region.scatter(part, x);
      } else if (size > Math.min(level, LARGEST_REGION / 4)
          || (left > 0.8 * before && left > 3 * tolerance)) {
        return false;
      }
    }
    return left <= tolerance;
  }
}
