package org.cycledg.ipopt;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tells a saddle or a maximum from a minimum, and leaves it downhill. It walks along the direction
 * of least curvature and evaluates the Lagrangian, so it finds flat saddles such as x³ too, and a
 * rounding error in the Hessian cannot mislead it.
 */
final class CurvatureCheck implements Check {
  /**
   * The walk's steps double from the first of these shares of the variables' sizes, or of their
   * reaches, to the last.
   */
  private static final double SHORTEST_STEP = 0x1p-14;

  private static final double LONGEST_STEP = 0.5;

  /** A reach counts up to this multiple of the size. */
  private static final double MOST_STRETCH = 1e12;

  /** A descent counts if it exceeds this many allowed gaps. */
  private static final double LEAST_DESCENT = 10;

  /** A bound may cut this share off a step. */
  private static final double NEGLIGIBLE_CUT = 1e-3;

  private static final int MAX_ESCAPES = 10;

  private final Task task;
  private int escapes;

  /** The objective, to be minimized, at the last point that was left. */
  private double left = Double.POSITIVE_INFINITY;

  CurvatureCheck(Task task) {
    this.task = task;
  }

  @Override
  public Ending examine(Ending ending) {
    double objective = task.sense * ending.point().objective();
    // A run that returns to the same level has shown that the constraints forbid the descent.
    if (!ending.status().isSuccess() || objective > left - ending.accuracy().allowedGap()) {
      return ending;
    }
    Accuracy accuracy = ending.accuracy();
    NewtonSystem system = accuracy.infeasibility() <= 1 ? accuracy.newtonSystem(false) : null;
    if (system == null || !system.isFactored) {
      return leaveStationaryStart(ending);
    }
    double[] lower = system.flattest == null ? null : descend(ending, system.flattest);
    if (lower == null) {
      return ending;
    }
    left = objective;
    return ending
        .with(
            Status.OPTIMALITY_NOT_CONFIRMED,
            "the point is a saddle or a maximum, where the derivatives vanish too")
        .followedBy(
            ++escapes > MAX_ESCAPES
                ? null
                : ConvergenceCheck.refinement(task, ending.attempt(), ending.accuracy().at(lower)));
  }

  /** Without a usable Hessian, a cold start that Ipopt never left is tried again from nearby. */
  private Ending leaveStationaryStart(Ending ending) {
    boolean unmoved = task.effort.iteration == 0 && ending.attempt().multipliers() == null;
    return unmoved && ending.accuracy().magnitudes().variation > 0 && ending.accuracy().error() <= 1
        ? ending.followedBy(
            ending
                .attempt()
                .from(AutomaticScaling.near(task.problem, task.start, task.typical, 0), null))
        : ending;
  }

  /** A step that a bound cuts short no longer follows the constraints. */
  private boolean keepsBounds(double[] x, double step, double[] sizes) {
    double[] within = task.problem.withinBounds(x);
    return IntStream.range(0, x.length)
        .allMatch(j -> Math.abs(x[j] - within[j]) <= NEGLIGIBLE_CUT * step * sizes[j]);
  }

  /** The lowest point on either side that is reached without climbing; null if none is lower. */
  private double @Nullable [] descend(Ending ending, double[] direction) {
    double allowed = ending.accuracy().wantedGap();
    double[] multipliers = ending.multipliers().constraints();
    double here = task.sense * ending.point().lagrangian(multipliers);
    double lowest = here - LEAST_DESCENT * allowed;
    Magnitudes sizes = ending.accuracy().magnitudes();
    double stretch = MOST_STRETCH;
    for (int j = 0; j < direction.length; j++) {
      // Nothing tells how far a variable must go if no derivative by it is other than 0.
      double reach = sizes.forces[j] == 0 ? Double.POSITIVE_INFINITY : sizes.reaches[j];
      stretch = Math.min(stretch, reach / Math.max(Double.MIN_NORMAL, Math.abs(direction[j])));
    }
    double[] best = null;
    for (double side : new double[] {1, -1}) {
      double previous = here;
      for (double step = SHORTEST_STEP; step <= LONGEST_STEP * stretch; step *= 2) {
        double[] x = ending.point().x.clone();
        for (int j = 0; j < x.length; j++) {
          x[j] += side * step * direction[j];
        }
        if (!keepsBounds(x, step, sizes.variables)) {
          break;
        }
        x = task.problem.withinBounds(x);
        double value = task.sense * ending.point().at(x).lagrangian(multipliers);
        if (!(value <= previous + allowed)) {
          break;
        }
        best = value < lowest ? x : best;
        lowest = Math.min(lowest, value);
        previous = Math.min(previous, value);
      }
    }
    return best;
  }
}
