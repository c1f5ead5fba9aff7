package org.cycledg.ipopt;

import java.util.Arrays;
import org.cycledg.text.Prose;

/**
 * Recognizes an unbounded problem, however Ipopt has ended on it: the slope of -log x fades until
 * it looks like an optimum, and -exp x overflows. The first time that a run has gone far, the
 * remedy is to go on from there, since a huge bound may have been left out or a size may have been
 * misjudged.
 */
final class DivergenceCheck implements Check {
  /** A variable, or the objective's gain, has gone far at this multiple of its size. */
  static final double FAR = 1e15;

  private final Task task;
  private final double[] sizes;
  private double objectiveSize;
  private boolean wentOn;

  DivergenceCheck(Task task) {
    this.task = task;
    sizes = new double[task.start.length];
    Arrays.setAll(sizes, j -> Math.max(task.typical.size(j), Math.abs(task.start[j])));
    objectiveSize = Math.max(task.sizes.objective(), 1 / task.typical.objective());
  }

  @Override
  public Ending examine(Ending ending) {
    double[] x = task.problem.withinBounds(ending.point().x);
    int farthest = 0;
    for (int j = 0; j < x.length; j++) {
      farthest = distance(x, j) > distance(x, farthest) ? j : farthest;
    }
    Accuracy accuracy = ending.accuracy();
    double gain = -task.sense * ending.point().objective();
    boolean far = distance(x, farthest) >= FAR || gain >= FAR * objectiveSize;
    if (ending.status() != Status.DIVERGING_ITERATES
        && (!far
            || ending.status().isStop()
            || accuracy.error() <= ConvergenceCheck.ACCEPTABLE_ERROR)) {
      return ending;
    }
    String where =
        task.problem.names.variable(farthest) + " has reached " + Prose.number(x[farthest], 2);
    Ending diverged =
        ending.with(
            Status.DIVERGING_ITERATES,
            looksUnbounded(task, ending)
                ? "the problem seems unbounded: the objective still improves where " + where
                : where + ", at a point that is worse than the start or breaks a constraint");
    if (wentOn
        || !(gain >= -task.sizes.objective())
        || !task.settings.mayChange("diverging_iterates_tol")) {
      return diverged;
    }
    wentOn = true;
    Arrays.setAll(sizes, j -> Math.max(sizes[j], Math.abs(x[j])));
    objectiveSize = Math.max(objectiveSize, gain);
    return diverged.followedBy(
        ConvergenceCheck.refinement(task, ending.attempt(), accuracy).from(x, null));
  }

  /**
   * Whether a point far out is feasible and no worse than the start. Otherwise Ipopt has gone
   * astray.
   */
  static boolean looksUnbounded(Task task, Ending ending) {
    return task.sense * ending.point().objective() <= task.sizes.objective()
        && ending.accuracy().isFeasibleInProportion();
  }

  private double distance(double[] x, int variable) {
    return task.problem.isFixed(variable) ? 0 : Math.abs(x[variable]) / sizes[variable];
  }
}
