package org.cycledg.search.start;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.cycledg.fit.RangeKernels;
import org.cycledg.fit.WorkBudget;
import org.cycledg.graph.DistanceGraph;
import org.cycledg.linalg.Svd;
import org.cycledg.linalg.Vectors;

/**
 * Classical scaling of the shortest paths from a few far-apart vertices (Brandes and Pich, 2006): a
 * rough shape of a connected graph, without folds, in any number of dimensions.
 */
public final class PivotMds {
  /** There are 2 K + FEW_PIVOTS + vertices / VERTICES_PER_PIVOT pivots, up to a limit. */
  private static final int FEW_PIVOTS = 4;

  private static final int VERTICES_PER_PIVOT = 20;
  private static final int MOST_PIVOTS = 24;

  /** Pivots times vertices stay near this: on a large network, a descent mends more cheaply. */
  private static final int MOST_PIVOT_VERTICES = 120_000;

  /** An axis with less than this share of the first one's value is rounding. */
  private static final double EMPTY_AXIS = 1e-14;

  /** In mean distances. */
  private static final double JITTER = 0.01;

  private static final long HEAP_WORK = 10;

  private PivotMds() {}

  public static double[] embed(
      DistanceGraph graph, int dimension, SplittableRandom random, WorkBudget budget) {
    int n = graph.vertices;
    int most = Math.max(2 * FEW_PIVOTS, Math.min(MOST_PIVOTS, MOST_PIVOT_VERTICES / n));
    int pivots = Math.min(n, 2 * dimension + Math.min(most, FEW_PIVOTS + n / VERTICES_PER_PIVOT));
    double[][] columns = centredSquares(graph, pivots, random, budget);
    Svd svd = new Svd(pivots);
    for (int i = 0; i < pivots; i++) {
      for (int j = 0; j <= i; j++) {
        svd.columns[i][j] = Vectors.dot(columns[i], columns[j]);
        svd.columns[j][i] = svd.columns[i][j];
      }
    }
    svd.decompose();
    double[] x = new double[n * dimension];
    for (int k = 0;
        k < Math.min(dimension, pivots) && svd.values[k] > EMPTY_AXIS * svd.values[0];
        k++) {
      // Value k is the fourth power of the spread along axis k; the projection has its square.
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
      x[i] += random.nextDouble(-JITTER, JITTER);
    }
    return x;
  }

  private static double[][] centredSquares(
      DistanceGraph graph, int pivots, SplittableRandom random, WorkBudget budget) {
    int n = graph.vertices;
    ShortestPaths paths = new ShortestPaths(graph);
    double[][] columns = new double[pivots][];
    double[] nearest = new double[n];
    double[] rowMeans = new double[n];
    Arrays.fill(nearest, Double.POSITIVE_INFINITY);
    int pivot = random.nextInt(n);
    for (int p = 0; p < pivots; p++) {
      double[] column = p > 0 && budget.shouldStop() ? new double[n] : paths.from(pivot);
      budget.spend(graph.edges + HEAP_WORK * n);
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
    double actual = Math.sqrt(RangeKernels.TINY);
    for (int e = 0; e < graph.edges; e++) {
      wanted += graph.typicalLength(e);
      actual +=
          Math.sqrt(
              RangeKernels.squaredDistance(
                  x, graph.tail[e] * dimension, graph.head[e] * dimension, dimension));
    }
    for (int i = 0; i < x.length; i++) {
      x[i] *= wanted / actual;
    }
  }
}
