package org.cycledg.linalg;

/**
 * The singular value decomposition A = U S V^T of a small square matrix, by one-sided Jacobi
 * rotations. Of a positive semidefinite matrix, V and S are the eigenvectors and eigenvalues.
 * Reusable, so that a hot loop need not allocate.
 */
public final class Svd {
  private static final int MAX_SWEEPS = 40;

  /** Set these to the columns of A. Afterwards they are the columns of U S. */
  public final double[][] columns;

  /** The columns of V. */
  public final double[][] vectors;

  /** The singular values, largest first. */
  public final double[] values;

  public Svd(int order) {
    columns = new double[order][order];
    vectors = new double[order][order];
    values = new double[order];
  }

  public void decompose() {
    int order = values.length;
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < order; j++) {
        vectors[i][j] = i == j ? 1 : 0;
      }
    }
    double total = 0;
    for (double[] column : columns) {
      total += Vectors.dot(column, column);
    }
    boolean rotated = true;
    for (int sweep = 0; sweep < MAX_SWEEPS && rotated; sweep++) {
      rotated = false;
      for (int i = 1; i < order; i++) {
        for (int j = 0; j < i; j++) {
          rotated |= orthogonalize(j, i, 1e-32 * total);
        }
      }
    }
    for (int i = 0; i < order; i++) {
      values[i] = Math.sqrt(Vectors.dot(columns[i], columns[i]));
      for (int j = i; j > 0 && values[j] > values[j - 1]; j--) {
        double value = values[j];
        values[j] = values[j - 1];
        values[j - 1] = value;
        swapWithPrevious(columns, j);
        swapWithPrevious(vectors, j);
      }
    }
  }

  private boolean orthogonalize(int i, int j, double negligible) {
    double a = Vectors.dot(columns[i], columns[i]);
    double b = Vectors.dot(columns[j], columns[j]);
    double c = Vectors.dot(columns[i], columns[j]);
    if (!(c * c > 1e-30 * a * b) || a <= negligible || b <= negligible) {
      return false;
    }
    double zeta = (b - a) / (2 * c);
    double tangent = (zeta < 0 ? -1 : 1) / (Math.abs(zeta) + Math.sqrt(1 + zeta * zeta));
    double cosine = 1 / Math.sqrt(1 + tangent * tangent);
    rotate(columns[i], columns[j], cosine, cosine * tangent);
    rotate(vectors[i], vectors[j], cosine, cosine * tangent);
    return true;
  }

  private static void rotate(double[] x, double[] y, double cosine, double sine) {
    for (int k = 0; k < x.length; k++) {
      double first = x[k];
      x[k] = cosine * first - sine * y[k];
      y[k] = sine * first + cosine * y[k];
    }
  }

  private static void swapWithPrevious(double[][] rows, int j) {
    double[] row = rows[j];
    rows[j] = rows[j - 1];
    rows[j - 1] = row;
  }
}
