package org.cycledg.linalg;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * {@link FrontKernel#factorInJava} for large fronts. Each column is an array of its own here,
 * because the JIT vectorizes only loops whose arrays all have the same index.
 */
final class WideFront {
  /** From this order on, vector instructions gain more than the copying costs. */
  static final int LEAST_ORDER = 64;

  /** So many columns share one pass over the earlier ones, which are larger than the cache. */
  private static final int GROUP = 16;

  private final double[][] columns;
  private final double[][] sums;
  private final Checkpoint checkpoint;

  WideFront(int largestOrder, int mostPivots, Checkpoint checkpoint) {
    this.checkpoint = checkpoint;
    columns = new double[mostPivots][];
    for (int j = 0; j < mostPivots; j++) {
      checkpoint.pass();
      columns[j] = new double[largestOrder];
    }
    sums = new double[mostPivots == 0 ? 0 : GROUP][largestOrder];
  }

  boolean factor(
      double[] panel,
      int order,
      int pivots,
      double[] update,
      int offset,
      double @Nullable [] floors) {
    for (int first = 0; first < pivots; first += GROUP) {
      checkpoint.pass();
      int count = Math.min(GROUP, pivots - first);
      for (int j = first; j < first + count; j++) {
        System.arraycopy(panel, j * order, columns[j], 0, order);
      }
      subtractProducts(columns, first, first, count, 0, first, order);
      for (int j = first; j < first + count; j++) {
        subtractProducts(columns, j, j, 1, first, j, order);
        if (!FrontKernel.scaleColumn(columns[j], j, order - j, floors, j)) {
          return false;
        }
        System.arraycopy(columns[j], j, panel, j * order + j, order - j);
      }
    }
    int rest = order - pivots;
    for (int first = pivots; first < order; first += GROUP) {
      checkpoint.pass();
      int count = Math.min(GROUP, order - first);
      for (int j = 0; j < count; j++) {
        Arrays.fill(sums[j], first, order, 0);
      }
      subtractProducts(sums, 0, first, count, 0, pivots, order);
      for (int j = first; j < first + count; j++) {
        System.arraycopy(sums[j - first], j, update, offset + (j - pivots) * (rest + 1), order - j);
      }
    }
    return true;
  }

  /** Updates {@code count} columns from {@code first} on with the factor's columns [from, to). */
  private void subtractProducts(
      double[][] targets, int at, int first, int count, int from, int to, int order) {
    int k = from;
    for (; k + 4 <= to; k += 4) {
      for (int j = 0; j < count; j++) {
        subtractFour(targets[at + j], k, first + j, order);
      }
    }
    for (; k < to; k++) {
      for (int j = 0; j < count; j++) {
        subtract(targets[at + j], columns[k], first + j, order);
      }
    }
  }

  private void subtractFour(double[] target, int k, int row, int order) {
    double[] c0 = columns[k];
    double[] c1 = columns[k + 1];
    double[] c2 = columns[k + 2];
    double[] c3 = columns[k + 3];
    double a0 = c0[row];
    double a1 = c1[row];
    double a2 = c2[row];
    double a3 = c3[row];
    for (int i = row; i < order; i++) {
      target[i] -= (a0 * c0[i] + a1 * c1[i]) + (a2 * c2[i] + a3 * c3[i]);
    }
  }

  private static void subtract(double[] target, double[] column, int row, int order) {
    double factor = column[row];
    for (int i = row; i < order; i++) {
      target[i] -= factor * column[i];
    }
  }
}
