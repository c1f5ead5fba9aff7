package org.cycledg.ipopt;

/**
 * Gives a solve that has failed other chances, each once. A failure may be due to the warm start,
 * to the barrier strategy, to the scaling, or to a start at which a constraint's gradient vanishes.
 * The last two look like infeasibility.
 */
final class FailureCheck implements Check {
  private final Task task;
  private final BestEnding best;
  private boolean triedCold;
  private boolean triedAdaptive;
  private int restarts;

  FailureCheck(Task task, BestEnding best) {
    this.task = task;
    this.best = best;
  }

  @Override
  public Ending examine(Ending ending) {
    Status status = ending.status();
    Attempt attempt = ending.attempt();
    if (status.isSuccess() || status.isStop() || best.isSuccess()) {
      return ending;
    } else if (attempt.multipliers() != null
        && attempt.refinements() == 0
        && !triedCold
        && task.settings.mayChange("warm_start_init_point")) {
      triedCold = true;
      return ending.followedBy(task.firstAttempt(null));
    } else if (status.isBreakdown()
        && status != Status.INFEASIBLE_PROBLEM_DETECTED
        && !triedAdaptive
        && !attempt.adaptive()
        && task.problem.hessian != null
        && task.settings.mayChange("mu_strategy")
        && Double.isFinite(Evaluation.largest(ending.point().x))) {
      triedAdaptive = true;
      return ending.followedBy(attempt.from(ending.point().x, null).withAdaptiveBarrier());
    }
    return mayBeBadLuck(ending) ? restart(ending) : ending;
  }

  private boolean mayBeBadLuck(Ending ending) {
    return switch (ending.status()) {
      case OPTIMALITY_NOT_CONFIRMED -> true;
      case DIVERGING_ITERATES -> !DivergenceCheck.looksUnbounded(task, ending);
      case INVALID_NUMBER_DETECTED -> task.effort.iteration > 0 || isFiniteAfterAll(ending.point());
      default -> ending.status().isBreakdown();
    };
  }

  /** Whether a start that was refused can be evaluated now, as after a simulation's hiccup. */
  private boolean isFiniteAfterAll(Evaluation point) {
    double first = Evaluation.largest(point.gradient()) + Evaluation.largest(point.jacobian());
    return task.effort.iteration < 0
        && Double.isFinite(point.objective() + Evaluation.largest(point.constraints()) + first);
  }

  /**
   * From near the start: first under our scaling, then without it if it was there from the outset.
   */
  private Ending restart(Ending ending) {
    boolean scaledByUs = task.isScaledAutomatically();
    if (restarts == (scaledByUs ? 2 : 1)) {
      return ending;
    }
    Scaling scaling = scaledByUs ? null : task.firstScaling;
    if (++restarts == 1 && task.settings.mayChange("nlp_scaling_method")) {
      scaling = task.stated.completedBy(task.typical);
    }
    return ending.followedBy(
        task.withSecondDerivatives(
                new Attempt(
                    AutomaticScaling.near(task.problem, task.start, task.typical, restarts),
                    null,
                    scaling))
            .withEquations(ending.attempt().dropped(), ending.attempt().widened()));
  }
}
