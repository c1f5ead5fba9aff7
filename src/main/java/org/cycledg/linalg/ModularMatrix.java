package org.cycledg.linalg;

import java.math.BigInteger;
import java.util.SplittableRandom;

/** A dense matrix of integers modulo the prime 2^31 - 1, whose rank no rounding can blur. */
public final class ModularMatrix {
  public static final int PRIME = Integer.MAX_VALUE;

  private final int[][] rows;
  private final int columns;
  private final int[] pivotColumns;
  private int rank;

  public ModularMatrix(int rows, int columns) {
    this.rows = new int[rows][columns];
    this.columns = columns;
    pivotColumns = new int[rows];
  }

  public void add(int row, int column, long value) {
    rows[row][column] = Math.floorMod(rows[row][column] + value, PRIME);
  }

  /** Brings the matrix to echelon form, and returns its rank. */
  public int reduce() {
    for (int column = 0; column < columns && rank < rows.length; column++) {
      int found = rank;
      while (found < rows.length && rows[found][column] == 0) {
        found++;
      }
      if (found < rows.length) {
        int[] pivot = rows[found];
        rows[found] = rows[rank];
        rows[rank] = pivot;
        long inverse =
            BigInteger.valueOf(pivot[column]).modInverse(BigInteger.valueOf(PRIME)).longValue();
        for (int j = column; j < columns; j++) {
          pivot[j] = fold(pivot[j] * inverse);
        }
        pivotColumns[rank++] = column;
        for (int i = rank; i < rows.length; i++) {
          eliminate(rows[i], pivot, column);
        }
      }
    }
    return rank;
  }

  private void eliminate(int[] row, int[] pivot, int column) {
    long factor = (long) PRIME - row[column];
    for (int j = column; j < columns && factor != PRIME; j++) {
      row[j] = fold(row[j] + factor * pivot[j]);
    }
  }

  private static int fold(long value) {
    long folded = (value & PRIME) + (value >>> 31);
    return (int) (folded >= PRIME ? folded - PRIME : folded);
  }

  /** After {@link #reduce}, a uniformly random vector of the null space. */
  public int[] randomNullVector(SplittableRandom random) {
    int[] vector = random.ints(columns, 0, PRIME).toArray();
    for (int i = rank - 1; i >= 0; i--) {
      long sum = 0;
      for (int j = pivotColumns[i] + 1; j < columns; j++) {
        sum = fold(sum + (long) rows[i][j] * vector[j]);
      }
      vector[pivotColumns[i]] = fold(PRIME - sum);
    }
    return vector;
  }
}
