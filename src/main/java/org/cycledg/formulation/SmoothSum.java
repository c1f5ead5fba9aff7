package org.cycledg.formulation;

/** The 1-norm with its corners rounded: the sum of sqrt(y_k^2 + epsilon^2) - epsilon. */
public record SmoothSum(double epsilon) implements Length {
  @Override
  public double target(double distance) {
    return distance;
  }

  private double root(double y) {
    return Math.sqrt(y * y + epsilon * epsilon);
  }

  @Override
  public double value(double[] y, int at, int dimension) {
    double sum = 0;
    for (int i = at; i < at + dimension; i++) {
      sum += root(y[i]) - epsilon;
    }
    return sum;
  }

  @Override
  public void gradient(double[] y, int at, int dimension, double[] values) {
    for (int i = at; i < at + dimension; i++) {
      values[i] = y[i] / root(y[i]);
    }
  }

  @Override
  public boolean isSeparable() {
    return true;
  }

  @Override
  public void hessian(double[] y, int at, int dimension, double factor, double[] values, int to) {
    for (int k = 0; k < dimension; k++) {
      double root = root(y[at + k]);
      values[to + k] = factor * epsilon * epsilon / (root * root * root);
    }
  }
}
