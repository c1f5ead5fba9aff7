package org.cycledg.ipopt;

import org.jspecify.annotations.Nullable;

/**
 * Watches a run's evaluations for signs that Ipopt is on a slow or false path, and names a better
 * attempt.
 */
final class Monitor {
  /** Derivatives that stay the same over this many steps are taken for a linear program's. */
  private static final int LINEAR_AFTER = 3;

  /** Estimated derivatives of a linear function differ by less than this share. */
  private static final double SAME = 1e-7;

  /** By this iteration the point is a general one, where only true dependence shows. */
  private static final int DEPENDENCE_AT = 5;

  /**
   * A barrier problem may have no minimum, and the iterates then drift. A run has stalled after
   * STALLED_AFTER long steps at one barrier parameter without a lower objective or infeasibility.
   */
  private static final int STALLED_AFTER = 30;

  /** Ipopt expects variables of about 1, so a step of this length is long. */
  private static final double LONG_STEP = 100;

  /** It has also stalled after FLAT_AFTER iterations whose objective changes by less than FLAT. */
  private static final int FLAT_AFTER = 40;

  private static final double FLAT = 1e-5;

  /** A run of this many iterations has left the sizes of its start behind, and is scaled anew. */
  private static final int RESCALE_AFTER = 500;

  /**
   * Rounding may keep a run under our scaling from its tolerance. It is ended, and its point
   * judged, after this many iterations that neither change the objective nor halve Ipopt's error.
   */
  private static final int STAGNANT_AFTER = 25;

  /** A step counts as a full one from this length on. */
  private static final double FULL_STEP = 0.9;

  /** Steps shrink by more than this factor at a strict minimum, and by less at a singular point. */
  private static final double FAST_CONVERGENCE = 0.1;

  private final Task task;
  private final Problem problem;
  private final Attempt attempt;
  private final boolean watchesBounds;
  private final boolean watchesCurvature;
  private final boolean watchesDependence;
  private final double[][] firstDerivatives = {{}, {}};
  private double[] jacobian = {};
  private final boolean watchesBarrier;
  private final double tolerance;
  private double barrier;
  private double leastObjective;
  private double leastInfeasibility;
  private int withoutProgress;
  private double level;
  private int onLevel;
  private boolean failedOutside;
  private boolean curved;
  private boolean linear;
  private boolean slow;
  private double leastError;
  private int stagnantIterations;
  private int @Nullable [] dependent;

  /** The last iterate's objective and step, and the figure of {@link #lastNewtonGain}. */
  private double lastObjective = Double.NaN;

  private double lastStep = Double.POSITIVE_INFINITY;
  private double lastNewtonGain = Double.NaN;

  Monitor(Task task, Attempt attempt) {
    Settings settings = task.settings;
    this.task = task;
    problem = task.problem;
    this.attempt = attempt;
    watchesBounds = !attempt.exactBounds() && settings.mayChange("bound_relax_factor");
    watchesBarrier =
        !attempt.adaptive() && problem.hessian != null && settings.mayChange("mu_strategy");
    tolerance = settings.feasibilityTolerance();
    watchesCurvature =
        problem.hessian == null
            && attempt.curvature().compareTo(Attempt.Curvature.SOME) < 0
            && settings.mayChange("hessian_approximation");
    watchesDependence =
        problem.estimatesJacobian()
            && task.effort.iteration < 0
            && settings.mayChange("dependency_detector");
  }

  void sawFailure(double[] x) {
    for (int i = 0; i < x.length && watchesBounds; i++) {
      failedOutside |= x[i] < problem.xLower[i] || x[i] > problem.xUpper[i];
    }
  }

  void sawGradient(double[] values) {
    compare(0, values);
  }

  void sawJacobian(double[] values) {
    jacobian = values;
    compare(1, values);
  }

  private void compare(int which, double[] values) {
    if (!watchesCurvature || curved) {
      return;
    } else if (firstDerivatives[which].length < values.length) {
      firstDerivatives[which] = values.clone();
    }
    double tolerance = SAME * Evaluation.largest(values);
    for (int i = 0; i < values.length; i++) {
      curved |= Math.abs(values[i] - firstDerivatives[which][i]) > tolerance;
    }
  }

  /**
   * The change of the objective in the last step, if that was a full Newton step without
   * regularization, and far shorter than the one before, as at a strict minimum. Otherwise NaN.
   */
  double lastNewtonGain() {
    return lastNewtonGain;
  }

  /** Takes {@link CurrentIteration#figures}, outside the restoration phase. */
  void sawIterate(double[] figures) {
    double mu = figures[CurrentIteration.BARRIER];
    double objective = figures[CurrentIteration.OBJECTIVE];
    double infeasibility = figures[CurrentIteration.PRIMAL_INFEASIBILITY];
    double step = figures[CurrentIteration.STEP_NORM];
    boolean newton =
        figures[CurrentIteration.REGULARIZATION] == 0
            && figures[CurrentIteration.PRIMAL_STEP_LENGTH] >= FULL_STEP
            && step <= FAST_CONVERGENCE * lastStep;
    lastNewtonGain = newton ? Math.abs(objective - lastObjective) : Double.NaN;
    double error =
        Math.max(mu, Math.max(infeasibility, figures[CurrentIteration.DUAL_INFEASIBILITY]));
    boolean same =
        Math.abs(objective - lastObjective) <= Accuracy.OBJECTIVE_TOLERANCE * Math.abs(objective);
    boolean stagnant = same && error > leastError / 2 && mu == barrier;
    stagnantIterations = stagnant ? stagnantIterations + 1 : 0;
    leastError = stagnant ? leastError : error;
    lastObjective = objective;
    lastStep = step;
    boolean progress =
        mu != barrier || objective < leastObjective || infeasibility < leastInfeasibility;
    leastObjective = mu != barrier ? objective : Math.min(leastObjective, objective);
    leastInfeasibility =
        mu != barrier ? infeasibility : Math.min(leastInfeasibility, infeasibility);
    withoutProgress = progress ? 0 : withoutProgress + (step >= LONG_STEP ? 1 : 0);
    onLevel =
        mu == barrier
                && Math.abs(objective - level) < FLAT * Math.abs(level)
                && infeasibility <= tolerance
            ? onLevel + 1
            : 0;
    level = onLevel == 0 ? objective : level;
    barrier = mu;
  }

  private boolean hasStalled() {
    return watchesBarrier && (withoutProgress >= STALLED_AFTER || onLevel >= FLAT_AFTER);
  }

  /** Whether to end this run after this iteration of its own, for the sake of a remedy. */
  boolean shouldRestart(int iteration) {
    linear =
        watchesCurvature
            && !curved
            && attempt.curvature() == Attempt.Curvature.UNKNOWN
            && iteration >= LINEAR_AFTER;
    if (watchesDependence && iteration == DEPENDENCE_AT) {
      dependent = DependentEquations.of(problem, jacobian, task.typical);
    }
    slow = iteration >= RESCALE_AFTER && task.settings.mayChange("nlp_scaling_method");
    return failedOutside
        || slow
        || isStagnant()
        || hasStalled()
        || linear
        || wasNotLinear()
        || (dependent != null && dependent.length > 0);
  }

  private boolean isStagnant() {
    return stagnantIterations >= STAGNANT_AFTER
        && attempt.scaling() != null
        && task.settings.mayChange("acceptable_iter");
  }

  private boolean wasNotLinear() {
    return curved && attempt.curvature() == Attempt.Curvature.NONE;
  }

  /** Adds the remedy for what was noticed, unless the run has succeeded or was stopped. */
  Ending conclude(Ending ending, boolean redirected) {
    if (!redirected && (ending.status().isSuccess() || ending.status().isStop())) {
      return ending;
    }
    if (redirected && isStagnant()) {
      return ending.with(Status.SEARCH_DIRECTION_BECOMES_TOO_SMALL, "");
    }
    Attempt remedy = remedy(ending.point().x);
    // The status of a redirected run shows only if no further run is allowed.
    return (redirected ? ending.with(Status.MAXIMUM_ITERATIONS_EXCEEDED, "") : ending)
        .followedBy(remedy);
  }

  private @Nullable Attempt remedy(double[] x) {
    if (dependent != null && dependent.length > 0) {
      return attempt.withEquations(dependent, new int[0]);
    } else if (failedOutside) {
      return attempt.from(x, null).withExactBounds();
    } else if (linear || wasNotLinear()) {
      return attempt.from(x, null).with(linear ? Attempt.Curvature.NONE : Attempt.Curvature.SOME);
    } else if (slow) {
      return task.withSecondDerivatives(attempt)
          .from(x, null)
          .scaledBy(AutomaticScaling.of(problem, task.stated, x).scaling());
    }
    return hasStalled() ? attempt.withAdaptiveBarrier() : null;
  }
}
