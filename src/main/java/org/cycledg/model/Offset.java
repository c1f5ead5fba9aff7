package org.cycledg.model;

/** A signed difference in one dimension, as between two clocks: {@code to} less {@code from}. */
public enum Offset implements MeasurementKind {
  OFFSET;

  @Override
  public double predict(double[] ends, double[] gradient) {
    gradient[0] = -1;
    gradient[1] = 1;
    return ends[1] - ends[0];
  }

  @Override
  public boolean suits(int dimension) {
    return dimension == 1;
  }

  @Override
  public boolean isLinear() {
    return true;
  }

  @Override
  public double greatestDistance(double lower, double upper) {
    return Math.max(upper, -lower);
  }

  @Override
  public boolean hasInstrumentErrors() {
    return true;
  }
}
