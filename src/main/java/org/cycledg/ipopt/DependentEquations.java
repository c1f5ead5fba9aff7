package org.cycledg.ipopt;

import java.util.Arrays;
import java.util.PriorityQueue;
import org.cycledg.collect.DoubleList;
import org.cycledg.collect.IntList;
import org.jspecify.annotations.Nullable;

/**
 * Finds equations that follow from others near a point, by sparse Gaussian elimination on the
 * Jacobian.
 */
final class DependentEquations {
  /** What elimination leaves of a dependent row is the error of finite differences, or less. */
  private static final double NEGLIGIBLE = 1e-7;

  /** Any entry of this share of a row's largest is a stable pivot; the sparsest column is taken. */
  private static final double STABLE = 0.1;

  /** About a second of arithmetic, and some hundreds of megabytes. */
  private static final long MOST_WORK = 500_000_000;

  private static final int MOST_ENTRIES = 20_000_000;

  private final double[] row;
  private final boolean[] present;
  private final IntList columns = new IntList();
  private final int[] columnCounts;

  /**
   * For each column, the pivot row that eliminates it, or -1. Those rows follow, each with its
   * pivot first.
   */
  private final int[] pivotRow;

  private final IntList pivotStarts = new IntList();
  private final IntList pivotColumns = new IntList();
  private final DoubleList pivotValues = new DoubleList();
  private final PriorityQueue<Integer> due = new PriorityQueue<>();
  private long work;

  private DependentEquations(int variables) {
    row = new double[variables];
    present = new boolean[variables];
    columnCounts = new int[variables];
    pivotRow = new int[variables];
    Arrays.fill(pivotRow, -1);
    pivotStarts.add(0);
  }

  /** Their indices; null if the Jacobian is not finite, or too large to tell. */
  static int @Nullable [] of(Problem problem, double[] jacobian, Scaling typical) {
    DependentEquations elimination = new DependentEquations(problem.variableCount());
    Sparsity sparsity = problem.jacobianSparsity;
    int[] first = new int[problem.constraintCount()];
    int[] next = new int[jacobian.length];
    Arrays.fill(first, -1);
    for (int i = 0; i < jacobian.length; i++) {
      if (problem.isEquation(sparsity.rows[i])
          && !problem.isFixed(sparsity.columns[i])
          && jacobian[i] != 0) {
        next[i] = first[sparsity.rows[i]];
        first[sparsity.rows[i]] = i;
        elimination.columnCounts[sparsity.columns[i]]++;
      }
    }
    IntList dependent = new IntList();
    for (int equation = 0; equation < first.length; equation++) {
      double size = 0;
      for (int i = first[equation]; i >= 0; i = next[i]) {
        double entry = jacobian[i] * typical.size(sparsity.columns[i]);
        elimination.add(sparsity.columns[i], entry);
        size = Math.max(size, Math.abs(entry));
      }
      if (!Double.isFinite(size)
          || elimination.work > MOST_WORK
          || elimination.pivotValues.size() > MOST_ENTRIES) {
        return null;
      } else if (problem.isEquation(equation) && !elimination.keepIfIndependent(size)) {
        dependent.add(equation);
      }
    }
    return dependent.toArray();
  }

  private void add(int column, double value) {
    if (!present[column]) {
      present[column] = true;
      columns.add(column);
      if (pivotRow[column] >= 0) {
        due.add(pivotRow[column]);
      }
    }
    row[column] += value;
  }

  private boolean keepIfIndependent(double size) {
    while (!due.isEmpty()) {
      int earlier = due.remove();
      int begin = pivotStarts.get(earlier);
      int end = pivotStarts.get(earlier + 1);
      double factor = row[pivotColumns.get(begin)] / pivotValues.get(begin);
      row[pivotColumns.get(begin)] = 0;
      for (int at = begin + 1; at < end && factor != 0; at++) {
        add(pivotColumns.get(at), -factor * pivotValues.get(at));
      }
      work += end - begin;
    }
    int[] used = columns.toArray();
    double largest = 0;
    for (int column : used) {
      largest = Math.max(largest, Math.abs(row[column]));
    }
    boolean independent = largest > NEGLIGIBLE * size;
    if (independent) {
      keep(used, largest);
    }
    for (int column : used) {
      row[column] = 0;
      present[column] = false;
    }
    columns.clear();
    return independent;
  }

  private void keep(int[] used, double largest) {
    int pivot = -1;
    for (int column : used) {
      if (Math.abs(row[column]) >= STABLE * largest
          && (pivot < 0 || columnCounts[column] < columnCounts[pivot])) {
        pivot = column;
      }
    }
    pivotRow[pivot] = pivotStarts.size() - 1;
    pivotColumns.add(pivot);
    pivotValues.add(row[pivot]);
    for (int column : used) {
      columnCounts[column]--;
      if (column != pivot && row[column] != 0) {
        pivotColumns.add(column);
        pivotValues.add(row[column]);
      }
    }
    pivotStarts.add(pivotColumns.size());
  }
}
