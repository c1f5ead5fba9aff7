package org.cycledg.search;

import java.util.Arrays;
import org.cycledg.graph.DistanceGraph;

/** The edges' absolute errors, each in its own standard deviations, and their statistics. */
final class Residuals {
  /** No scale of errors is taken to be smaller than this. */
  static final double NEGLIGIBLE = 1e-9;

  final double[] sizes;
  private final DistanceGraph graph;

  Residuals(Stress stress, double[] x) {
    graph = stress.graph;
    sizes = stress.errors(x).clone();
    for (int e = 0; e < sizes.length; e++) {
      sizes[e] = Math.abs(sizes[e]) * Math.sqrt(graph.weight[e]);
    }
  }

  double mean() {
    double sum = 0;
    for (double size : sizes) {
      sum += size;
    }
    return sum / sizes.length;
  }

  double rootMeanSquare() {
    double sum = 0;
    for (double size : sizes) {
      sum += size * size;
    }
    return Math.sqrt(sum / sizes.length);
  }

  double largest() {
    double largest = 0;
    for (double size : sizes) {
      largest = Math.max(largest, size);
    }
    return largest;
  }

  /**
   * The noise's standard deviation, from a median that gross errors cannot move. As many errors as
   * there are coordinates can be made zero whatever the noise, so they are left out, as are mere
   * lower bounds.
   */
  double deviation() {
    double[] sorted = new double[sizes.length];
    int count = 0;
    for (int e = 0; e < sizes.length; e++) {
      if (graph.upper[e] < Double.POSITIVE_INFINITY) {
        sorted[count++] = sizes[e];
      }
    }
    Arrays.sort(sorted, 0, count);
    int absorbed = Math.min(count - 1, graph.degreesOfFreedom());
    return count == 0
        ? NEGLIGIBLE
        : Math.max(NEGLIGIBLE, 1.48 * sorted[(absorbed + count - 1) / 2]);
  }

  /**
   * The inverse of the errors' likelihood under Student's t with two degrees of freedom, at its
   * best scale. It compares robust fits whatever scale each was made at.
   */
  double inverseLikelihood() {
    double count = Math.max(1, graph.boundedEdges());
    double scale = deviation();
    for (int i = 0; i < 12; i++) {
      double sum = 0;
      for (double size : sizes) {
        sum += size * size / (size * size + scale * scale);
      }
      scale = Math.max(NEGLIGIBLE, scale * 3 * sum / count);
    }
    double logarithms = 0;
    for (double size : sizes) {
      logarithms += Math.log1p(size * size / (scale * scale));
    }
    return scale * Math.exp(1.5 * logarithms / count);
  }
}
