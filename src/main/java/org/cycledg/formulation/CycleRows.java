package org.cycledg.formulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cycledg.graph.CycleBasis;
import org.cycledg.graph.DistanceGraph;
import org.cycledg.graph.SpanningForest;

/**
 * The linear equations on y, the same for each coordinate. First come the cycles of Eq. (15). Then,
 * for each anchor but a component's root, the tree path from it to that root: its y sum to the
 * difference of the two known positions.
 */
final class CycleRows {
  final int cycles;
  final int count;
  final int[] first;
  final int[] edge;
  final double[] sign;

  /** The anchor of each path. */
  final int[] anchors;

  CycleRows(DistanceGraph graph, SpanningForest forest, CycleBasis basis) {
    List<Integer> ends = new ArrayList<>();
    int entries = basis.totalLength();
    for (int v = 0; v < graph.vertices; v++) {
      if (graph.anchored[v] && forest.parentEdge[v] >= 0) {
        ends.add(v);
        for (int w = v; forest.parentEdge[w] >= 0; w = graph.otherEnd(forest.parentEdge[w], w)) {
          entries++;
        }
      }
    }
    anchors = ends.stream().mapToInt(Integer::intValue).toArray();
    cycles = basis.cycles;
    count = cycles + anchors.length;
    first = Arrays.copyOf(basis.first, count + 1);
    edge = Arrays.copyOf(basis.edge, entries);
    sign = Arrays.copyOf(basis.sign, entries);
    int at = basis.totalLength();
    for (int row = cycles; row < count; row++) {
      int w = anchors[row - cycles];
      while (forest.parentEdge[w] >= 0) {
        edge[at] = forest.parentEdge[w];
        sign[at] = graph.tail[edge[at]] == w ? 1 : -1;
        w = graph.otherEnd(edge[at++], w);
      }
      first[row + 1] = at;
    }
  }

  /** Coordinate k of a row's signed sum of y. */
  double sum(int row, double[] y, int dimension, int k) {
    double sum = 0;
    for (int i = first[row]; i < first[row + 1]; i++) {
      sum += sign[i] * y[edge[i] * dimension + k];
    }
    return sum;
  }

  /** Subtracts a multiple of a row from coordinate k of y. */
  void subtract(int row, double multiple, double[] y, int dimension, int k) {
    for (int i = first[row]; i < first[row + 1]; i++) {
      y[edge[i] * dimension + k] -= sign[i] * multiple;
    }
  }
}
