package org.cycledg.formulation;

/**
 * The max-norm with its corners rounded: epsilon times the log of the mean of cosh(y_k / epsilon).
 */
public record SmoothMax(double epsilon) implements Length {
  @Override
  public double target(double distance) {
    return distance;
  }

  private static double largest(double[] y, int at, int dimension) {
    double largest = 0;
    for (int i = at; i < at + dimension; i++) {
      largest = Math.max(largest, Math.abs(y[i]));
    }
    return largest;
  }

  /**
   * Twice cosh (sign 1) or sinh (sign -1), scaled down by the largest term so as not to overflow.
   */
  private double term(double y, double sign, double largest) {
    return Math.exp((y - largest) / epsilon) + sign * Math.exp((-y - largest) / epsilon);
  }

  private double total(double[] y, int at, int dimension, double largest) {
    double sum = 0;
    for (int i = at; i < at + dimension; i++) {
      sum += term(y[i], 1, largest);
    }
    return sum;
  }

  @Override
  public double value(double[] y, int at, int dimension) {
    double largest = largest(y, at, dimension);
    return largest + epsilon * Math.log(total(y, at, dimension, largest) / (2 * dimension));
  }

  @Override
  public void gradient(double[] y, int at, int dimension, double[] values) {
    double largest = largest(y, at, dimension);
    double total = total(y, at, dimension, largest);
    for (int i = at; i < at + dimension; i++) {
      values[i] = term(y[i], -1, largest) / total;
    }
  }

  @Override
  public boolean isSeparable() {
    return false;
  }

  @Override
  public void hessian(double[] y, int at, int dimension, double factor, double[] values, int to) {
    double largest = largest(y, at, dimension);
    double total = total(y, at, dimension, largest);
    int entry = to;
    for (int i = at; i < at + dimension; i++) {
      for (int j = at; j <= i; j++) {
        double own = i == j ? term(y[i], 1, largest) / total : 0;
        values[entry++] =
            factor
                / epsilon
                * (own - term(y[i], -1, largest) * term(y[j], -1, largest) / (total * total));
      }
    }
  }
}
