package org.cycledg.search.start;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.cycledg.collect.IntList;
import org.cycledg.fit.WorkBudget;
import org.cycledg.graph.DistanceGraph;

/**
 * Guesses that two vertices with a common neighbour, but no edge, are out of each other's range.
 * That holds for sensors and for molecules, and it opposes every fold-over. The guesses are weak
 * lower bounds that only guide a search to its starting point; the result is never held to them.
 */
public final class NonNeighbourBounds {
  /** In median weights: enough to open a fold-over, too little to stretch the measured edges. */
  private static final double WEIGHT = 0.3;

  /** Edges above this quantile of length may be outliers, and do not count for the range. */
  private static final double TRUSTED_LENGTHS = 0.9;

  private static final int WORK_PER_PATH = 4;
  private static final int TRIES_PER_ARC = 2;

  /** Where fewer of the paths of two edges close to triangles, edges do not mean nearness. */
  private static final double LEAST_CLUSTERING = 0.2;

  private NonNeighbourBounds() {}

  /** The graph's own edges, then the bounds; or the graph itself, if it does not look geometric. */
  public static DistanceGraph of(DistanceGraph graph, SplittableRandom random, WorkBudget budget) {
    IntList ends = new IntList();
    int[] adjacentTo = new int[graph.vertices];
    int[] boundedTo = new int[graph.vertices];
    long closed = 0;
    long paths = 0;
    for (int v = 0; v < graph.vertices; v++) {
      for (int arc = graph.firstArc[v]; arc < graph.firstArc[v + 1]; arc++) {
        adjacentTo[graph.arcTarget[arc]] = v + 1;
      }
      for (int i = 0; i < TRIES_PER_ARC * graph.degree(v); i++) {
        int middle = graph.arcTarget[graph.firstArc[v] + i / TRIES_PER_ARC];
        int w = graph.arcTarget[graph.firstArc[middle] + random.nextInt(graph.degree(middle))];
        paths += w == v ? 0 : 1;
        if (adjacentTo[w] == v + 1) {
          closed++;
        } else if (w != v && boundedTo[w] != v + 1 && !(graph.anchored[v] && graph.anchored[w])) {
          boundedTo[w] = v + 1;
          ends.add(v);
          ends.add(w);
        }
      }
    }
    budget.spend(WORK_PER_PATH * paths);
    return closed <= LEAST_CLUSTERING * paths ? graph : withBounds(graph, ends);
  }

  private static DistanceGraph withBounds(DistanceGraph graph, IntList ends) {
    double[] ranges = ranges(graph);
    return append(graph, ends, vertex -> ranges[vertex], WEIGHT);
  }

  /**
   * Bounds each pair of ends by the smaller of their ranges, at this share of the median weight.
   */
  static DistanceGraph append(
      DistanceGraph graph, IntList ends, IntToDoubleFunction range, double share) {
    int total = graph.edges + ends.size() / 2;
    DistanceGraph.Edges edges =
        new DistanceGraph.Edges(
            Arrays.copyOf(graph.tail, total),
            Arrays.copyOf(graph.head, total),
            Arrays.copyOf(graph.lower, total),
            Arrays.copyOf(graph.upper, total),
            Arrays.copyOf(graph.weight, total));
    double weight = share * quantile(graph.weight.clone(), 0.5);
    for (int e = graph.edges; e < total; e++) {
      edges.tail()[e] = ends.removeFirst();
      edges.head()[e] = ends.removeFirst();
      edges.lower()[e] =
          Math.min(range.applyAsDouble(edges.tail()[e]), range.applyAsDouble(edges.head()[e]));
      edges.upper()[e] = Double.POSITIVE_INFINITY;
      edges.weight()[e] = weight;
    }
    return new DistanceGraph(graph.dimension, edges, graph.anchored, graph.anchors);
  }

  /** Each vertex's longest edge, up to the longest that is trusted. */
  private static double[] ranges(DistanceGraph graph) {
    double[] lengths = new double[graph.edges];
    Arrays.setAll(lengths, graph::typicalLength);
    double longest = quantile(lengths, TRUSTED_LENGTHS);
    double[] range = new double[graph.vertices];
    for (int e = 0; e < graph.edges; e++) {
      double length = Math.min(longest, graph.typicalLength(e));
      range[graph.tail[e]] = Math.max(range[graph.tail[e]], length);
      range[graph.head[e]] = Math.max(range[graph.head[e]], length);
    }
    return range;
  }

  private static double quantile(double[] values, double share) {
    Arrays.sort(values);
    return values[(int) (share * values.length)];
  }
}
