package org.cycledg.ipopt;

import org.jspecify.annotations.Nullable;

/** What all runs and checks of one solve share. */
final class Task {
  final Problem problem;

  /** The same with finite differences that always try several steps, for the last digits. */
  final Problem careful;

  final Settings settings;
  final Effort effort = new Effort();

  /** 1 to minimize, -1 to maximize. */
  final double sense;

  final double[] start;

  /** The user's factors, with 0 for each that the solve may choose. */
  final Scaling stated;

  final TypicalSizes sizes;

  /** The reciprocals of those sizes. */
  final Scaling typical;

  /** The scaling of the first run, or null if Ipopt gets the problem as it is. */
  final @Nullable Scaling firstScaling;

  /**
   * @param known the sizes from an earlier solve of a like problem, or null
   */
  Task(Problem given, double[] start, @Nullable TypicalSizes known, Options options) {
    this.start = start;
    settings = new Settings(options);
    sense = settings.sense(given);
    Problem bounded = settings.applyTo(given);
    int n = given.variableCount();
    int m = given.constraintCount();
    Scaling own = given.scaling == null ? Scaling.uniform(n, m, 0) : given.scaling;
    if (!settings.mayChange("nlp_scaling_method")) {
      boolean used =
          !settings.has("nlp_scaling_method") || settings.is("nlp_scaling_method", "user-scaling");
      stated = (used ? own : Scaling.uniform(n, m, 0)).completedBy(Scaling.uniform(n, m, 1));
    } else if (own.objective() == 0 && settings.number("obj_scaling_factor", 1) != 1) {
      // Ipopt multiplies the objective's factor by this option.
      stated = new Scaling(1, own.variables(), own.constraints());
    } else {
      stated = own;
    }
    if (options.stock || given.freeCount() == 0) {
      sizes = new TypicalSizes(stated.completedBy(Scaling.uniform(n, m, 1)), 1);
    } else {
      sizes = known != null ? known : AutomaticScaling.of(bounded, own, start);
    }
    typical = sizes.scaling();
    boolean asItIs =
        given.scaling == null
            && (sizes.areModerate()
                || given.kktSolver != null
                || !settings.mayChange("nlp_scaling_method"));
    firstScaling = asItIs ? null : stated.completedBy(typical);
    problem =
        (given.scaling == null && sizes.areModerate()) || options.stock
            ? bounded
            : FiniteDifferences.rescale(bounded, typical);
    Scaling exacting = Scaling.uniform(n, m, Double.POSITIVE_INFINITY);
    careful =
        options.stock
            ? problem
            : FiniteDifferences.rescale(
                bounded,
                new Scaling(exacting.objective(), typical.variables(), exacting.constraints()));
  }

  boolean isScaledAutomatically() {
    return firstScaling != null && problem.scaling == null;
  }

  /**
   * Our sizes are rough, and the adaptive barrier strategy forgives that better than the default.
   */
  Attempt firstAttempt(@Nullable Multipliers multipliers) {
    Attempt attempt = new Attempt(start, multipliers, firstScaling);
    return isScaledAutomatically() && multipliers == null && settings.mayChange("mu_strategy")
        ? attempt.withAdaptiveBarrier()
        : attempt;
  }

  /**
   * The attempt with Newton's method on an estimated Hessian, if it has none and that is
   * affordable.
   */
  Attempt withSecondDerivatives(Attempt attempt) {
    boolean affordable = problem.variableCount() <= EstimatedHessian.MAX_VARIABLES;
    return problem.hessian == null
            && affordable
            && attempt.curvature() != Attempt.Curvature.NONE
            && settings.mayChange("hessian_approximation")
        ? attempt.with(Attempt.Curvature.ESTIMATED)
        : attempt;
  }
}
