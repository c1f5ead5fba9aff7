package org.cycledg.formulation;

/** Eq. (5): the sum of y_k^2. */
public final class SquaredLength implements Length {
  @Override
  public double target(double distance) {
    return distance * distance;
  }

  @Override
  public double value(double[] y, int at, int dimension) {
    double sum = 0;
    for (int i = at; i < at + dimension; i++) {
      sum += y[i] * y[i];
    }
    return sum;
  }

  @Override
  public void gradient(double[] y, int at, int dimension, double[] values) {
    for (int i = at; i < at + dimension; i++) {
      values[i] = 2 * y[i];
    }
  }

  @Override
  public boolean isSeparable() {
    return true;
  }

  @Override
  public void hessian(double[] y, int at, int dimension, double factor, double[] values, int to) {
    for (int k = 0; k < dimension; k++) {
      values[to + k] = 2 * factor;
    }
  }
}
