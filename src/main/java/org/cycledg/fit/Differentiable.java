package org.cycledg.fit;

/** What a minimizer evaluates: a whole {@link Objective}, or a {@link Subproblem} of one. */
interface Differentiable {
  /** Returns the cost, and sets the gradient, which is zero where x is fixed. */
  double evaluate(double[] x, double[] gradient);

  /** The number of residuals over which the cost is averaged. */
  int measurements();

  double largestError(double[] x);
}
