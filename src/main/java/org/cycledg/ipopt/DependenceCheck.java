package org.cycledg.ipopt;

import java.util.Arrays;

/**
 * Equations that follow from others make Ipopt fail, or claim an optimum on the strength of huge
 * multipliers that cancel. The remedy is a run without them. If its point breaks one of them, they
 * did not follow after all, and the next run has them again.
 */
final class DependenceCheck implements Check {
  /** The relative error of a Jacobian's entries, when estimated and when exact. */
  private static final double ESTIMATED_ERROR = 1e-10;

  private static final double EXACT_ERROR = 1e-15;

  /** The equations are examined if the Lagrangian's gradient may be off by this share. */
  private static final double DOUBTFUL = 1e-7;

  /** If it may be off by this share, that it vanishes shows nothing. */
  private static final double MEANINGLESS = 1e-4;

  private static final int[] NONE = {};

  private final Task task;
  private final Problem problem;
  private boolean tried;

  DependenceCheck(Task task) {
    this.task = task;
    problem = task.problem;
  }

  @Override
  public Ending examine(Ending ending) {
    if (problem.equationCount() == 0 || !task.settings.mayChange("dependency_detector")) {
      return ending;
    } else if (ending.attempt().dropped().length > 0) {
      tried = true;
      return examineReduced(ending);
    }
    Status status = ending.status();
    double doubt = doubt(ending);
    if (!(doubt > DOUBTFUL)
        && !status.isBreakdown()
        && status != Status.NOT_ENOUGH_DEGREES_OF_FREEDOM) {
      return ending;
    }
    // Off the constraints, a gradient may vanish or line up with another by chance.
    Evaluation general =
        status != Status.NOT_ENOUGH_DEGREES_OF_FREEDOM && ending.accuracy().isFeasibleInProportion()
            ? ending.point()
            : ending.point().at(AutomaticScaling.near(problem, ending.point().x, task.typical, 0));
    int[] dependent = DependentEquations.of(problem, general.jacobian(), task.typical);
    if (dependent != null && dependent.length == 0) {
      return ending;
    }
    Ending judged =
        doubt > MEANINGLESS
            ? ending.with(
                Status.OPTIMALITY_NOT_CONFIRMED,
                "the equations are dependent at the point, so it may be no optimum; remove those that follow from others")
            : ending;
    return tried || dependent == null ? judged : judged.followedBy(again(ending, dependent, NONE));
  }

  private Attempt again(Ending ending, int[] dropped, int[] widened) {
    return ending
        .attempt()
        .scaledBy(task.firstScaling)
        .from(task.start, null)
        .withEquations(dropped, widened);
  }

  private Ending examineReduced(Ending ending) {
    int[] dropped = ending.attempt().dropped();
    Accuracy accuracy = ending.accuracy();
    boolean hold =
        Arrays.stream(dropped)
            .allMatch(row -> accuracy.infeasibility(row) <= ConvergenceCheck.ACCEPTABLE_ERROR);
    if (hold || ending.status().isStop()) {
      return ending;
    }
    boolean tooMany = problem.equationCount() > problem.freeCount();
    return ending
        .with(
            ending.status().isSuccess() ? Status.INFEASIBLE_PROBLEM_DETECTED : ending.status(), "")
        .followedBy(again(ending, NONE, tooMany ? dropped : NONE));
  }

  /**
   * The share of the objective's variation by which the Lagrangian's gradient may be off at a
   * claimed optimum, because the errors of the Jacobian are multiplied by the multipliers.
   */
  private double doubt(Ending ending) {
    Magnitudes sizes = ending.status().isSuccess() ? ending.accuracy().magnitudes() : null;
    if (sizes == null || sizes.variation == 0) {
      return 0;
    } else if (problem.equationCount() == problem.freeCount()
        && !(ending.accuracy().error() <= 1)) {
      // With as many equations as variables, Ipopt does not look at the objective.
      return 1;
    }
    double force = 0;
    double slope = 1 / task.typical.objective();
    for (int j = 0; j < sizes.forces.length; j++) {
      if (!problem.isFixed(j)) {
        force = Math.max(force, sizes.forces[j] * sizes.variables[j]);
        slope = Math.max(slope, Math.abs(ending.point().gradient()[j]) * sizes.variables[j]);
      }
    }
    return (problem.estimatesJacobian() ? ESTIMATED_ERROR : EXACT_ERROR) * force / slope;
  }
}
