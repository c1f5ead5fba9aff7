package org.cycledg.search;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.cycledg.fit.Minimizer;
import org.cycledg.fit.StoppingRule;
import org.cycledg.fit.Stress;
import org.cycledg.fit.WorkBudget;
import org.cycledg.graph.DistanceGraph;
import org.cycledg.graph.Subgraph;
import org.cycledg.search.exact.Regions;
import org.cycledg.search.exact.Trilateration;
import org.cycledg.search.start.Lifting;

/**
 * Mends flips. It disturbs the vertices around a strained one, lets a wider region settle while the
 * rest stands still, and keeps the result if the stress falls.
 */
final class FlipRepair {
  /** A vertex is strained if its edges' mean squared error is this many times the graph's. */
  private static final double STRAINED = 2.5;

  /** A robust loss caps each edge's strain, which lowers the contrast to this share. */
  private static final double ROBUST_CONTRAST = 0.7;

  /** The sizes of the groups that successive tries disturb: single flips are the commonest. */
  private static final int[] DISTURBED = {1, 4, 12, 2, 40};

  /** The region that settles has this many times the group's vertices, and a neighbourhood more. */
  private static final int REGION_FACTOR = 3;

  private static final int REGION_MARGIN = 16;

  /** A sweep ends after FEW_FAILURES + vertices / VERTICES_PER_FAILURE failures in a row. */
  private static final int FEW_FAILURES = 3;

  private static final int VERTICES_PER_FAILURE = 400;

  /** A rough descent alone can gain about 1%, so a repair must gain more. */
  private static final double IMPROVED = 0.98;

  private final Stress stress;
  private final DistanceGraph graph;
  private final double tolerance;
  private final SplittableRandom random;
  private final WorkBudget budget;

  /** Level 0 for anchors, 1 for the others. */
  private final int[] level;

  private final Regions regions;
  private final Trilateration trilateration;

  FlipRepair(Stress stress, double tolerance, SplittableRandom random) {
    this.stress = stress;
    this.tolerance = tolerance;
    this.random = random;
    graph = stress.graph;
    budget = stress.budget;
    level = new int[graph.vertices];
    Arrays.setAll(level, v -> graph.anchored[v] ? 0 : 1);
    regions = new Regions(graph, level, 1);
    trilateration = new Trilateration(graph, random, budget);
  }

  /**
   * Gives each strained place, worst first, up to this many tries. Returns whether x has changed.
   */
  boolean sweep(double[] x, int tries) {
    return sweep(x, strainedVertices(x), tries);
  }

  /** The same at these places. */
  boolean sweep(double[] x, int[] places, int tries) {
    boolean[] visited = new boolean[graph.vertices];
    boolean changed = false;
    int failures = 0;
    for (int v : places) {
      if (!visited[v]
          && failures < FEW_FAILURES + graph.vertices / VERTICES_PER_FAILURE
          && !budget.shouldStop()) {
        boolean mended = false;
        for (int i = 0; i < tries && !mended; i++) {
          mended = mend(v, i, x);
        }
        for (int arc = graph.firstArc[v]; arc < graph.firstArc[v + 1]; arc++) {
          visited[graph.arcTarget[arc]] = true;
        }
        failures = mended ? 0 : failures + 1;
        changed |= mended;
      }
    }
    return changed;
  }

  private int[] strainedVertices(double[] x) {
    double[] errors = stress.errors(x);
    double[] strain = new double[graph.vertices];
    double total = 0;
    for (int e = 0; e < graph.edges; e++) {
      double size = Math.abs(errors[e]) > tolerance / 2 ? errors[e] : 0;
      double square = graph.weight[e] * size * size;
      // Under a loss that forgives gross errors, a few of them are no strain.
      square = stress.loss.isRobust() ? Math.min(square, Math.pow(stress.loss.scale(), 2)) : square;
      strain[graph.tail[e]] += square;
      strain[graph.head[e]] += square;
      total += square;
    }
    long[] ranked = new long[graph.vertices];
    int count = 0;
    double limit = (stress.loss.isRobust() ? ROBUST_CONTRAST : 1) * STRAINED * total / graph.edges;
    for (int v = 0; v < graph.vertices; v++) {
      double mean = strain[v] / graph.degree(v);
      if (!graph.anchored[v] && mean > limit) {
        ranked[count++] = (long) -Float.floatToIntBits((float) mean) << 32 | v;
      }
    }
    Arrays.sort(ranked, 0, count);
    int[] strained = new int[count];
    Arrays.setAll(strained, i -> (int) ranked[i]);
    return strained;
  }

  /** The first try mirrors the vertex alone; later ones lift or scatter groups of several sizes. */
  private boolean mend(int v, int attempt, double[] x) {
    int size = DISTURBED[attempt % DISTURBED.length];
    Subgraph core = regions.around(v, size, 2, x);
    Subgraph region = regions.around(v, REGION_FACTOR * size + REGION_MARGIN, 2, x);
    double[] before = region.gather(x);
    double[] disturbed = core.gather(x);
    if (attempt == 0) {
      double[] here = Arrays.copyOfRange(x, v * graph.dimension, (v + 1) * graph.dimension);
      trilateration.place(v, level, 2, x);
      System.arraycopy(
          trilateration.fartherFrom(here).point, 0, x, v * graph.dimension, graph.dimension);
    } else {
      if (attempt % 2 == 1) {
        for (int i = 0; i < disturbed.length; i++) {
          disturbed[i] += core.graph().anchored[i / graph.dimension] ? 0 : random.nextDouble(-1, 1);
        }
      } else {
        disturbed = Lifting.perturb(core.graph(), disturbed, stress.loss, random, budget);
      }
      core.scatter(disturbed, x);
    }
    double[] after = region.gather(x);

    Stress local = new Stress(region.graph(), stress.loss, budget);
    new Minimizer(local).minimize(after, new StoppingRule(tolerance, StoppingRule.ROUGH));
    boolean better = local.cost(after) < IMPROVED * local.cost(before);
    region.scatter(better ? after : before, x);
    return better;
  }
}
