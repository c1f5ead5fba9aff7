package org.cycledg.ipopt;

/** Why Ipopt stopped: its {@code ApplicationReturnStatus}. */
public enum Status {
  SOLVE_SUCCEEDED(0),
  SOLVED_TO_ACCEPTABLE_LEVEL(1),
  INFEASIBLE_PROBLEM_DETECTED(2),
  SEARCH_DIRECTION_BECOMES_TOO_SMALL(3),
  DIVERGING_ITERATES(4),
  USER_REQUESTED_STOP(5),
  FEASIBLE_POINT_FOUND(6),
  /**
   * Ipopt claimed an optimum, but the point fails a check, and no remedy has helped. The result's
   * message gives the reason. This is not one of Ipopt's own codes.
   */
  OPTIMALITY_NOT_CONFIRMED(7),
  MAXIMUM_ITERATIONS_EXCEEDED(-1),
  RESTORATION_FAILED(-2),
  ERROR_IN_STEP_COMPUTATION(-3),
  MAXIMUM_CPUTIME_EXCEEDED(-4),
  /** The limit of {@link Options#withTimeLimit} has passed. */
  MAXIMUM_WALLTIME_EXCEEDED(-5),
  NOT_ENOUGH_DEGREES_OF_FREEDOM(-10),
  INVALID_PROBLEM_DEFINITION(-11),
  INVALID_OPTION(-12),
  INVALID_NUMBER_DETECTED(-13),
  UNRECOVERABLE_EXCEPTION(-100),
  NONIPOPT_EXCEPTION_THROWN(-101),
  INSUFFICIENT_MEMORY(-102),
  INTERNAL_ERROR(-199);

  private final int code;

  Status(int code) {
    this.code = code;
  }

  /** Ipopt's number for this status. */
  public int code() {
    return code;
  }

  /** Whether the result is a local optimum, within the desired or the acceptable tolerances. */
  public boolean isSuccess() {
    return this == SOLVE_SUCCEEDED
        || this == SOLVED_TO_ACCEPTABLE_LEVEL
        || this == FEASIBLE_POINT_FOUND;
  }

  /** Whether the caller's own limit or listener ended the solve. */
  boolean isStop() {
    return this == USER_REQUESTED_STOP
        || this == MAXIMUM_ITERATIONS_EXCEEDED
        || this == MAXIMUM_CPUTIME_EXCEEDED
        || this == MAXIMUM_WALLTIME_EXCEEDED;
  }

  /** Whether Ipopt gave up at a point of its own, which may be good or bad. */
  boolean isBreakdown() {
    return this == INFEASIBLE_PROBLEM_DETECTED
        || this == RESTORATION_FAILED
        || this == ERROR_IN_STEP_COMPUTATION
        || this == SEARCH_DIRECTION_BECOMES_TOO_SMALL;
  }

  static Status of(int code) {
    for (Status status : values()) {
      if (status.code == code) {
        return status;
      }
    }
    return INTERNAL_ERROR;
  }
}
