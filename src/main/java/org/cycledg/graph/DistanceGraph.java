package org.cycledg.graph;

import java.util.Arrays;

/**
 * An instance in flat arrays, for hot loops. Nothing changes the arrays once it is made. Positions
 * are stored vertex by vertex: coordinate k of v is at {@code v * dimension + k}.
 */
public final class DistanceGraph {
  public final int dimension;
  public final int vertices;
  public final int edges;
  public final int[] tail;
  public final int[] head;
  public final double[] lower;
  public final double[] upper;
  public final double[] weight;
  public final boolean[] anchored;

  /** Positions, of which those of the anchored vertices count. */
  public final double[] anchors;

  /** Vertex v's arcs are {@code [firstArc[v], firstArc[v + 1])}. */
  public final int[] firstArc;

  public final int[] arcTarget;
  public final int[] arcEdge;
  private final int anchorCount;

  /** The edges' arrays, side by side. */
  public record Edges(int[] tail, int[] head, double[] lower, double[] upper, double[] weight) {
    public Edges(int count) {
      this(new int[count], new int[count], new double[count], new double[count], new double[count]);
    }
  }

  public DistanceGraph(int dimension, Edges list, boolean[] anchored, double[] anchors) {
    this.dimension = dimension;
    this.anchored = anchored;
    this.anchors = anchors;
    vertices = anchored.length;
    tail = list.tail();
    head = list.head();
    lower = list.lower();
    upper = list.upper();
    weight = list.weight();
    edges = tail.length;
    firstArc = new int[vertices + 1];
    for (int e = 0; e < edges; e++) {
      firstArc[tail[e] + 1]++;
      firstArc[head[e] + 1]++;
    }
    int known = 0;
    for (int v = 0; v < vertices; v++) {
      firstArc[v + 1] += firstArc[v];
      known += anchored[v] ? 1 : 0;
    }
    anchorCount = known;
    arcTarget = new int[2 * edges];
    arcEdge = new int[2 * edges];
    int[] next = Arrays.copyOf(firstArc, vertices);
    for (int e = 0; e < edges; e++) {
      arcTarget[next[tail[e]]] = head[e];
      arcEdge[next[tail[e]]++] = e;
      arcTarget[next[head[e]]] = tail[e];
      arcEdge[next[head[e]]++] = e;
    }
  }

  public int degree(int vertex) {
    return firstArc[vertex + 1] - firstArc[vertex];
  }

  /** The sum of the weights at each vertex. */
  public double[] weightedDegrees() {
    double[] sums = new double[vertices];
    for (int e = 0; e < edges; e++) {
      sums[tail[e]] += weight[e];
      sums[head[e]] += weight[e];
    }
    return sums;
  }

  /** Whether there is an edge between two vertices. */
  public boolean joins(int u, int v) {
    int from = degree(u) <= degree(v) ? u : v;
    for (int arc = firstArc[from]; arc < firstArc[from + 1]; arc++) {
      if (arcTarget[arc] == u + v - from) {
        return true;
      }
    }
    return false;
  }

  public int otherEnd(int edge, int vertex) {
    return tail[edge] + head[edge] - vertex;
  }

  public boolean isExact(int edge) {
    return lower[edge] == upper[edge];
  }

  /** One length to stand for an interval: its middle, or its only bound. */
  public double typicalLength(int edge) {
    return typicalLength(lower[edge], upper[edge]);
  }

  static double typicalLength(double lower, double upper) {
    return upper == Double.POSITIVE_INFINITY ? lower : (lower + upper) / 2;
  }

  /** How much too long (positive) or too short (negative) this length is for an edge. */
  public double excess(int edge, double length) {
    if (length > upper[edge]) {
      return length - upper[edge];
    }
    return length < lower[edge] ? length - lower[edge] : 0;
  }

  /** Overwrites the anchored vertices' positions with their known ones. */
  public void placeAnchors(double[] positions) {
    for (int v = 0; v < vertices; v++) {
      if (anchored[v]) {
        System.arraycopy(anchors, v * dimension, positions, v * dimension, dimension);
      }
    }
  }

  public int anchorCount() {
    return anchorCount;
  }

  /** The edges that have no anchor at either end. Only these couple unknowns; a log has none. */
  public int couplingEdges() {
    if (anchorCount == 0) {
      return edges;
    }
    int count = 0;
    for (int e = 0; e < edges; e++) {
      count += anchored[tail[e]] || anchored[head[e]] ? 0 : 1;
    }
    return count;
  }

  /** About how many distances it takes to make a connected graph rigid. */
  public int degreesOfFreedom() {
    int known = anchorCount();
    int rigidMotions = known == 0 ? dimension * (dimension + 1) / 2 : 0;
    return Math.max(0, (vertices - known) * dimension - rigidMotions);
  }

  /** The edges that have a distance, and not an interval. */
  public int exactEdges() {
    int count = 0;
    for (int e = 0; e < edges; e++) {
      count += isExact(e) ? 1 : 0;
    }
    return count;
  }

  public DistanceGraph withAnchors(boolean[] anchored, double[] anchors) {
    return new DistanceGraph(
        dimension, new Edges(tail, head, lower, upper, weight), anchored, anchors);
  }

  /** Whether every pair has an edge. */
  public boolean isComplete() {
    return edges == vertices * (vertices - 1L) / 2;
  }
}
