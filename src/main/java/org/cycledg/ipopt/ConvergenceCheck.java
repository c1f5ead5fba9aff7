package org.cycledg.ipopt;

/**
 * Judges the returned point by its {@link Accuracy}, whatever Ipopt has claimed. Where a claimed
 * optimum is not accurate, the remedy is a refinement: a run from that point, scaled there.
 */
final class ConvergenceCheck implements Check {
  /** A point whose errors are at most this many tolerances is solved to the acceptable level. */
  static final double ACCEPTABLE_ERROR = 100;

  private static final int MAX_REFINEMENTS = 6;

  /** After this many in a row, a further one needs progress by the last. */
  private static final int FREE_REFINEMENTS = 2;

  /**
   * A refinement aims at this share of the allowed gap, which costs it about one more iteration.
   */
  private static final double TARGET_SHARE = 1e-5;

  private final Task task;
  private int refinements;

  /** The error and the objective at which the last refinement began. */
  private double previousError;

  private double previousObjective;

  /** Whether the objective could improve there, so that it is not simply constant. */
  private boolean hadGap;

  ConvergenceCheck(Task task) {
    this.task = task;
  }

  @Override
  public Ending examine(Ending ending) {
    boolean claimed = ending.status().isSuccess();
    boolean refined = ending.attempt().refinements() > 0;
    if (!claimed && !ending.status().isBreakdown()) {
      return ending;
    }
    Accuracy accuracy = ending.accuracy();
    double error = accuracy.error();
    if (claimed && accuracy.infeasibility() <= 1 && accuracy.isOnPlateau(refined && hadGap)) {
      return ending.with(
          Status.OPTIMALITY_NOT_CONFIRMED,
          "the objective is flat around the point, as in the far tail of a curve; try another start");
    } else if (error <= 1) {
      return accept(ending);
    } else if (!claimed && !(accuracy.infeasibility() <= ACCEPTABLE_ERROR)) {
      return ending;
    }
    Ending judged =
        error <= ACCEPTABLE_ERROR
            ? ending.with(Status.SOLVED_TO_ACCEPTABLE_LEVEL, "")
            : claimed || refined
                ? ending.with(Status.OPTIMALITY_NOT_CONFIRMED, accuracy.describeError())
                : ending;
    double objective = task.sense * ending.point().objective();
    boolean progress =
        ending.attempt().refinements() < FREE_REFINEMENTS
            || !(error > previousError / 2)
            || objective < previousObjective - accuracy.allowedGap();
    if (!progress || ++refinements > MAX_REFINEMENTS) {
      return judged;
    }
    hadGap = accuracy.gap() > accuracy.allowedGap();
    previousError = error;
    previousObjective = objective;
    return judged.followedBy(refinement(task, ending.attempt(), accuracy));
  }

  /** The verdict on a point that has passed the test of accuracy. */
  private Ending accept(Ending ending) {
    if (ending.attempt().refinements() > 0) {
      return ending.with(Status.SOLVE_SUCCEEDED, "");
    } else if (!ending.status().isSuccess()) {
      return ending.with(Status.SOLVED_TO_ACCEPTABLE_LEVEL, "");
    }
    // An objective may have passed for 0 only beside its typical size, which a far start inflates.
    Accuracy accuracy = ending.accuracy();
    return task.firstScaling != null && accuracy.gap() > accuracy.allowedGap()
        ? ending.followedBy(refinement(task, ending.attempt(), accuracy))
        : ending;
  }

  /** A run from this point and its multipliers, scaled there. */
  static Attempt refinement(Task task, Attempt attempt, Accuracy accuracy) {
    double[] x = accuracy.point.x;
    if (!Double.isFinite(accuracy.point.objective() + accuracy.allowedGap() + accuracy.gap())) {
      // A function ends at a bound that the point was moved onto.
      return attempt.from(x, null).withExactBounds();
    }
    double wanted = accuracy.wantedGap();
    Scaling local = accuracy.magnitudes().scaling(wanted, accuracy.allowedViolations());
    int pairs = task.problem.variableCount() + task.problem.constraintCount();
    return task.withSecondDerivatives(attempt)
        .from(x, accuracy.multipliers)
        .refined(task.stated.completedBy(local), TARGET_SHARE * wanted / pairs);
  }
}
