package org.cycledg.linalg;

import java.util.List;

/** Whole-array arithmetic, in loops that the JIT compiler unrolls or vectorizes. */
public final class Vectors {
  private Vectors() {}

  public static double dot(double[] a, double[] b) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i + 4 <= a.length; i += 4) {
      s0 += a[i] * b[i];
      s1 += a[i + 1] * b[i + 1];
      s2 += a[i + 2] * b[i + 2];
      s3 += a[i + 3] * b[i + 3];
    }
    for (; i < a.length; i++) {
      s0 += a[i] * b[i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  /** target = a + factor * b. The target may be a or b. */
  public static void add(double[] a, double factor, double[] b, double[] target) {
    for (int i = 0; i < target.length; i++) {
      target[i] = a[i] + factor * b[i];
    }
  }

  /** target = factor * a * b, element by element. */
  public static void multiply(double factor, double[] a, double[] b, double[] target) {
    for (int i = 0; i < target.length; i++) {
      target[i] = factor * a[i] * b[i];
    }
  }

  public static double[] cross(double[] a, double[] b) {
    return new double[] {
      a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]
    };
  }

  /** The unit vector along an axis. */
  public static double[] unit(int dimension, int axis) {
    double[] unit = new double[dimension];
    unit[axis] = 1;
    return unit;
  }

  /** These vertices' points, one after another. */
  public static double[] gather(double[] whole, int[] vertices, int dimension) {
    double[] part = new double[vertices.length * dimension];
    for (int v = 0; v < vertices.length; v++) {
      for (int k = 0; k < dimension; k++) {
        part[v * dimension + k] = whole[vertices[v] * dimension + k];
      }
    }
    return part;
  }

  /** The inverse of {@link #gather}. */
  public static void scatter(double[] part, int[] vertices, int dimension, double[] whole) {
    for (int v = 0; v < vertices.length; v++) {
      for (int k = 0; k < dimension; k++) {
        whole[vertices[v] * dimension + k] = part[v * dimension + k];
      }
    }
  }

  /**
   * Appends to an orthonormal basis what of a vector lies outside its span, unless that is no
   * longer than {@code negligible}. Returns whether it did.
   */
  public static boolean extendBasis(List<double[]> basis, double[] vector, double negligible) {
    double[] rest = vector.clone();
    // The second pass removes what rounding left of the first.
    for (int pass = 0; pass < 2; pass++) {
      for (double[] axis : basis) {
        add(rest, -dot(rest, axis), axis, rest);
      }
    }
    double length = Math.sqrt(dot(rest, rest));
    for (int k = 0; k < rest.length; k++) {
      rest[k] /= length;
    }
    return length > negligible && basis.add(rest);
  }

  /** The mean of points that are stored one after another. */
  public static double[] centroid(double[] points, int dimension) {
    double[] mean = new double[dimension];
    for (int i = 0; i < points.length; i += dimension) {
      for (int k = 0; k < dimension; k++) {
        mean[k] += points[i + k];
      }
    }
    for (int k = 0; k < dimension; k++) {
      mean[k] /= Math.max(1, points.length / dimension);
    }
    return mean;
  }

  /** The same points with their last coordinates dropped, or zeros added. */
  public static double[] resize(double[] points, int dimension, int newDimension) {
    int count = points.length / dimension;
    double[] resized = new double[count * newDimension];
    for (int v = 0; v < count; v++) {
      for (int k = 0; k < Math.min(dimension, newDimension); k++) {
        resized[v * newDimension + k] = points[v * dimension + k];
      }
    }
    return resized;
  }

  /**
   * The value of this rank, from 0, among the first {@code count}, which it reorders. This is
   * Hoare's selection, in expected linear time.
   */
  public static double select(double[] values, int count, int rank) {
    int low = 0;
    int high = count - 1;
    while (low < high) {
      double pivot = values[rank];
      int i = low;
      int j = high;
      while (i <= j) {
        while (values[i] < pivot) {
          i++;
        }
        while (values[j] > pivot) {
          j--;
        }
        if (i <= j) {
          double swapped = values[i];
          values[i++] = values[j];
          values[j--] = swapped;
        }
      }
      low = j < rank ? i : low;
      high = rank < i ? j : high;
    }
    return values[rank];
  }

  public static double squaredDistance(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += (a[i] - b[i]) * (a[i] - b[i]);
    }
    return sum;
  }
}
