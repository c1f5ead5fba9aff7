package org.cycledg.ipopt;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One solve. It runs Ipopt, checks the returned point against the problem's own functions, and runs
 * Ipopt again for as long as a check has a remedy. docs/ipopt.md lists the checks.
 */
final class Run {
  /** Each check limits its own remedies. This limit guards against a cycle among them. */
  private static final int MAX_RUNS = 40;

  private final Task task;
  private final Attempt first;
  private final BestEnding best;
  private final List<Check> checks;

  /**
   * @param multipliers null for a cold start
   * @param known the sizes from an earlier solve of a like problem, or null
   */
  Run(
      Problem problem,
      double[] start,
      @Nullable Multipliers multipliers,
      @Nullable TypicalSizes known,
      Options options) {
    task = new Task(problem, start, known, options);
    first = task.firstAttempt(multipliers);
    best = new BestEnding(task.sense);
    checks =
        options.stock
            ? List.of()
            : List.of(
                new DivergenceCheck(task),
                new DependenceCheck(task),
                new CurvatureCheck(task),
                new ConvergenceCheck(task),
                new FailureCheck(task, best));
  }

  Result execute() {
    Ending ending = task.problem.freeCount() == 0 ? atTheOnlyPoint() : optimize();
    return new Result(Conflict.explain(task, ending), task);
  }

  private Ending optimize() {
    Attempt attempt = first;
    for (int runs = 1; ; runs++) {
      Ending ending = new NativeRun(task, attempt).execute();
      for (Check check : checks) {
        ending = ending.remedy() == null ? check.examine(ending) : ending;
      }
      Attempt remedy = ending.remedy();
      // A success is not worth the effort of curing a refinement that has run into trouble.
      boolean enough = best.isSuccess() && ending.status().isStop();
      if (remedy == null
          || enough
          || runs == MAX_RUNS
          || task.effort.iteration >= task.settings.iterationLimit()) {
        return logged(best.including(ending), runs);
      } else if (!ending.status().isStop()) {
        best.including(ending);
      }
      log(
          "cycledg: running Ipopt again"
              + (ending.message().isEmpty() ? "" : ", since " + ending.message()));
      attempt = remedy;
    }
  }

  /** Ipopt's own last word may no longer be true. */
  private Ending logged(Ending ending, int runs) {
    if (runs > 1 || ending.status() == Status.OPTIMALITY_NOT_CONFIRMED) {
      log("cycledg: the solve ends with " + ending.status());
    }
    return ending;
  }

  private void log(String line) {
    Consumer<String> log = task.settings.options.log;
    if (log != null && task.settings.number("print_level", 1) > 0) {
      log.accept("\n" + line + "\n");
    }
  }

  /** Ipopt 3.11 would ask for derivatives that play no part, or crash. */
  private Ending atTheOnlyPoint() {
    NativeRun.check(task.settings);
    Evaluation point = new Evaluation(task.problem, task.sense, task.problem.xLower.clone(), true);
    Accuracy accuracy = new Accuracy(task, point, Multipliers.zero(task.problem), 0, 0);
    Ending ending = new Ending(Status.SOLVE_SUCCEEDED, "", first, accuracy, null);
    if (!Double.isFinite(point.objective() + Evaluation.largest(point.constraints()))) {
      return ending.with(
          Status.INVALID_NUMBER_DETECTED,
          "every variable is fixed, at a point where a function is not finite");
    }
    boolean broken =
        task.settings.options.stock
            ? point.violation() > task.settings.feasibilityTolerance()
            : accuracy.infeasibility() > ConvergenceCheck.ACCEPTABLE_ERROR;
    return broken ? ending.with(Status.INFEASIBLE_PROBLEM_DETECTED, "") : ending;
  }
}
