package org.cycledg.linalg;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/**
 * The blocks of a matrix's inverse at its own entries, from its Cholesky factor by the recurrence
 * of Takahashi, Fagan and Chen (1973). It costs about twice the factorization. Of a semidefinite
 * matrix it gives the generalized inverse that holds the dropped unknowns at zero.
 */
public final class SelectedInverse {
  /** So many columns share one pass over a front's inverse, which is larger than the cache. */
  private static final int GROUP = 16;

  private SelectedInverse() {}

  /** Overwrites {@code target} with those blocks; they are zero at pinned vertices. */
  public static void compute(Cholesky factor, BlockMatrix target) {
    int size = factor.plan.blockSize;
    List<Front> fronts = factor.plan.fronts;
    Arrays.fill(target.diagonal, 0);
    Arrays.fill(target.coupling, 0);
    // Parents come before their children here. Each waits on the stack once for each child.
    Deque<double[][]> parents = new ArrayDeque<>();
    for (int f = fronts.size() - 1; f >= 0; f--) {
      Front front = fronts.get(f);
      int order = front.vertices.length * size;
      double[][] inverse = new double[order][];
      for (int i = 0; i < order; i++) {
        if ((i + 1) % GROUP == 0) {
          factor.checkpoint.pass();
        }
        inverse[i] = new double[order];
      }
      if (front.rowsInParent.length > 0) {
        inherit(parents.pop(), front, size, inverse);
      }
      for (int end = front.pivots * size; end > 0; end -= GROUP) {
        factor.checkpoint.pass();
        addColumns(factor.panels[f], Math.max(0, end - GROUP), end, inverse);
      }
      for (int j = 0; j < front.pivots; j++) {
        copyBlock(inverse, j, j, size, 1, target.diagonal, front.vertices[j]);
      }
      for (int i = 0; i < front.entries.length; i += 3) {
        copyBlock(
            inverse,
            front.entries[i + 2],
            front.entries[i + 1],
            size,
            -1,
            target.coupling,
            front.entries[i]);
      }
      for (int child = 0; child < front.children.length; child++) {
        parents.push(inverse);
      }
    }
  }

  private static void inherit(double[][] parent, Front front, int size, double[][] inverse) {
    int pivots = front.pivots * size;
    int[] rows = new int[inverse.length - pivots];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = front.rowsInParent[i / size] * size + i % size;
    }
    for (int i = 0; i < rows.length; i++) {
      double[] source = parent[rows[i]];
      double[] row = inverse[pivots + i];
      for (int j = 0; j < rows.length; j++) {
        row[pivots + j] = source[rows[j]];
      }
    }
  }

  /** Extends the inverse, known from {@code end} on, back to {@code first}: z = -Z l / l_jj. */
  private static void addColumns(double[] panel, int first, int end, double[][] z) {
    int order = z.length;
    int k = end;
    for (; k + 4 <= order; k += 4) {
      for (int j = first; j < end; j++) {
        subtractFour(z[j], panel, j * order + k, z, k, end);
      }
    }
    for (int j = end - 1; j >= first; j--) {
      double[] row = z[j];
      int column = j * order;
      for (int rest = k; rest < order; rest++) {
        subtract(row, panel[column + rest], z[rest], end);
      }
      for (int i = j + 1; i < end; i++) {
        subtract(row, panel[column + i], z[i], end);
        row[i] = -dot(z[i], panel, column, j + 1);
      }
      double inverse = 1 / panel[column + j];
      for (int i = j + 1; i < order; i++) {
        row[i] *= inverse;
        z[i][j] = row[i];
      }
      row[j] = (inverse - dot(row, panel, column, j + 1)) * inverse;
    }
  }

  /** Vectorized, because all rows have the same index. */
  private static void subtractFour(
      double[] target, double[] panel, int at, double[][] z, int k, int from) {
    double a0 = panel[at];
    double a1 = panel[at + 1];
    double a2 = panel[at + 2];
    double a3 = panel[at + 3];
    double[] z0 = z[k];
    double[] z1 = z[k + 1];
    double[] z2 = z[k + 2];
    double[] z3 = z[k + 3];
    for (int i = from; i < target.length; i++) {
      target[i] -= (a0 * z0[i] + a1 * z1[i]) + (a2 * z2[i] + a3 * z3[i]);
    }
  }

  private static void subtract(double[] target, double factor, double[] row, int from) {
    for (int i = from; i < target.length; i++) {
      target[i] -= factor * row[i];
    }
  }

  private static double dot(double[] row, double[] panel, int column, int from) {
    double sum = 0;
    for (int i = from; i < row.length; i++) {
      sum += row[i] * panel[column + i];
    }
    return sum;
  }

  private static void copyBlock(
      double[][] inverse, int row, int column, int size, double sign, double[] blocks, int block) {
    for (int k = 0; k < size; k++) {
      for (int l = 0; l < size; l++) {
        blocks[(block * size + k) * size + l] = sign * inverse[row * size + k][column * size + l];
      }
    }
  }
}
