package org.cycledg.adjust;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.cycledg.collect.DoubleList;
import org.cycledg.fit.Components;
import org.cycledg.fit.Objective;
import org.cycledg.fit.Subproblem;
import org.cycledg.graph.DistanceGraph;
import org.cycledg.graph.Normalized;
import org.cycledg.linalg.Vectors;
import org.cycledg.model.MeasurementKind;
import org.cycledg.model.Measurements;
import org.cycledg.search.UniquePositions;

/**
 * Finds the other minima of a fit, for the last fit to take the better ones and for the statistics
 * to name those that are as good. Where {@link UniquePositions} cannot rule one out, it disturbs
 * the points, descends on the problem's own objective, and compares chi-squares.
 *
 * <p>A small component moves as a whole, from reflections and random starts. In a large one the
 * same is done to each small doubtful region, and large regions are only reflected.
 */
public final class OtherMinima {
  /** A chi-square higher by less than this, three standard deviations, fits as well. */
  public static final double AS_GOOD = 9;

  /** A reflection that changes the cut distances by this chi-square each does not settle well. */
  private static final double HOPELESS = 50;

  /** The same for a large group, which gives way less and costs more. */
  private static final double HOPELESS_IF_LARGE = 16;

  /** Descents of a whole large component are costly, so only this many are made. */
  private static final int MAX_WHOLE_DESCENTS = 8;

  /** Costs within this chi-square belong to the same minimum, or to its mirror image. */
  static final double SAME = 0.01;

  /** The least and the most random starts per moving block, and the most for any region. */
  private static final int MIN_STARTS_PER_BLOCK = 6;

  private static final int MAX_STARTS_PER_BLOCK = 30;
  private static final int MAX_STARTS = 200;

  /**
   * A large component can have hundreds of doubtful regions. One of s points gets REGION_EFFORT /
   * s^2 starts at most, since a start costs about s^2.
   */
  private static final int REGION_EFFORT = 1500;

  /** Where the regions are few, they share this effort instead: some tenths of a second. */
  private static final int SHARED_EFFORT = 200_000;

  /** On a few points, twice the distances that they need are still only a few. */
  private static final int SPARE_DISTANCES = 10;

  /** A start under a robust loss leaves out up to this many measurements of a group of points. */
  private static final int MAX_LEFT_OUT = 4;

  /**
   * Another minimum.
   *
   * @param blocks all that moved, if only a little
   * @param values of those blocks
   * @param excess its chi-square less that of the fit; negative if it is better
   */
  public record Alternative(int[] blocks, double[] values, double excess) {
    /** Makes it the fit. */
    public void applyTo(double[] x) {
      Vectors.scatter(values, blocks, values.length / blocks.length, x);
    }

    /** Whether it lies nearer to the start's positions than x does. */
    public boolean isNearer(double[] x, double[] start) {
      int dimension = values.length / blocks.length;
      double gain = 0;
      for (int i = 0; i < values.length; i++) {
        int at = blocks[i / dimension] * dimension + i % dimension;
        gain +=
            at < start.length
                ? Math.pow(x[at] - start[at], 2) - Math.pow(values[i] - start[at], 2)
                : 0;
      }
      return gain > 0;
    }
  }

  /** Which minima are wanted. */
  public enum Goal {
    /** All that fit as well as the fit, or better. */
    AS_GOOD,
    /** Those that are better, or equal. */
    BETTER,
    /**
     * The same, after a search on this very objective. It has made its own random starts and
     * repairs in large components, so only small groups are reflected there.
     */
    BETTER_THAN_SEARCHED
  }

  /** The kinds of random start, which take turns. */
  private enum Start {
    ALL_POINTS,
    SOME_DOUBTFUL_POINTS,
    PLACEMENT,
    ALL_DOUBTFUL_POINTS
  }

  private final LeastSquaresProblem problem;
  private final DistanceGraph graph;
  private final int dimension;
  private final double[] x;
  private final double variance;
  private final Components components;
  private final Goal goal;
  private final Trial trial;
  private final Disturbances disturbances;
  private final UniquePositions unique;
  private final int maxBlocks;
  private final boolean onlyDistances;
  private int wholeDescents;

  private OtherMinima(
      LeastSquaresProblem problem, double[] x, double variance, Goal goal, Trial trial) {
    this.goal = goal;
    this.problem = problem;
    this.x = x;
    this.variance = variance;
    this.trial = trial;
    graph = problem.graph;
    dimension = graph.dimension;
    components = problem.components(x);
    disturbances = trial.disturbances;
    maxBlocks = Subproblem.maxBlocks(dimension);
    onlyDistances =
        problem.normalized.instance.measurements().allKinds(MeasurementKind::isDistance);
    unique = new UniquePositions(graph, x, evidence(), maxBlocks, problem.budget);
  }

  /**
   * Reports the minima that the goal asks for. The listener may apply it to x. The variance is that
   * of unit weight, normalized.
   */
  public static void forEach(
      LeastSquaresProblem problem,
      double[] x,
      double variance,
      Goal goal,
      Consumer<Alternative> listener) {

    if (!problem.normalized.instance.measurements().allKinds(MeasurementKind::isLinear)) {
      new OtherMinima(problem, x, variance, goal, new Trial(problem, x, variance, goal, listener))
          .run();
    }
  }

  private void run() {
    boolean[] inDoubt = new boolean[components.count()];
    for (int[] region : unique.regions) {
      inDoubt[components.of(region[0])] = true;
      if (region.length > 1) {
        reflect(region);
      }
    }
    for (int v = 0; v < graph.vertices; v++) {
      if (unique.doubtful[v] && (components.isSmall(components.of(v)) || !unique.isHeld(v, true))) {
        reflect(new int[] {v});
      }
    }
    for (int[] group : MirrorGroups.of(graph, unique, maxBlocks)) {
      reflect(group);
    }
    for (int[] region : unique.regions) {
      if (goal != Goal.BETTER_THAN_SEARCHED
          && region.length <= maxBlocks
          && !components.isSmall(components.of(region[0]))) {
        restart(region);
      }
    }
    for (int c = 0; c < inDoubt.length; c++) {
      int[] blocks = components.blocks(c);
      // The instrument's errors are unknowns that the test of uniqueness does not know.
      if (components.isSmall(c) && (inDoubt[c] || blocks[blocks.length - 1] >= graph.vertices)) {
        restart(blocks);
      } else if (inDoubt[c]) {
        place(verticesAmong(blocks));
      }
    }
    if (goal == Goal.AS_GOOD && problem.objective().loss.isRobust()) {
      OtherBlunders.tryEach(problem, trial);
    }
  }

  private UniquePositions.Evidence evidence() {
    Normalized normalized = problem.normalized;
    Measurements given = normalized.instance.measurements();
    Objective objective = problem.objective();
    double[] each = objective.errors(x);
    double[] errors = new double[graph.edges];
    for (int i = 0; i < given.size(); i++) {
      int e = normalized.instance.edgeOf(i);
      errors[e] += given.kind(i).isDistance() ? objective.weight(i) * each[i] / graph.weight[e] : 0;
    }
    double[] known = new double[graph.vertices * dimension];
    for (int i = 0; i < known.length; i++) {
      known[i] =
          Double.isNaN(normalized.known(i))
              ? Double.POSITIVE_INFINITY
              : Math.pow(normalized.sd(i) / normalized.unit, 2);
    }
    double outlier = objective.loss.isRobust() ? Math.sqrt(trial.cap) : Double.POSITIVE_INFINITY;
    return new UniquePositions.Evidence(errors, variance, outlier, known, onlyDistances);
  }

  private int[] verticesAmong(int[] blocks) {
    int count = blocks.length;
    while (count > 0 && blocks[count - 1] >= graph.vertices) {
      count--;
    }
    return Arrays.copyOf(blocks, count);
  }

  private void reflect(int[] group) {
    int component = components.of(group[0]);
    boolean whole = components.isSmall(component);
    if (problem.budget.shouldStop()
        || (group.length > maxBlocks && goal == Goal.BETTER_THAN_SEARCHED)) {
      return;
    }

    double[] before = Vectors.gather(x, group, dimension);
    double change = disturbances.reflect(group) / variance;
    double[] after = Vectors.gather(x, group, dimension);
    Vectors.scatter(before, group, dimension, x);
    if (Double.isNaN(change) || (!whole && group.length > 1 && change >= HOPELESS)) {
      return;
    } else if (group.length > maxBlocks) {
      // Without anchors, to mirror all but the mirror itself gives the same shape again.
      boolean floats = onlyDistances && problem.normalized.instance.knownPositions().size() == 0;
      if (change < HOPELESS_IF_LARGE
          && !(floats && components.size(component) - group.length <= dimension + 1)) {
        descendWhole(component, group, after);
      }
      return;
    }
    trial.begin(whole ? components.blocks(component) : group);
    Vectors.scatter(after, group, dimension, x);
    trial.descend();
    trial.end(!whole);
  }

  /** Tries the other ways to lay a large shape onto partial or uncertain anchors. */
  private void place(int[] vertices) {
    int[] members = disturbances.placeable(vertices);
    if (members.length > 0) {
      // Placements have their own allowance, whatever the reflections have used.
      wholeDescents = 0;
      for (double[] points :
          Datum.placements(problem.normalized, x, members, new SplittableRandom(1))) {
        descendWhole(components.of(vertices[0]), members, points);
      }
    }
  }

  private void descendWhole(int component, int[] vertices, double[] points) {
    if (wholeDescents++ < MAX_WHOLE_DESCENTS) {
      trial.begin(components.blocks(component));
      disturbances.put(vertices, points);
      trial.descendSparsely();
      trial.end(false);
    }
  }

  /**
   * Random starts on a few blocks, until the rule of Boender and Rinnooy Kan (1987) expects no
   * further minimum: w different ones take 2 w^2 + 3 w starts. The starts do not depend on the rest
   * of the problem.
   */
  private void restart(int[] blocks) {
    int[] vertices = verticesAmong(blocks);
    trial.begin(blocks);
    boolean misfits = trial.misfits();
    boolean whole = components.size(components.of(blocks[0])) == blocks.length;
    int[] members = whole ? disturbances.placeable(vertices) : new int[0];
    boolean plain = onlyDistances && members.length == 0 && vertices.length == blocks.length;
    boolean robust = problem.objective().loss.isRobust();
    if (vertices.length == 0
        || (plain && !(robust && misfits && whole) && isHighlyRedundant(vertices))
        || (trial.wantsOnlyBetter() && trial.chiSquare() <= SAME)
        || (blocks.length == 1 && !misfits && hasOnlyItsImage(blocks[0]))) {
      return;
    }
    SplittableRandom random = new SplittableRandom(1);
    DoubleList costs = new DoubleList();
    int effort = Math.max(REGION_EFFORT, SHARED_EFFORT / Math.max(1, unique.regions.size()));
    int afforded =
        whole
            ? MAX_STARTS
            : Math.max(Start.values().length, effort / (blocks.length * blocks.length));
    int most = Math.min(MAX_STARTS_PER_BLOCK * blocks.length, Math.min(MAX_STARTS, afforded));
    for (int start = 0; start < most && !problem.budget.shouldStop(); start++) {
      int found = costs.size();
      if (start >= MIN_STARTS_PER_BLOCK * blocks.length + 2 * found * found + 3 * found) {
        break;
      }
      trial.begin(blocks);
      disturb(Start.values()[start % Start.values().length], blocks, members, random);
      if (robust) {
        int leftOut = blocks.length == 1 ? Integer.MAX_VALUE : 1 + random.nextInt(MAX_LEFT_OUT);
        trial.descendOnSample(misfits ? leftOut : 0, random);
      }
      trial.descend();
      double cost = trial.chiSquare();
      boolean fresh = true;
      for (int i = 0; i < found; i++) {
        fresh &= Math.abs(costs.get(i) - cost) > SAME * (1 + cost);
      }
      if (fresh) {
        costs.add(cost);
      }
      trial.end(fresh && !whole);
    }
  }

  /**
   * Whether the doubtful ones of these vertices have twice the exact distances that they need, and
   * some to spare. Their other minima are then reflections, which have been tried.
   */
  private boolean isHighlyRedundant(int[] vertices) {
    double spare = 0;
    for (int v : vertices) {
      for (int arc = graph.firstArc[v]; unique.doubtful[v] && arc < graph.firstArc[v + 1]; arc++) {
        spare +=
            !graph.isExact(graph.arcEdge[arc])
                ? 0
                : unique.doubtful[graph.arcTarget[arc]] ? 0.5 : 1;
      }
      spare -= unique.doubtful[v] ? 2 * dimension : 0;
    }
    return spare >= Math.min(SPARE_DISTANCES, vertices.length);
  }

  private void disturb(Start kind, int[] blocks, int[] members, SplittableRandom random) {
    if (kind == Start.PLACEMENT && members.length > 0) {
      disturbances.put(members, Datum.placement(problem.normalized, x, members, random));
      return;
    }
    boolean anyDoubtful = false;
    for (int v : verticesAmong(blocks)) {
      anyDoubtful |= unique.doubtful[v];
    }
    for (int v : blocks) {
      boolean chosen =
          kind != Start.SOME_DOUBTFUL_POINTS || blocks.length == 1 || random.nextBoolean();
      if (kind == Start.ALL_POINTS
          || (chosen && v < graph.vertices && (unique.doubtful[v] || !anyDoubtful))) {
        disturbances.scatter(v, random);
      }
    }
  }

  /** Whether a vertex has only exact distances, so that its other minimum is its mirror image. */
  private boolean hasOnlyItsImage(int v) {
    boolean exact = onlyDistances;
    for (int arc = graph.firstArc[v]; arc < graph.firstArc[v + 1]; arc++) {
      exact &= graph.isExact(graph.arcEdge[arc]);
    }
    return exact;
  }
}
