package org.cycledg.graph;

import java.util.Arrays;

/** A breadth-first tree of each component, rooted at its first anchor if it has one. */
public final class SpanningForest {
  /** The vertices, component by component, each after its parent. */
  public final int[] order;

  /** The edge to each vertex's parent; -1 at a root. */
  public final int[] parentEdge;

  public final int[] component;
  public final int[] roots;
  public final int[] sizes;

  public SpanningForest(DistanceGraph graph) {
    int n = graph.vertices;
    order = new int[n];
    parentEdge = new int[n];
    component = new int[n];
    Arrays.fill(component, -1);
    int[] foundRoots = new int[n];
    int[] foundSizes = new int[n];
    int count = 0;
    int reached = 0;
    for (int candidate = 0; candidate < 2 * n; candidate++) {
      int root = candidate % n;
      if (component[root] < 0 && (candidate >= n || graph.anchored[root])) {
        foundRoots[count] = root;
        foundSizes[count] = grow(graph, root, count, reached) - reached;
        reached += foundSizes[count++];
      }
    }
    roots = Arrays.copyOf(foundRoots, count);
    sizes = Arrays.copyOf(foundSizes, count);
  }

  private int grow(DistanceGraph graph, int root, int index, int begin) {
    int end = begin;
    order[end++] = root;
    component[root] = index;
    parentEdge[root] = -1;
    for (int i = begin; i < end && end < order.length; i++) {
      for (int arc = graph.firstArc[order[i]]; arc < graph.firstArc[order[i] + 1]; arc++) {
        int v = graph.arcTarget[arc];
        if (component[v] < 0) {
          component[v] = index;
          parentEdge[v] = graph.arcEdge[arc];
          order[end++] = v;
        }
      }
    }
    return end;
  }

  /** Moves the centroid of every component that has no anchor to the origin. */
  public void centreFloatingComponents(DistanceGraph graph, double[] positions) {
    int dimension = graph.dimension;
    double[] sums = new double[roots.length * dimension];
    for (int v = 0; v < graph.vertices; v++) {
      for (int k = 0; k < dimension; k++) {
        sums[component[v] * dimension + k] += positions[v * dimension + k];
      }
    }
    for (int v = 0; v < graph.vertices; v++) {
      int c = component[v];
      for (int k = 0; k < dimension && !graph.anchored[roots[c]]; k++) {
        positions[v * dimension + k] -= sums[c * dimension + k] / sizes[c];
      }
    }
  }
}
