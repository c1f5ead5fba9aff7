package org.cycledg.ipopt;

import org.jspecify.annotations.Nullable;

/**
 * Where Ipopt stopped, and why. The objective and the constraints are evaluated at x, and are NaN
 * where that is not possible. Immutable. If Ipopt never began, x is the starting point.
 */
public final class Result {
  private final Status status;
  private final String message;
  private final int iterations;
  private final Timings timings;
  private final double objective;
  private final double violation;
  private final double[] x;
  private final double[] lowerMultipliers;
  private final double[] upperMultipliers;
  private final double[] constraints;
  private final double[] multipliers;

  /** Where the solve began. */
  final double[] start;

  /** What a warm start from this result need not find again; null after a stock solve. */
  final @Nullable TypicalSizes sizes;

  Result(Ending ending, Task task) {
    status = ending.status();
    message = ending.message();
    iterations = Math.max(0, task.effort.iteration);
    start = task.start;
    sizes = task.settings.options.stock ? null : task.sizes;
    Evaluation point = ending.point();
    x = point.x;
    objective = point.objective();
    constraints = point.constraints();
    violation = point.violation();
    Multipliers all = point.withFixed(ending.multipliers(), true);
    lowerMultipliers = all.lower();
    upperMultipliers = all.upper();
    multipliers = all.constraints();
    timings = task.effort.timings();
  }

  /** The most by which x breaks a bound or a constraint. */
  public double violation() {
    return violation;
  }

  /**
   * Whether x and the multipliers are worth a warm start. They are after a success, a limit or a
   * stop, and not after divergence or another failure.
   */
  public boolean suitsWarmStart() {
    return (status.isSuccess() || status.isStop() || status == Status.OPTIMALITY_NOT_CONFIRMED)
        && Double.isFinite(Evaluation.largest(x) + Evaluation.largest(multipliers));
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
