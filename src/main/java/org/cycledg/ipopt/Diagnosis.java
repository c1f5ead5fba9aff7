package org.cycledg.ipopt;

/** Finds the cause of a value or a derivative that is not finite, for a result's message. */
@FunctionalInterface
public interface Diagnosis {
  /** The function that stands for the objective. */
  int OBJECTIVE = -1;

  /** The function that stands for the objective and all constraints, as in the Hessian. */
  int LAGRANGIAN = -2;

  /**
   * Returns a clause that can follow "because", or an empty text.
   *
   * @param function a constraint's index, {@link #OBJECTIVE} or {@link #LAGRANGIAN}
   * @param order 0 for the value, 1 for a first derivative, and 2 for a second
   */
  String causeAt(double[] x, int function, int order);
}
