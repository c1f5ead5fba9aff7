package org.cycledg.formulation;

import java.util.Arrays;
import org.cycledg.graph.DistanceGraph;
import org.cycledg.graph.SpanningForest;
import org.cycledg.ipopt.Sparsity;

/**
 * Numbers the edge formulation's unknowns. Anchors are constants, so only the other vertices are
 * <i>free</i>; a component without an anchor is <i>floating</i> and has centroid rows.
 */
final class EdgeLayout {
  final int dimension;

  /** Each vertex's number among the free ones, or -1. */
  final int[] freeIndex;

  final int free;

  /** Each free vertex's floating component, or -1. */
  final int[] group;

  final int[] groupSize;

  /** The free ends of the edges that have two. */
  final int[] tail;

  final int[] head;

  /** The Hessian lists each free vertex's lower triangle, then a full block for each such edge. */
  final int triangle;

  EdgeLayout(DistanceGraph graph, SpanningForest forest) {
    dimension = graph.dimension;
    triangle = dimension * (dimension + 1) / 2;
    int[] groupOf = new int[forest.roots.length];
    int groups = 0;
    for (int c = 0; c < groupOf.length; c++) {
      groupOf[c] = graph.anchored[forest.roots[c]] ? -1 : groups++;
    }
    freeIndex = new int[graph.vertices];
    groupSize = new int[groups];
    int[] groupOfFree = new int[graph.vertices];
    int count = 0;
    for (int v = 0; v < graph.vertices; v++) {
      groupOfFree[count] = groupOf[forest.component[v]];
      if (groupOfFree[count] >= 0) {
        groupSize[groupOfFree[count]]++;
      }
      freeIndex[v] = graph.anchored[v] ? -1 : count++;
    }
    free = count;
    group = Arrays.copyOf(groupOfFree, free);
    int[] tails = new int[graph.edges];
    int[] heads = new int[graph.edges];
    count = 0;
    for (int e = 0; e < graph.edges; e++) {
      tails[count] = freeIndex[graph.tail[e]];
      heads[count] = freeIndex[graph.head[e]];
      count += tails[count] >= 0 && heads[count] >= 0 ? 1 : 0;
    }
    tail = Arrays.copyOf(tails, count);
    head = Arrays.copyOf(heads, count);
  }

  Sparsity jacobianSparsity() {
    int[] rows = new int[Arrays.stream(groupSize).sum() * dimension];
    int[] columns = new int[rows.length];
    int at = 0;
    for (int i = 0; i < free * dimension; i++) {
      if (group[i / dimension] >= 0) {
        rows[at] = group[i / dimension] * dimension + i % dimension;
        columns[at++] = i;
      }
    }
    return Sparsity.of(rows, columns);
  }

  Sparsity hessianSparsity() {
    int[] rows = new int[free * triangle + Math.multiplyExact(tail.length, dimension * dimension)];
    int[] columns = new int[rows.length];
    int at = 0;
    for (int v = 0; v < free; v++) {
      for (int k = 0; k < dimension; k++) {
        for (int l = 0; l <= k; l++) {
          rows[at] = v * dimension + k;
          columns[at++] = v * dimension + l;
        }
      }
    }
    for (int e = 0; e < tail.length; e++) {
      for (int i = 0; i < dimension * dimension; i++) {
        rows[at] = Math.max(tail[e], head[e]) * dimension + i / dimension;
        columns[at++] = Math.min(tail[e], head[e]) * dimension + i % dimension;
      }
    }
    return Sparsity.of(rows, columns);
  }
}
