package org.cycledg.ipopt;

import org.cycledg.jni.Shim;

/** Where Ipopt stopped, and why. Immutable. If it never began, x is the starting point. */
public final class Result {
  private final Status status;
  private final String message;
  private final int iterations;
  private final Timings timings;
  private final double objective;
  private final double[] x;
  private final double[] lowerMultipliers;
  private final double[] upperMultipliers;
  private final double[] constraints;
  private final double[] multipliers;

  Result(
      Problem problem,
      Shim.Session session,
      Status status,
      String message,
      int iterations,
      Timings timings) {
    this.status = status;
    this.message = message;
    this.iterations = iterations;
    this.timings = timings;
    x = new double[problem.variableCount()];
    lowerMultipliers = new double[x.length];
    upperMultipliers = new double[x.length];
    constraints = new double[problem.constraintCount()];
    multipliers = new double[constraints.length];
    objective = session.solution(x, lowerMultipliers, upperMultipliers, constraints, multipliers);
  }

  public Status status() {
    return status;
  }

  /** What went wrong, where more is known than the status; otherwise empty. */
  public String message() {
    return message;
  }

  public int iterations() {
    return iterations;
  }

  public Timings timings() {
    return timings;
  }

  public double objective() {
    return objective;
  }

  public double[] x() {
    return x.clone();
  }

  /** The values g(x). */
  public double[] constraints() {
    return constraints.clone();
  }

  /** The constraints' multipliers, with the sign that they have in {@link HessianFunction}. */
  public double[] multipliers() {
    return multipliers.clone();
  }

  /** The multipliers of the variables' lower bounds. */
  public double[] lowerBoundMultipliers() {
    return lowerMultipliers.clone();
  }

  /** The multipliers of the variables' upper bounds. */
  public double[] upperBoundMultipliers() {
    return upperMultipliers.clone();
  }

  @Override
  public String toString() {
    return status
        + " after "
        + iterations
        + " iterations, objective "
        + objective
        + (message.isEmpty() ? "" : ": " + message);
  }
}
