package org.cycledg.ipopt.numeric;

import java.util.Arrays;

/**
 * Curtis and Reid's scaling (1972), with least absolute errors in place of least squares, so that
 * one odd number does not pull the factors.
 *
 * <p>Each number asks that |number| × column^power × row = 1 for the factors of its column and its
 * row. In logarithms these are linear equations, which reweighted conjugate gradients solve in time
 * proportional to their count. A change of units shifts the logarithms of the numbers and of the
 * factors alike, so the scaled numbers do not depend on the units.
 */
public final class Equilibration {
  /** Stands for the column or the row of a number that has none. */
  public static final int NONE = -1;

  /** Factors are wanted only to within a factor of two or so, which these limits allow for. */
  private static final int REWEIGHTINGS = 3;

  private static final int MAX_GRADIENT_STEPS = 25;

  /** An error in a natural logarithm counts as its square below this size, and as itself above. */
  private static final double QUADRATIC_BELOW = 0.5;

  /** The weight that holds a factor at its present value where no number determines it. */
  private static final double INERTIA = 1e-4;

  /** The iteration ends when no logarithm would change by this much on its own. */
  private static final double PRECISION = 0.05;

  /** The logarithms of the factors, and a last entry that is always 0 and stands for NONE. */
  private final double[] logarithms;

  private final boolean[] pinned;
  private boolean fitted;
  private int count;
  private int[] columns = new int[16];
  private int[] rows = new int[columns.length];
  private double[] powers = new double[columns.length];
  private double[] numbers = new double[columns.length];
  private double[] weights = new double[columns.length];

  /** Columns and rows are numbered together, from 0 to factors - 1. Each factor starts at 1. */
  public Equilibration(int factors) {
    logarithms = new double[factors + 1];
    pinned = new boolean[factors + 1];
    pinned[factors] = true;
  }

  /** Sets a factor. {@link #solve} starts from it, and keeps it if it is pinned. */
  public void set(int index, double factor, boolean pin) {
    logarithms[index] = Math.log(factor);
    pinned[index] = pin;
  }

  public double factor(int index) {
    return Math.exp(logarithms[index]);
  }

  /** Adds the equation of one number. A number that is 0 or not finite says nothing. */
  public void add(double number, int column, int power, int row, double weight) {
    if (number == 0 || !Double.isFinite(number)) {
      return;
    } else if (count == columns.length) {
      columns = Arrays.copyOf(columns, 2 * count);
      rows = Arrays.copyOf(rows, 2 * count);
      powers = Arrays.copyOf(powers, 2 * count);
      numbers = Arrays.copyOf(numbers, 2 * count);
      weights = Arrays.copyOf(weights, 2 * count);
    }
    columns[count] = column == NONE ? logarithms.length - 1 : column;
    rows[count] = row == NONE ? logarithms.length - 1 : row;
    powers[count] = power;
    numbers[count] = Math.log(Math.abs(number));
    weights[count++] = weight;
  }

  /** Forgets the equations, and keeps the factors. */
  public void clear() {
    count = 0;
  }

  /** Fits the factors to the equations. The first fit begins with plain least squares. */
  public void solve() {
    for (int round = fitted ? 1 : 0; round <= REWEIGHTINGS; round++) {
      solveLeastSquares(round > 0);
    }
    fitted = true;
  }

  /** Sets an equation's effective weight, and adds its part of the normal equations. */
  private void weigh(
      int e, boolean reweighted, double[] effective, double[] residual, double[] diagonal) {
    double error = numbers[e] + powers[e] * logarithms[columns[e]] + logarithms[rows[e]];
    effective[e] = weights[e] / (reweighted ? Math.max(QUADRATIC_BELOW, Math.abs(error)) : 1);
    residual[columns[e]] -= powers[e] * effective[e] * error;
    residual[rows[e]] -= effective[e] * error;
    diagonal[columns[e]] += powers[e] * powers[e] * effective[e];
    diagonal[rows[e]] += effective[e];
  }

  /** Conjugate gradients on the normal equations, with their diagonal as the preconditioner. */
  private void solveLeastSquares(boolean reweighted) {
    int size = logarithms.length;
    double[] effective = new double[count];
    double[] residual = new double[size];
    double[] diagonal = new double[size];
    for (int e = 0; e < count; e++) {
      weigh(e, reweighted, effective, residual, diagonal);
    }
    double[] direction = new double[size];
    double[] product = new double[size];
    double previous = Double.POSITIVE_INFINITY;
    for (int step = 0; step < MAX_GRADIENT_STEPS; step++) {
      double norm = 0;
      double largest = 0;
      for (int i = 0; i < size; i++) {
        product[i] = pinned[i] ? 0 : residual[i] / (diagonal[i] + INERTIA);
        norm += product[i] * residual[i];
        largest = Math.max(largest, Math.abs(product[i]));
      }
      if (largest < PRECISION) {
        return;
      }
      for (int i = 0; i < size; i++) {
        direction[i] = product[i] + norm / previous * direction[i];
      }
      previous = norm;
      double length = norm / multiply(effective, direction, product);
      for (int i = 0; i < size; i++) {
        logarithms[i] += length * direction[i];
        residual[i] -= length * product[i];
      }
    }
  }

  /** Writes the normal matrix times a vector, and returns the vector's product with that. */
  private double multiply(double[] effective, double[] vector, double[] product) {
    double curvature = 0;
    for (int i = 0; i < vector.length; i++) {
      product[i] = INERTIA * vector[i];
      curvature += product[i] * vector[i];
    }
    for (int e = 0; e < count; e++) {
      double change = powers[e] * vector[columns[e]] + vector[rows[e]];
      product[columns[e]] += effective[e] * powers[e] * change;
      product[rows[e]] += effective[e] * change;
      curvature += effective[e] * change * change;
    }
    return curvature;
  }
}
