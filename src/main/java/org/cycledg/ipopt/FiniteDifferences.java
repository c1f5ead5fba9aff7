package org.cycledg.ipopt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Estimates a sparse Jacobian to second order, without leaving the variables' bounds. Variables
 * that share no row move together (Curtis, Powell and Reid, 1974), so a banded Jacobian takes a few
 * evaluations whatever its size.
 */
final class FiniteDifferences implements VectorFunction {
  /** About the cube root of the machine's precision. */
  private static final double RELATIVE_STEP = 6e-6;

  private final VectorFunction function;
  private final int rows;
  private final Sparsity sparsity;
  private final double[] lower;
  private final double[] upper;

  /** The entries of each group of variables. Of entries in the same place, only the first. */
  private final List<List<Integer>> groups = new ArrayList<>();

  FiniteDifferences(
      VectorFunction function, int rows, Sparsity sparsity, double[] lower, double[] upper) {
    this.function = function;
    this.rows = rows;
    this.sparsity = sparsity;
    this.lower = lower;
    this.upper = upper;
    List<List<Integer>> byColumn = new ArrayList<>();
    for (int column = 0; column < lower.length; column++) {
      byColumn.add(new ArrayList<>());
    }
    Set<Long> places = new HashSet<>();
    for (int entry = 0; entry < sparsity.size(); entry++) {
      if (places.add((long) sparsity.row(entry) * lower.length + sparsity.column(entry))) {
        byColumn.get(sparsity.column(entry)).add(entry);
      }
    }
    BitSet[] groupsInRow = new BitSet[rows];
    Arrays.setAll(groupsInRow, row -> new BitSet());
    for (List<Integer> entries : byColumn) {
      BitSet taken = new BitSet();
      entries.forEach(entry -> taken.or(groupsInRow[sparsity.row(entry)]));
      int group = taken.nextClearBit(0);
      entries.forEach(entry -> groupsInRow[sparsity.row(entry)].set(group));
      if (group == groups.size()) {
        groups.add(new ArrayList<>());
      }
      groups.get(group).addAll(entries);
    }
  }

  @Override
  public void evaluate(double[] x, double[] values) {
    double[] moved = x.clone();
    double[] here = new double[rows];
    double[] first = new double[rows];
    double[] second = new double[rows];
    function.evaluate(x, here);
    for (List<Integer> entries : groups) {
      for (int side = 0; side < 2; side++) {
        for (int entry : entries) {
          int i = sparsity.column(entry);
          moved[i] = x[i] + offset(x[i], i, side);
        }
        function.evaluate(moved, side == 0 ? first : second);
      }
      for (int entry : entries) {
        int i = sparsity.column(entry);
        int row = sparsity.row(entry);
        double a = offset(x[i], i, 0);
        double b = offset(x[i], i, 1);
        // The slope at 0 of the parabola through the three points.
        values[entry] =
            ((first[row] - here[row]) * b / a - (second[row] - here[row]) * a / b) / (b - a);
        moved[i] = x[i];
      }
    }
  }

  /** One step to each side, or, next to a bound, two away from it. */
  private double offset(double value, int variable, int side) {
    double step = RELATIVE_STEP * Math.max(1, Math.abs(value));
    double width = upper[variable] - lower[variable];
    step = width > 0 ? Math.max(Math.min(step, width / 4), 1e-6 * step) : step;
    double inward = value - step < lower[variable] ? 1 : value + step > upper[variable] ? -1 : 0;
    double offset = inward == 0 ? (2 * side - 1) * step : inward * (side + 1) * step;
    return (value + offset) - value;
  }
}
