package org.cycledg.formulation;

/**
 * What the cycle formulation holds equal to each distance: the left side of Eq. (5) or of Eq. (6).
 * Each method reads the K numbers of y from {@code at} on.
 */
public interface Length {
  /** The value that a vector of this length should have. */
  double target(double distance);

  double value(double[] y, int at, int dimension);

  /** Writes to the same places that it reads. */
  void gradient(double[] y, int at, int dimension, double[] values);

  /** Whether {@link #hessian} writes the diagonal alone, and not the lower triangle row by row. */
  boolean isSeparable();

  /** Writes the Hessian times a factor, from {@code to} on. */
  void hessian(double[] y, int at, int dimension, double factor, double[] values, int to);
}
