package org.cycledg.testing;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cycledg.linalg.Vectors;
import org.cycledg.model.Anchors;
import org.cycledg.model.Instance;
import org.cycledg.model.Measurements;
import org.cycledg.model.Realization;

/** A textbook adjustment by numerical derivatives and dense algebra, as independent truth. */
public final class DenseAdjustment {
  private static final double STEP = 1e-6;

  private final Instance instance;
  private final double[] known;
  private final double[] knownSd;
  private final int[] free;

  /** For distances, anchors of every sort, and an offset, which is the last unknown. */
  public DenseAdjustment(Instance instance) {
    this.instance = instance;
    int dimension = instance.dimension();
    known = new double[instance.vertexCount() * dimension + 1];
    knownSd = new double[known.length];
    Arrays.fill(known, Double.NaN);
    known[known.length - 1] = instance.instrumentErrors().isEmpty() ? 0 : Double.NaN;
    Anchors anchors = instance.knownPositions();
    for (int i = 0; i < anchors.size() * dimension; i++) {
      int at =
          instance.labels().indexOf(anchors.labels().get(i / dimension)) * dimension
              + i % dimension;
      known[at] = anchors.coordinate(i / dimension, i % dimension);
      knownSd[at] = anchors.sd(i / dimension, i % dimension);
    }
    free =
        IntStream.range(0, known.length)
            .filter(i -> Double.isNaN(known[i]) || knownSd[i] > 0)
            .toArray();
  }

  public double[] unknowns(Realization points, double offset) {
    double[] x = Arrays.copyOf(points.select(instance.labels()).coordinates(), known.length);
    x[x.length - 1] = offset;
    return x;
  }

  private double[] residuals(double[] x) {
    Measurements given = instance.measurements();
    int dimension = instance.dimension();
    double[] residuals = new double[given.size() + known.length];
    for (int i = 0; i < given.size(); i++) {
      double square = 0;
      for (int k = 0; k < dimension; k++) {
        square += Math.pow(x[given.from(i) * dimension + k] - x[given.to(i) * dimension + k], 2);
      }
      residuals[i] =
          (Math.sqrt(square) + x[x.length - 1] - given.lower(i)) * Math.sqrt(given.weight(i));
    }
    for (int i = 0; i < known.length; i++) {
      residuals[given.size() + i] = knownSd[i] > 0 ? (x[i] - known[i]) / knownSd[i] : 0;
    }
    return residuals;
  }

  public double chiSquare(double[] x) {
    return Arrays.stream(residuals(x)).map(r -> r * r).sum();
  }

  /** One column per free unknown. */
  private double[][] jacobian(double[] x) {
    double[][] columns = new double[free.length][];
    for (int j = 0; j < free.length; j++) {
      double[] moved = x.clone();
      moved[free[j]] += STEP;
      double[] above = residuals(moved);
      moved[free[j]] -= 2 * STEP;
      double[] below = residuals(moved);
      columns[j] =
          IntStream.range(0, above.length)
              .mapToDouble(i -> (above[i] - below[i]) / (2 * STEP))
              .toArray();
    }
    return columns;
  }

  private static double[][] normalMatrix(double[][] columns, double damping) {
    double[][] matrix = new double[columns.length][columns.length];
    for (int i = 0; i < columns.length; i++) {
      for (int j = 0; j < columns.length; j++) {
        matrix[i][j] = Vectors.dot(columns[i], columns[j]) + (i == j ? damping : 0);
      }
    }
    return matrix;
  }

  /** The minimum nearest to a start, by Levenberg's method. */
  public double[] descend(double[] start) {
    double[] x = start;
    double damping = 1e-3;
    for (int i = 0; i < 300 && damping < 1e9; i++) {
      double[][] columns = jacobian(x);
      double[] residuals = residuals(x);
      double[] step =
          Dense.solve(
              normalMatrix(columns, damping),
              Arrays.stream(columns)
                  .mapToDouble(column -> Vectors.dot(column, residuals))
                  .toArray());
      double[] trial = x.clone();
      for (int j = 0; j < free.length; j++) {
        trial[free[j]] -= step[j];
      }
      double gain = chiSquare(x) - chiSquare(trial);
      if (Math.abs(gain) < 1e-9 * chiSquare(x)) {
        break;
      }
      x = gain > 0 ? trial : x;
      damping *= gain > 0 ? 0.1 : 10;
    }
    return x;
  }

  /** The covariance of two unknowns, at a variance of unit weight of 1. */
  public double cofactor(double[] x, int first, int second) {
    double[] unit = Vectors.unit(free.length, Arrays.binarySearch(free, first));
    return Dense.solve(normalMatrix(jacobian(x), 0), unit)[Arrays.binarySearch(free, second)];
  }
}
