package org.cycledg.formulation;

import org.cycledg.graph.DistanceGraph;
import org.cycledg.graph.SpanningForest;

/** Removes the translation of every component that no anchor holds in place. */
final class Centroids {
  private Centroids() {}

  static void moveToOrigin(DistanceGraph graph, SpanningForest forest, double[] positions) {
    int dimension = graph.dimension;
    double[] sums = new double[forest.roots.length * dimension];
    for (int i = 0; i < positions.length; i++) {
      sums[forest.component[i / dimension] * dimension + i % dimension] += positions[i];
    }
    for (int i = 0; i < positions.length; i++) {
      int component = forest.component[i / dimension];
      if (!graph.anchored[forest.roots[component]]) {
        positions[i] -= sums[component * dimension + i % dimension] / forest.sizes[component];
      }
    }
  }
}
