package org.cycledg.search.exact;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.cycledg.collect.IntList;
import org.cycledg.fit.LossFunction;
import org.cycledg.fit.Minimizer;
import org.cycledg.fit.StoppingRule;
import org.cycledg.fit.Stress;
import org.cycledg.fit.WorkBudget;
import org.cycledg.graph.DistanceGraph;
import org.cycledg.graph.Subgraph;
import org.cycledg.graph.VertexOrder;
import org.jspecify.annotations.Nullable;

/**
 * Places the vertices in order, tries both mirror images where both fit, and backtracks when a
 * vertex fits nowhere (Liberti, Lavor and Maculan, 2008). With K + 1 placed neighbours each, this
 * is plain trilateration, in O(m). Rounding errors grow along the order, so before a near miss
 * counts as a contradiction, the vertices around it may shift.
 */
public final class BranchAndPrune {
  /**
   * The tolerances to try, in mean distances: for data of full precision, six digits, and three.
   */
  public static final List<Double> PRECISIONS = List.of(1e-9, 1e-5, 1e-3);

  /** The positions of the first {@code size} vertices of the order. */
  public record Core(double[] x, int size) {}

  /**
   * How far off a vertex may be, in mean distances.
   *
   * @param tolerance its errors in the end
   * @param nearMiss its errors before its neighbours shift
   * @param secondImage by how much its worse mirror image may miss and still be tried
   */
  public record Margins(double tolerance, double nearMiss, double secondImage) {
    /** Rounding has never been seen to grow beyond this along an order. */
    private static final double ROUNDING_MISS = 0.03;

    /** An interval's middle can be this far from the length that fits. */
    private static final double INTERVAL_MISS = 0.3;

    private static final double INTERVAL_SECOND_IMAGE = 0.1;

    /** For exact distances in a complete order, where only rounding errors need room. */
    public static Margins narrow(double tolerance) {
      return new Margins(tolerance, ROUNDING_MISS, 0);
    }

    /**
     * For intervals and orders with gaps, where earlier vertices can still move far. Much slower.
     */
    public static Margins wide(double tolerance) {
      return new Margins(tolerance, INTERVAL_MISS, INTERVAL_SECOND_IMAGE);
    }
  }

  private static final int SMALLEST_REGION = 12;
  private static final int LARGEST_REGION = 800;
  private static final int REGION_GROWTH = 4;
  private static final double REGION_STALL = 0.02;

  /** Two errors, or two positions, within this factor of the tolerance cannot be told apart. */
  private static final double INDISTINCT = 10;

  /**
   * A larger region is of no use if this one kept such a share of an error of this many tolerances.
   */
  private static final double NO_PROGRESS = 0.8;

  private static final double CLEAR_MISS = 3;

  private final DistanceGraph graph;
  private final VertexOrder order;
  private final Margins margins;
  private final double tolerance;
  private final WorkBudget budget;
  private final Trilateration trilateration;
  private final Regions regions;
  private final double[] x;

  /** The levels whose mirror image is still to be tried. */
  private final IntList open = new IntList();

  private int level;
  private int deepest;
  private boolean exhausted;
  private @Nullable Core core;

  public BranchAndPrune(
      DistanceGraph graph,
      VertexOrder order,
      Margins margins,
      SplittableRandom random,
      WorkBudget budget) {
    this.graph = graph;
    this.order = order;
    this.margins = margins;
    tolerance = margins.tolerance;
    this.budget = budget;
    trilateration = new Trilateration(graph, random, budget);
    regions = new Regions(graph, order.level(), order.given());
    x = graph.anchors.clone();

    level = order.given();
  }

  /**
   * The next realization within the tolerance, in the anchors' frame only if the order begins with
   * them. Null if none is left, or after {@code stallWork} work without getting deeper.
   */
  public double @Nullable [] next(long stallWork) {
    boolean fits = level < graph.vertices;
    long giveUp = budget.work() + stallWork;
    while (!fits || level < graph.vertices) {
      exhausted = !fits && open.isEmpty();
      if (exhausted || budget.work() > giveUp || budget.shouldStop()) {
        return null;
      }
      fits = fits ? advance() : backtrack();
      if (fits && ++level > deepest) {
        deepest = level;
        giveUp = budget.work() + stallWork;
      }
    }
    return x.clone();
  }

  /** What had been placed when, past half way, a vertex first had K or fewer placed neighbours. */
  public @Nullable Core core() {
    return core;
  }

  /** Whether the whole tree has been searched. */
  public boolean isExhausted() {
    return exhausted;
  }

  private boolean advance() {
    int dimension = graph.dimension;
    trilateration.place(order.vertices()[level], order.level(), level, x);
    double error = trilateration.best.error;
    if (core == null
        && trilateration.bounded <= dimension
        && level > dimension + (order.given() + graph.vertices) / 2) {
      core = new Core(x.clone(), level);
    }
    // The first choice of side only mirrors the whole.
    if ((level > dimension || order.given() > dimension)
        && trilateration.other.error
            <= Math.min(
                margins.nearMiss, INDISTINCT * Math.max(error, tolerance) + margins.secondImage)
        && trilateration.separation() > INDISTINCT * tolerance) {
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
    trilateration.place(order.vertices()[level], order.level(), level, x);
    Trilateration.Position position = trilateration.fartherFrom(tried);
    System.arraycopy(position.point, 0, x, at, dimension);
    return settle(position.error);
  }

  /** Whether the newest vertex fits, if need be after moving ever more of those around it. */
  private boolean settle(double error) {
    double left = error;
    for (int size = SMALLEST_REGION;
        left > tolerance && left < margins.nearMiss;
        size *= REGION_GROWTH) {
      Subgraph region = regions.around(order.vertices()[level], size, level + 1, x);
      double[] part = region.gather(x);
      Stress stress = new Stress(region.graph(), LossFunction.SQUARES, budget);
      new Minimizer(stress).minimize(part, new StoppingRule(tolerance, REGION_STALL));
      double before = left;
      left = stress.largestError(part);
      if (left <= tolerance) {
        region.scatter(part, x);
      } else if (size > Math.min(level, LARGEST_REGION / REGION_GROWTH)
          || (left > NO_PROGRESS * before && left > CLEAR_MISS * tolerance)) {
        return false;
      }
    }
    return left <= tolerance;
  }
}
