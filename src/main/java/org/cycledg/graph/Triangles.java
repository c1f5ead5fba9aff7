package org.cycledg.graph;

import java.util.Arrays;

/**
 * The triangles in which one side must be longer than the other two together. Each proves that no
 * realization exists, in any dimension or norm.
 *
 * @param worst the ends of the long side, then the third vertex; empty if there is no violation
 * @param excess by how much the worst one's long side is too long
 * @param complete false if the graph has too many triangles to look at all
 */
public record Triangles(long violated, int[] worst, double excess, boolean complete) {
  /** Counts the violations beyond {@code slack}, in O(m^1.5), within about {@code work} steps. */
  public static Triangles of(DistanceGraph graph, double slack, long work) {
    int[] edgeTo = new int[graph.vertices];
    Arrays.fill(edgeTo, -1);
    long violated = 0;
    int[] worst = {};
    double largest = 0;
    long left = work;
    for (int u = 0; u < graph.vertices && left > 0; u++) {
      for (int arc = graph.firstArc[u]; arc < graph.firstArc[u + 1]; arc++) {
        edgeTo[graph.arcTarget[arc]] = graph.arcEdge[arc];
      }
      // Each triangle is met once, from its vertex of highest degree.
      for (int arc = graph.firstArc[u]; arc < graph.firstArc[u + 1]; arc++) {
        int v = graph.arcTarget[arc];
        for (int next = graph.firstArc[v];
            below(graph, v, u) && next < graph.firstArc[v + 1];
            next++, left--) {
          int w = graph.arcTarget[next];
          if (edgeTo[w] >= 0 && below(graph, w, v)) {
            int side = tooLong(graph, graph.arcEdge[arc], graph.arcEdge[next], edgeTo[w], slack);
            double excess =
                side < 0
                    ? 0
                    : excess(graph, side, graph.arcEdge[arc], graph.arcEdge[next], edgeTo[w]);
            violated += side < 0 ? 0 : 1;
            if (excess > largest) {
              largest = excess;
              worst =
                  new int[] {
                    graph.tail[side],
                    graph.head[side],
                    u + v + w - graph.tail[side] - graph.head[side]
                  };
            }
          }
        }
      }
      for (int arc = graph.firstArc[u]; arc < graph.firstArc[u + 1]; arc++) {
        edgeTo[graph.arcTarget[arc]] = -1;
      }
    }
    return new Triangles(violated, worst, largest, left > 0);
  }

  private static boolean below(DistanceGraph graph, int a, int b) {
    return graph.degree(a) != graph.degree(b) ? graph.degree(a) < graph.degree(b) : a < b;
  }

  /** The side that is too long, or -1. Only the one with the largest lower bound can be. */
  private static int tooLong(DistanceGraph graph, int a, int b, int c, double slack) {
    int side = graph.lower[a] > graph.lower[b] ? a : b;
    side = graph.lower[c] > graph.lower[side] ? c : side;
    return excess(graph, side, a, b, c) > slack ? side : -1;
  }

  private static double excess(DistanceGraph graph, int side, int a, int b, int c) {
    return graph.lower[side] - graph.upper[side == a ? c : a] - graph.upper[side == b ? c : b];
  }
}
