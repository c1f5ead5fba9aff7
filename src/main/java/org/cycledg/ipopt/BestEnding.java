package org.cycledg.ipopt;

import org.jspecify.annotations.Nullable;

/**
 * Keeps the ending that says most among the runs of a solve, since a remedy can make things worse.
 */
final class BestEnding {
  private final double sense;
  private @Nullable Ending best;

  BestEnding(double sense) {
    this.sense = sense;
  }

  boolean isSuccess() {
    return best != null && best.status().isSuccess();
  }

  /** Takes a further ending into account, and returns the best. */
  Ending including(Ending later) {
    best = best == null || supersedes(later, best) ? later : best;
    return best;
  }

  private boolean supersedes(Ending later, Ending earlier) {
    Status status = later.status();
    if (status == Status.USER_REQUESTED_STOP) {
      return true;
    }
    double gain = sense * (earlier.point().objective() - later.point().objective());
    if (earlier.status().isSuccess()) {
      // A success stands against a failure, unless that has found a clearly better point.
      double allowed = earlier.accuracy().allowedGap();
      return status.isSuccess()
          ? gain > allowed
              || (earlier.accuracy().error() > 1
                  && later.accuracy().error() < earlier.accuracy().error())
          : isFeasible(later) && gain > ConvergenceCheck.ACCEPTABLE_ERROR * allowed;
    } else if (status.isSuccess()) {
      return true;
    } else if (status.isStop()) {
      // A limit that ends a second opinion on infeasibility does not undo the first.
      return earlier.status() != Status.INFEASIBLE_PROBLEM_DETECTED || isFeasible(later);
    } else if (isFeasible(earlier)) {
      return isFeasible(later) && !(gain < 0);
    }
    return isFeasible(later) || (showsConflict(later) && !showsConflict(earlier));
  }

  private static boolean isFeasible(Ending ending) {
    return ending.status() == Status.DIVERGING_ITERATES
        ? ending.accuracy().isFeasibleInProportion()
        : ending.accuracy().infeasibility() <= ConvergenceCheck.ACCEPTABLE_ERROR;
  }

  /** A run without some equations has no multipliers for them. */
  private static boolean showsConflict(Ending ending) {
    return ending.status() == Status.INFEASIBLE_PROBLEM_DETECTED
        && ending.attempt().dropped().length == 0;
  }
}
