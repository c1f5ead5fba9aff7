package org.cycledg.graph;

import java.util.List;

/**
 * A basis of the directed cycle space, as sparse rows: cycle c has {@code sign[i]} on {@code
 * edge[i]} for i in {@code [first[c], first[c + 1])}. The sign is +1 along the edge, tail to head.
 */
public final class CycleBasis {
  public final int cycles;
  public final int[] first;
  public final int[] edge;
  public final double[] sign;

  /**
   * Whether each cycle's first edge is in no earlier cycle. The cycle equations can then be solved
   * by substitution.
   */
  public final boolean triangular;

  /** Takes each cycle as its edges in any order, and makes the basis triangular if it can be. */
  CycleBasis(DistanceGraph graph, List<int[]> circuits) {
    cycles = circuits.size();
    int[] order = new int[cycles];
    int[] closing = new int[cycles];
    triangular = peel(graph.edges, circuits, order, closing);
    first = new int[cycles + 1];
    for (int c = 0; c < cycles; c++) {
      order[c] = triangular ? order[c] : c;
      first[c + 1] = Math.addExact(first[c], circuits.get(order[c]).length);
    }
    edge = new int[first[cycles]];
    sign = new double[first[cycles]];
    int[] incident = new int[graph.vertices];
    for (int c = 0; c < cycles; c++) {
      int[] circuit = circuits.get(order[c]);
      orient(graph, circuit, triangular ? closing[c] : circuit[0], first[c], incident);
    }
  }

  /** The number of edges in all cycles together. */
  public int totalLength() {
    return edge.length;
  }

  /** Fills {@code order} from its end with cycles that have an edge to themselves. */
  private static boolean peel(int edges, List<int[]> circuits, int[] order, int[] closing) {
    int[] users = new int[edges];
    int[] xorOfUsers = new int[edges];
    for (int c = 0; c < circuits.size(); c++) {
      for (int e : circuits.get(c)) {
        users[e]++;
        xorOfUsers[e] ^= c;
      }
    }
    int[] ready = new int[edges];
    int count = 0;
    for (int c = 0; c < circuits.size(); c++) {
      for (int e : circuits.get(c)) {
        if (users[e] == 1) {
          ready[count++] = e;
        }
      }
    }
    int left = circuits.size();
    while (count > 0) {
      int own = ready[--count];
      if (users[own] == 1) {
        int c = xorOfUsers[own];
        order[--left] = c;
        closing[left] = own;
        for (int e : circuits.get(c)) {
          xorOfUsers[e] ^= c;
          if (--users[e] == 1) {
            ready[count++] = e;
          }
        }
      }
    }
    return left == 0;
  }

  /** Walks round a circuit; {@code incident} holds the XOR of each vertex's two edges meanwhile. */
  private void orient(DistanceGraph graph, int[] circuit, int start, int at, int[] incident) {
    for (int e : circuit) {
      incident[graph.tail[e]] ^= e;
      incident[graph.head[e]] ^= e;
    }
    int e = start;
    int vertex = graph.tail[start];
    for (int i = at; i < at + circuit.length; i++) {
      edge[i] = e;
      sign[i] = graph.tail[e] == vertex ? 1 : -1;
      vertex = graph.otherEnd(e, vertex);
      e ^= incident[vertex];
      incident[vertex] = 0;
    }
  }
}
