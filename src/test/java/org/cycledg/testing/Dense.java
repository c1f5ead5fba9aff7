package org.cycledg.testing;

/** Textbook elimination, as independent truth for the sparse code. */
public final class Dense {
  private Dense() {}

  /** Solves a x = b with partial pivoting. */
  public static double[] solve(double[][] a, double[] b) {
    int n = b.length;
    double[][] rows = new double[n][n + 1];
    for (int i = 0; i < n; i++) {
      System.arraycopy(a[i], 0, rows[i], 0, n);
      rows[i][n] = b[i];
    }
    reduce(rows, n, 0);
    double[] x = new double[n];
    for (int i = 0; i < n; i++) {
      x[i] = rows[i][n] / rows[i][i];
    }
    return x;
  }

  /** Destroys its argument. */
  public static int rank(double[][] rows) {
    return rows.length == 0 ? 0 : reduce(rows, rows[0].length, 1e-9);
  }

  private static int reduce(double[][] rows, int columns, double zero) {
    int rank = 0;
    for (int column = 0; column < columns && rank < rows.length; column++) {
      int best = rank;
      for (int i = rank; i < rows.length; i++) {
        best = Math.abs(rows[i][column]) > Math.abs(rows[best][column]) ? i : best;
      }
      double[] pivot = rows[best];
      if (Math.abs(pivot[column]) > zero) {
        rows[best] = rows[rank];
        rows[rank++] = pivot;
        for (double[] row : rows) {
          double factor = row == pivot ? 0 : row[column] / pivot[column];
          for (int j = column; j < row.length && factor != 0; j++) {
            row[j] -= factor * pivot[j];
          }
        }
      }
    }
    return rank;
  }
}
