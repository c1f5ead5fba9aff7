package org.cycledg.fit;

/** Why a minimization stopped. Later constants are worse outcomes. */
public enum Termination {
  /** Every error is within the stopping rule's tolerance, or is rounding. */
  FITTED,
  /** Further steps gain less than the stopping rule asks for. */
  CONVERGED,
  /** No step along a descent direction lowered the cost, as at a kink. */
  NO_DESCENT,
  /** The allowed number of steps ran out. */
  STEP_LIMIT,
  /** The time limit passed, or the caller was interrupted. */
  DEADLINE;

  /** Whether the point reached is a minimum to the accuracy that was asked for. */
  public boolean isMinimum() {
    return this == FITTED || this == CONVERGED;
  }

  public Termination orWorse(Termination other) {
    return compareTo(other) < 0 ? other : this;
  }
}
