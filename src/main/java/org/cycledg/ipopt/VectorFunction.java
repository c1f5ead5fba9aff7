package org.cycledg.ipopt;

/** A gradient, the constraints' values, or the Jacobian's entries. */
@FunctionalInterface
public interface VectorFunction {
  /** Writes every element of {@code values}. Both arrays are reused; {@code x} must not change. */
  void evaluate(double[] x, double[] values);
}
