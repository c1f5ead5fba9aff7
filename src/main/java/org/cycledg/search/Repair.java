package org.cycledg.search;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.cycledg.graph.DistanceGraph;
import org.cycledg.graph.Subgraph;

/**
 * Mends flips. It disturbs the vertices around a strained one, lets a wider region settle while the
 * rest stands still, and keeps the result if the stress falls.
 */
final class Repair {
  /** A vertex is strained if its edges' mean squared error is this many times the graph's. */
  private static final double STRAINED = 2.5;

  private static final int[] DISTURBED = {1, 4, 12, 2, 40};

  private final Stress stress;
  private final DistanceGraph graph;
  private final double tolerance;
  private final SplittableRandom random;
  private final Effort effort;

  /** Level 0 for anchors, 1 for the others. */
  private final int[] level;

  private final Regions regions;
  private final Locator locator;

  Repair(Stress stress, double tolerance, SplittableRandom random) {
    this.stress = stress;
    this.tolerance = tolerance;
    this.random = random;
    graph = stress.graph;
    effort = stress.effort;
    level = new int[graph.vertices];
    Arrays.setAll(level, v -> graph.anchored[v] ? 0 : 1);
    regions = new Regions(graph, level, 1);
    locator = new Locator(graph, random, effort);
  }

  /** Gives each strained place, worst first, up to so many tries. Returns whether x has changed. */
  boolean sweep(double[] x, int tries) {
    boolean[] visited = new boolean[graph.vertices];
    boolean changed = false;
    int failures = 0;
    for (int v : strainedVertices(x)) {
      if (!visited[v] && failures < 3 + graph.vertices / 400 && !effort.isOver()) {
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
      square =
          stress.penalty.isForgiving()
              ? Math.min(square, Math.pow(stress.penalty.scale(), 2))
              : square;
      strain[graph.tail[e]] += square;
      strain[graph.head[e]] += square;
      total += square;
    }
    long[] ranked = new long[graph.vertices];
    int count = 0;
    double limit = (stress.penalty.isForgiving() ? 0.7 : 1) * STRAINED * total / graph.edges;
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
    Subgraph region = regions.around(v, 3 * size + 16, 2, x);
    double[] before = region.gather(x);
    double[] disturbed = core.gather(x);
    if (attempt == 0) {
      double[] here = Arrays.copyOfRange(x, v * graph.dimension, (v + 1) * graph.dimension);
      locator.place(v, level, 2, x);
      System.arraycopy(locator.fartherFrom(here).point, 0, x, v * graph.dimension, graph.dimension);
    } else {
      if (attempt % 2 == 1) {
        for (int i = 0; i < disturbed.length; i++) {
          disturbed[i] += core.graph().anchored[i / graph.dimension] ? 0 : random.nextDouble(-1, 1);
        }
      } else {
        disturbed = Lifting.shake(core.graph(), disturbed, stress.penalty, random, effort);
      }
      core.scatter(disturbed, x);
    }
    double[] after = region.gather(x);

    Stress local = new Stress(region.graph(), stress.penalty, effort);
    Descent.run(local, after, new Goal(tolerance, 0.01));
    boolean better = local.cost(after) < 0.98 * local.cost(before);
    region.scatter(better ? after : before, x);
    return better;
  }
}
