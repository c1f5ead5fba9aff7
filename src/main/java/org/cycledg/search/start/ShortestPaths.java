package org.cycledg.search.start;

import java.util.Arrays;
import org.cycledg.graph.DistanceGraph;

/** Dijkstra's algorithm on a binary heap, in O(m + n log n) on typical graphs. */
final class ShortestPaths {
  /** This many times a lower bound is longer than any way round that has measured edges. */
  private static final double DETOUR = 3;

  /** Below this many vertices the paths cost nothing, and they mend a table's outliers. */
  private static final int LARGE_TABLE = 200;

  private final DistanceGraph graph;
  private final double[] arcLength;
  private final int[] heap;
  private final int[] place;
  private final double[] distance;
  private int size;

  ShortestPaths(DistanceGraph graph) {
    this.graph = graph;
    arcLength = new double[graph.arcEdge.length];
    for (int arc = 0; arc < arcLength.length; arc++) {
      int e = graph.arcEdge[arc];
      // A lower bound alone says that the ends are far apart, not that there is a short way.
      boolean unbounded = graph.upper[e] == Double.POSITIVE_INFINITY;
      arcLength[arc] = unbounded ? DETOUR * graph.lower[e] + 1 : graph.typicalLength(e);
    }
    heap = new int[graph.vertices];
    place = new int[graph.vertices];
    distance = new double[graph.vertices];
    Arrays.fill(distance, Double.POSITIVE_INFINITY);
  }

  /** The distance of every vertex from the source; in a large full table, as it was measured. */
  double[] from(int source) {
    if (graph.isComplete() && graph.vertices > LARGE_TABLE && hasOnlyExactArcs(source)) {
      double[] direct = new double[graph.vertices];
      for (int arc = graph.firstArc[source]; arc < graph.firstArc[source + 1]; arc++) {
        direct[graph.arcTarget[arc]] = arcLength[arc];
      }
      return direct;
    }
    int[] reached = search(source, graph.vertices);
    double[] result = distance.clone();
    forget(reached);
    return result;
  }

  private boolean hasOnlyExactArcs(int v) {
    for (int arc = graph.firstArc[v]; arc < graph.firstArc[v + 1]; arc++) {
      if (!graph.isExact(graph.arcEdge[arc])) {
        return false;
      }
    }
    return true;
  }

  /** Up to {@code count} vertices, nearest first. */
  int[] nearest(int source, int count) {
    int[] reached = search(source, count);
    forget(reached);
    return reached;
  }

  private int[] search(int source, int count) {
    int[] reached = new int[count];
    int found = 0;
    distance[source] = 0;
    heap[0] = source;
    size = 1;
    while (size > 0 && found < count) {
      reached[found] = removeNearest();
      scan(reached[found++]);
    }
    return Arrays.copyOf(reached, found);
  }

  private void forget(int[] reached) {
    for (int v : reached) {
      distance[v] = Double.POSITIVE_INFINITY;
    }
    for (int i = 0; i < size; i++) {
      distance[heap[i]] = Double.POSITIVE_INFINITY;
    }
  }

  private void scan(int v) {
    for (int arc = graph.firstArc[v]; arc < graph.firstArc[v + 1]; arc++) {
      int w = graph.arcTarget[arc];
      double through = distance[v] + arcLength[arc];
      if (through < distance[w]) {
        int at = distance[w] == Double.POSITIVE_INFINITY ? size++ : place[w];
        distance[w] = through;
        for (; at > 0 && distance[heap[(at - 1) / 2]] > through; at = (at - 1) / 2) {
          put(heap[(at - 1) / 2], at);
        }
        put(w, at);
      }
    }
  }

  private int removeNearest() {
    int nearest = heap[0];
    int last = heap[--size];
    int at = 0;
    for (int child = 1; child < size; child = 2 * at + 1) {
      child += child + 1 < size && distance[heap[child + 1]] < distance[heap[child]] ? 1 : 0;
      if (distance[heap[child]] >= distance[last]) {
        break;
      }
      put(heap[child], at);
      at = child;
    }
    put(last, at);
    return nearest;
  }

  private void put(int v, int at) {
    heap[at] = v;
    place[v] = at;
  }
}
