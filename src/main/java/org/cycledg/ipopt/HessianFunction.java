package org.cycledg.ipopt;

/** The Hessian of the Lagrangian, {@code objectiveFactor * f(x) + sum(multipliers[i] * g_i(x))}. */
@FunctionalInterface
public interface HessianFunction {
  /** Writes every element of {@code values}. The arrays are reused; the others must not change. */
  void evaluate(double[] x, double objectiveFactor, double[] multipliers, double[] values);
}
