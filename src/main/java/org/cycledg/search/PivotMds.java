package org.cycledg.search;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.cycledg.graph.DistanceGraph;
import org.cycledg.linalg.Svd;
import org.cycledg.linalg.Vectors;

/**
 * Classical scaling of the shortest paths from a few far-apart vertices (Brandes and Pich, 2006): a
 * rough shape of a connected graph, without folds, in any number of dimensions.
 */
final class PivotMds {
  private PivotMds() {}

  static double[] embed(
      DistanceGraph graph, int dimension, SplittableRandom random, Effort effort) {
    int n = graph.vertices;
    int pivots = Math.min(n, 2 * dimension + Math.min(24, 4 + n / 20));
    double[][] columns = centredSquares(graph, pivots, random, effort);
    Svd svd = new Svd(pivots);
    for (int i = 0; i < pivots; i++) {
      for (int j = 0; j <= i; j++) {
        svd.columns[i][j] = Vectors.dot(columns[i], columns[j]);
        svd.columns[j][i] = svd.columns[i][j];
      }
    }
    svd.decompose();
    double[] x = new double[n * dimension];
    for (int k = 0; k < Math.min(dimension, pivots) && svd.values[k] > 1e-14 * svd.values[0]; k++) {
      // The k-th value is the fourth power of the spread along axis k; the projection has its
      // square.
      double scale = Math.pow(svd.values[k], -0.25);
      for (int p = 0; p < pivots; p++) {
        double factor = scale * svd.vectors[k][p];
        for (int v = 0; v < n; v++) {
          x[v * dimension + k] += factor * columns[p][v];
        }
      }
    }
    fitScale(graph, x, dimension);
    // Vertices with the same paths would coincide, and then feel no force.
    for (int i = 0; i < x.length; i++) {
      x[i] += random.nextDouble(-0.01, 0.01);
    }
    return x;
  }

  private static double[][] centredSquares(
      DistanceGraph graph, int pivots, SplittableRandom random, Effort effort) {
    int n = graph.vertices;
    ShortestPaths paths = new ShortestPaths(graph);
    double[][] columns = new double[pivots][];
    double[] nearest = new double[n];
    double[] rowMeans = new double[n];
    Arrays.fill(nearest, Double.POSITIVE_INFINITY);
    int pivot = random.nextInt(n);
    for (int p = 0; p < pivots; p++) {
      double[] column = p > 0 && effort.isOver() ? new double[n] : paths.from(pivot);
      effort.spend(graph.edges + 10L * n);
      double mean = 0;
      for (int v = 0; v < n; v++) {
        nearest[v] = Math.min(nearest[v], column[v]);
        column[v] *= column[v];
        mean += column[v] / n;
      }
      for (int v = 0; v < n; v++) {
        pivot = nearest[v] > nearest[pivot] ? v : pivot;
        column[v] -= mean;
        rowMeans[v] += column[v] / pivots;
      }
      columns[p] = column;
    }
    for (double[] column : columns) {
      Vectors.add(column, -1, rowMeans, column);
    }
    return columns;
  }

  private static void fitScale(DistanceGraph graph, double[] x, int dimension) {
    double wanted = 0;
    double actual = 1e-100;
    for (int e = 0; e < graph.edges; e++) {
      wanted += graph.typicalLength(e);
      actual +=
          Math.sqrt(
              EdgeKernels.squaredDistance(
                  x, graph.tail[e] * dimension, graph.head[e] * dimension, dimension));
    }
    for (int i = 0; i < x.length; i++) {
      x[i] *= wanted / actual;
    }
  }
}
