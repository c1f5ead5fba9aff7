package org.cycledg.search.start;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.cycledg.collect.IntList;
import org.cycledg.fit.RangeKernels;
import org.cycledg.fit.WorkBudget;
import org.cycledg.graph.DistanceGraph;
import org.cycledg.linalg.NearPairs;
import org.jspecify.annotations.Nullable;

/**
 * A network in which every pair within a range was measured. Each other pair then has that range as
 * a lower bound, which opposes every fold-over and flip. The bounds are edges after the graph's
 * own.
 */
public final class Repulsion {
  /** In mean weights. The range is known less well than a distance. */
  public static final double WEIGHT = 0.3;

  /** Noise lengthens the longest edges, so the range is taken from this quantile. */
  private static final double LONG_EDGES = 0.93;

  /** This many paths of two edges are looked at, to tell whether edges mean nearness. */
  private static final int SAMPLE = 2000;

  /**
   * The share of those that close to triangles is 0.59 in the plane and 0.47 in space; random
   * omissions lower it.
   */
  private static final double LEAST_CLUSTERING = 0.35;

  /** A path shorter than the range must close, but for noise. */
  private static final double MOST_OPEN = 0.05;

  /** In ranges: pairs this near are listed too, since a descent will move them. */
  public static final double MARGIN = 1.3;

  /**
   * A collapsed fit has quadratically many near pairs; this many times the degree are enough to
   * open it.
   */
  private static final int MOST_NEAR = 12;

  /**
   * A first look for a crease takes GLANCE paths of two edges, and counts those that end within
   * WELL_WITHIN ranges.
   */
  private static final int GLANCE = 300;

  private static final double WELL_WITHIN = 0.75;

  /**
   * Noise brings CHANCE_PAIRS + vertices / VERTICES_PER_CHANCE_PAIR pairs well within the range.
   */
  private static final int CHANCE_PAIRS = 5;

  private static final int VERTICES_PER_CHANCE_PAIR = 500;

  private final DistanceGraph graph;
  private final double range;

  public Repulsion(DistanceGraph graph, double range) {
    this.graph = graph;
    this.range = range;
  }

  /**
   * With the range that the graph itself suggests; null if it does not look like such a network.
   */
  public static @Nullable Repulsion guessed(DistanceGraph graph, SplittableRandom random) {
    double[] lengths = new double[Math.min(SAMPLE, graph.edges)];
    for (int i = 0; i < lengths.length; i++) {
      lengths[i] = graph.lower[lengths.length < SAMPLE ? i : random.nextInt(graph.edges)];
    }
    Arrays.sort(lengths);
    double range = lengths[(int) (LONG_EDGES * lengths.length)];
    // Each as {open, closed}.
    int[] paths = new int[2];
    int[] shortPaths = new int[2];
    for (int i = 0; i < lengths.length; i++) {
      int arc = random.nextInt(2 * graph.edges);
      int middle = graph.arcTarget[arc];
      int next = graph.firstArc[middle] + random.nextInt(graph.degree(middle));
      int from = graph.otherEnd(graph.arcEdge[arc], middle);
      int to = graph.arcTarget[next];
      if (from != to && !(graph.anchored[from] && graph.anchored[to])) {
        int closed = graph.joins(from, to) ? 1 : 0;
        paths[closed]++;
        shortPaths[closed] +=
            graph.upper[graph.arcEdge[arc]] + graph.upper[graph.arcEdge[next]] < range ? 1 : 0;
      }
    }
    boolean near =
        paths[1] > LEAST_CLUSTERING * (paths[0] + paths[1])
            && shortPaths[0] <= MOST_OPEN * shortPaths[1];
    return near && paths[0] > 0 && range > 0 ? new Repulsion(graph, range) : null;
  }

  /**
   * Whether a few paths of two edges show one that is bent back, with no edge between its ends. It
   * takes next to no time.
   */
  public static boolean mayBeCreased(DistanceGraph graph, double[] x) {
    int dimension = graph.dimension;
    int stride = 1 + graph.vertices / GLANCE;
    for (int v = 0; v < graph.vertices; v += stride) {
      int arc = graph.firstArc[v] + v % graph.degree(v);
      int next = graph.firstArc[v] + (v + 1 + v / graph.degree(v)) % graph.degree(v);
      int from = graph.arcTarget[arc];
      int to = graph.arcTarget[next];
      double reach =
          WELL_WITHIN * Math.max(graph.lower[graph.arcEdge[arc]], graph.lower[graph.arcEdge[next]]);
      if (from != to
          && RangeKernels.squaredDistance(x, from * dimension, to * dimension, dimension)
              < reach * reach
          && !graph.joins(from, to)) {
        return true;
      }
    }
    return false;
  }

  /** Whether more unlisted pairs lie well within the range than noise brings there. */
  public boolean isBrokenBy(double[] x) {
    int[] unlisted = {0};
    new NearPairs(x, graph.dimension, WELL_WITHIN * range)
        .forEach((u, v, square) -> unlisted[0] += isBounded(u, v) ? 1 : 0);
    return unlisted[0] > CHANCE_PAIRS + graph.vertices / VERTICES_PER_CHANCE_PAIR;
  }

  /** Only the bounds, on the unmeasured pairs that are within this many ranges at x. */
  public DistanceGraph boundsWithin(double ranges, double[] x) {
    NearPairs pairs = new NearPairs(x, graph.dimension, ranges * range);
    IntList ends = new IntList();
    IntList near = new IntList();
    for (int v = 0; v < graph.vertices; v++) {
      pairs.around(v, MOST_NEAR * (MOST_NEAR + graph.degree(v)), near);
      while (!near.isEmpty()) {
        int w = near.removeLast();
        if (w < v && isBounded(v, w)) {
          ends.add(v);
          ends.add(w);
        }
      }
    }
    DistanceGraph.Edges bounds = new DistanceGraph.Edges(ends.size() / 2);
    for (int e = 0; !ends.isEmpty(); e++) {
      bounds.tail()[e] = ends.removeFirst();
      bounds.head()[e] = ends.removeFirst();
    }
    Arrays.fill(bounds.lower(), range);
    Arrays.fill(bounds.upper(), Double.POSITIVE_INFINITY);
    Arrays.fill(bounds.weight(), WEIGHT);
    return new DistanceGraph(graph.dimension, bounds, graph.anchored, graph.anchors);
  }

  /** Whether the range keeps two vertices apart: they are not measured, and not both anchors. */
  public boolean isBounded(int u, int v) {
    return !(graph.anchored[u] && graph.anchored[v]) && !graph.joins(u, v);
  }

  /**
   * With bounds on the pairs two edges apart, which every crease brings together; and on those that
   * are near at x, if it is given.
   */
  public DistanceGraph bounds(double @Nullable [] x, WorkBudget budget) {

    NearPairs pairs = x == null ? null : new NearPairs(x, graph.dimension, MARGIN * range);
    IntList ends = new IntList();
    IntList near = new IntList();
    int[] seenFrom = new int[graph.vertices];
    for (int v = 0; v < graph.vertices; v++) {
      near.clear();
      if (pairs != null) {
        pairs.around(v, MOST_NEAR * (1 + graph.degree(v)), near);
      }
      for (int arc = graph.firstArc[v]; arc < graph.firstArc[v + 1]; arc++) {
        int middle = graph.arcTarget[arc];
        seenFrom[middle] = v + 1;
        for (int next = graph.firstArc[middle]; next < graph.firstArc[middle + 1]; next++) {
          near.add(graph.arcTarget[next]);
        }
      }
      budget.spend(near.size());
      while (!near.isEmpty()) {
        int w = near.removeLast();
        if (w < v && seenFrom[w] != v + 1 && !(graph.anchored[v] && graph.anchored[w])) {
          seenFrom[w] = v + 1;
          ends.add(v);
          ends.add(w);
        }
      }
    }
    return NonNeighbourBounds.append(graph, ends, vertex -> range, WEIGHT);
  }
}
