package org.cycledg.ipopt;

import org.jspecify.annotations.Nullable;

/**
 * How one run of Ipopt ended, and what the checks have made of that so far.
 *
 * @param accuracy the point and its multipliers, with their errors
 * @param remedy the run that should follow, or null
 */
record Ending(
    Status status, String message, Attempt attempt, Accuracy accuracy, @Nullable Attempt remedy) {
  Evaluation point() {
    return accuracy.point;
  }

  Multipliers multipliers() {
    return accuracy.multipliers;
  }

  Ending with(Status other, String reason) {
    return new Ending(other, reason, attempt, accuracy, remedy);
  }

  Ending followedBy(@Nullable Attempt next) {
    return new Ending(status, message, attempt, accuracy, next);
  }
}
