package org.cycledg.ipopt;

import org.cycledg.text.Prose;
import org.jspecify.annotations.Nullable;

/**
 * How far a point is from a local optimum of the whole problem. Each error is a ratio of like
 * quantities, so it has no unit; it is divided by its tolerance, so 1 is the most that passes.
 * Everything is computed when first needed.
 */
final class Accuracy {
  /** The objective may be able to improve by this share of its size. */
  static final double OBJECTIVE_TOLERANCE = 1e-6;

  /** A constraint may be broken by this share of the sum of its terms' magnitudes. */
  static final double CONSTRAINT_TOLERANCE = 1e-6;

  /** A function may be taken for 0 below this share of its typical size. */
  private static final double ZERO = 1e-12;

  /**
   * The objective is surely 0 only below this share. A far origin or a poor start inflates its
   * typical size, and a small optimum must not pass for 0 on that account.
   */
  private static final double SURELY_ZERO = 1e-18;

  /** An objective is on its way to 0 only if the gap is at least this share of it. */
  private static final double VANISHING = 0.3;

  /**
   * A steep start inflates the typical size too. So that is at most RISE_FACTOR times what the
   * objective gains here when the variables move by RISE_DISTANCE of their sizes.
   */
  private static final double RISE_FACTOR = 1e3;

  private static final double RISE_DISTANCE = 0.1;

  /** The relative error of a sum of many doubles. */
  static final double ROUNDING = 1e-14;

  /** Ipopt's default {@code tol}. A larger one loosens the tolerances above in proportion. */
  private static final double IPOPTS_TOLERANCE = 1e-8;

  /** Twice the share by which Ipopt relaxes a bound, and by which its variables may pass theirs. */
  private static final double RELAXED = 2e-8;

  /** Such violations are forgiven if mending them would cost at most this many allowed gaps. */
  private static final double FORGIVEN_GAPS = 20;

  /**
   * Without a Hessian nothing shows a narrow valley, along which a slope lasts far longer than the
   * curvature of one variable suggests. So it is taken to last for this share of the variable's
   * size.
   */
  private static final double VALLEY_LENGTH = 0.01;

  /** A long Newton step may gain this many times less than the allowed gap. */
  private static final double LONG_VALLEY = 1e3;

  /** A constraint has no constant term if that is less than this share of its violation. */
  private static final double HOMOGENEOUS = 1e-3;

  /** An inequality is inactive if its slack exceeds this share of its terms. */
  private static final double INACTIVE = 1e-4;

  final Evaluation point;
  final Multipliers multipliers;
  private final Task task;
  private final Problem problem;
  private final double looseness;
  private final double lastNewtonGain;

  private @Nullable Magnitudes magnitudes;
  private @Nullable NewtonSystem newton;
  private double @Nullable [] allowedViolations;
  private double allowedGap = -1;
  private double gap = -1;

  /**
   * @param tolerance Ipopt's own that the user has set for this kind of ending, or 0
   * @param lastNewtonGain as {@link Monitor#lastNewtonGain}
   */
  Accuracy(
      Task task,
      Evaluation point,
      Multipliers multipliers,
      double tolerance,
      double lastNewtonGain) {
    this.task = task;
    this.point = point;
    this.multipliers = multipliers;
    this.lastNewtonGain = lastNewtonGain;
    problem = point.problem;
    looseness = Math.max(1, tolerance / IPOPTS_TOLERANCE);
  }

  /** The same multipliers at another point. */
  Accuracy at(double[] x) {
    return new Accuracy(task, point.at(x), multipliers, looseness * IPOPTS_TOLERANCE, Double.NaN);
  }

  Magnitudes magnitudes() {
    if (magnitudes == null) {
      magnitudes = new Magnitudes(task, point, multipliers);
    }
    return magnitudes;
  }

  /**
   * Null without an exact Hessian.
   *
   * @param always false to do without it if Ipopt's last steps have shown a strict minimum
   */
  @Nullable NewtonSystem newtonSystem(boolean always) {
    double unresolved = Math.max(allowedGap(), ZERO * task.sizes.objective());
    boolean shown = lastNewtonGain <= unresolved / Math.sqrt(OBJECTIVE_TOLERANCE);
    if (newton == null
        && (always || !shown)
        && problem.hessian != null
        && magnitudes().variation > 0) {
      newton = new NewtonSystem(problem, task.sense, this);
    }
    return newton;
  }

  /**
   * The violation that each constraint is allowed. Where the doubles are fine enough, it also stays
   * within Ipopt's absolute {@code constr_viol_tol}.
   */
  double[] allowedViolations() {
    if (allowedViolations == null) {
      allowedViolations = magnitudes().terms.clone();
      double[] intercepts = point.intercepts();
      double absolute = task.settings.feasibilityTolerance();
      for (int i = 0; i < allowedViolations.length; i++) {
        double bound = Math.abs(point.nearestBound(i));
        double terms = allowedViolations[i] + bound;
        // A sum of multiples of variables, such as x - y >= 0, has no size when those are 0.
        boolean homogeneous = Math.abs(intercepts[i]) < HOMOGENEOUS * point.violation(i);
        double zero = (homogeneous ? RELAXED : bound == 0 ? ZERO : 0) * magnitudes().constraints[i];
        double relative = looseness * (CONSTRAINT_TOLERANCE * terms + zero);
        allowedViolations[i] = Math.min(relative, Math.max(absolute, ROUNDING * terms));
      }
    }
    return allowedViolations;
  }

  double infeasibility(int row) {
    double violation = point.violation(row);
    return violation == 0 ? 0 : violation / allowedViolations()[row];
  }

  /** The largest error of a constraint, or NaN. */
  double infeasibility() {
    double worst = 0;
    for (int row = 0; row < problem.constraintCount(); row++) {
      worst = Math.max(worst, infeasibility(row));
    }
    return worst;
  }

  /**
   * Whether the constraints hold in proportion to their size, which is all that can be asked far
   * out.
   */
  boolean isFeasibleInProportion() {
    for (int i = 0; i < problem.constraintCount(); i++) {
      if (!(point.violation(i) <= CONSTRAINT_TOLERANCE * magnitudes().constraints[i])) {
        return false;
      }
    }
    return true;
  }

  /**
   * The improvement of the objective that does not count. It is a share of the objective, or of its
   * variation if that is less, because a constant term means nothing.
   */
  double allowedGap() {
    if (allowedGap < 0) {
      double size = Math.abs(point.objective());
      double share = Math.min(1, looseness * OBJECTIVE_TOLERANCE);
      allowedGap = share * Math.min(size, magnitudes().variation) + magnitudes().rounding(ROUNDING);
    }
    return allowedGap;
  }

  /** Whether the objective and the gap are within this share of the objective's typical size. */
  private boolean vanishes(double share) {
    double largest = Math.max(Math.abs(point.objective()), gap());
    return largest <= looseness * share * task.sizes.objective()
        && largest <= looseness * share * RISE_FACTOR * riseNearby();
  }

  /** The gap that a refinement should reach. Next to an objective of 0, a share of that is none. */
  double wantedGap() {
    double zero = SURELY_ZERO * Math.min(task.sizes.objective(), RISE_FACTOR * riseNearby());
    return Math.max(allowedGap(), Math.min(zero, gap()));
  }

  /** Whether the objective is too flat here for its derivatives to say anything. */
  boolean isOnPlateau(boolean evenIfConstant) {
    double variation = magnitudes().variation;
    return (variation > 0 || evenIfConstant) && variation < ROUNDING * Math.abs(point.objective());
  }

  private double riseNearby() {
    double[] near = magnitudes().moved(RISE_DISTANCE);
    double rise = point.at(near).objective() - point.objective();
    return Double.isFinite(rise) ? Math.abs(rise) : 0;
  }

  /**
   * Estimates by how much the objective could still change, as a duality gap does. Any multipliers
   * give such an estimate, so it takes the better of Ipopt's, and of those without the small ones
   * that the barrier leaves on inactive constraints. Both treat the variables one by one; the
   * Newton step, where there is one, sees how they are coupled and has the last word.
   */
  double gap() {
    if (gap < 0) {
      double[] own = multipliers.constraints();
      gap = magnitudes().variation == 0 ? 0 : constraintGap(own) + variableGap(own);
      if (!(gap <= allowedGap())) {
        double[] active = own.clone();
        for (int i = 0; i < active.length; i++) {
          boolean inactive = slack(i, active[i]) > INACTIVE * magnitudes().constraints[i];
          active[i] = inactive ? 0 : active[i];
        }
        gap = Math.min(gap, constraintGap(active) + variableGap(active));
      }
      gap += magnitudes().variation == 0 ? 0 : violationGap();
      NewtonSystem system =
          infeasibility() <= 1
              ? newtonSystem(gap > allowedGap() && gap > SURELY_ZERO * task.sizes.objective())
              : null;
      if (system != null) {
        gap = Math.max(system.gain + violationGap(), system.isConvex ? 0 : gap);
      }
      gap += magnitudes().variation == 0 ? 0 : hiddenGap();
    }
    return gap;
  }

  /** How far a constraint is inside the bound that its multiplier belongs to, beyond rounding. */
  double slack(int row, double multiplier) {
    double value = point.constraints()[row];
    double slack =
        task.sense * multiplier > 0 ? problem.gUpper[row] - value : value - problem.gLower[row];
    return problem.isEquation(row) ? 0 : Math.max(0, slack - ROUNDING * magnitudes().terms[row]);
  }

  /** The Lagrangian's gradient, with 0 for a fixed variable and for a rounding error. */
  double[] slopes(double[] constraintMultipliers) {
    Magnitudes sizes = magnitudes();
    double[] slopes = point.lagrangianGradient(constraintMultipliers);
    for (int j = 0; j < slopes.length; j++) {
      double noise = ROUNDING * (sizes.forces[j] + Math.abs(sizes.curvatures[j] * point.x[j]));
      slopes[j] = problem.isFixed(j) || Math.abs(slopes[j]) <= noise ? 0 : slopes[j];
    }
    return slopes;
  }

  /** How far a variable can go down a slope before it meets a bound, beyond rounding. */
  double room(int variable, double slope) {
    double x = point.x[variable];
    double room =
        task.sense * slope > 0 ? x - problem.xLower[variable] : problem.xUpper[variable] - x;
    return Math.max(0, room - ROUNDING * Math.abs(x));
  }

  /** What the rounding errors of huge multipliers that cancel may hide. */
  private double hiddenGap() {
    double sum = 0;
    for (int j = 0; j < point.x.length; j++) {
      sum += magnitudes().forces[j] * Math.abs(point.x[j]);
    }
    return Math.ulp(1.0) * sum;
  }

  /** The sum of |multiplier| × slack over the inequalities. */
  private double constraintGap(double[] constraintMultipliers) {
    double sum = 0;
    for (int i = 0; i < constraintMultipliers.length; i++) {
      double multiplier = constraintMultipliers[i];
      sum += Math.abs(multiplier) * Math.min(slack(i, multiplier), magnitudes().constraints[i]);
    }
    return sum;
  }

  /**
   * What it would cost to mend the violations. Those as small as Ipopt's relaxation of the bounds
   * may be forgiven: the point then solves a problem whose data differ by that share.
   */
  private double violationGap() {
    double sum = 0;
    boolean relaxed = true;
    for (int i = 0; i < problem.constraintCount(); i++) {
      double size = magnitudes().constraints[i];
      if (point.violation(i) > ROUNDING * size) {
        relaxed &= point.violation(i) <= RELAXED * size;
        sum += multipliers.constraints()[i] * (point.constraints()[i] - point.nearestBound(i));
      }
    }
    return relaxed && Math.abs(sum) <= FORGIVEN_GAPS * allowedGap() ? 0 : Math.abs(sum);
  }

  /**
   * The sum of |slope| × distance over the variables. The slope is the Lagrangian's, and the
   * distance is how far the variable can go downhill before a bound or the curvature stops it.
   */
  private double variableGap(double[] constraintMultipliers) {
    Magnitudes sizes = magnitudes();
    double sum = 0;
    double[] slopes = slopes(constraintMultipliers);
    boolean valleys =
        problem.hessian == null && Math.abs(point.objective()) > ZERO * task.sizes.objective();
    for (int j = 0; j < slopes.length; j++) {
      double slope = Math.abs(slopes[j]);
      if (slope != 0) {
        double distance = Math.min(room(j, slopes[j]), sizes.reaches[j]);
        double least = valleys ? VALLEY_LENGTH * sizes.variables[j] : 0;
        sum +=
            slope * Math.min(distance, Math.max(least, slope / Math.max(0, sizes.curvatures[j])));
      }
    }
    return sum;
  }

  /** The largest error of all, or NaN. */
  double error() {
    if (!Double.isFinite(point.objective())) {
      return Double.NaN;
    } else if (task.settings.number("mu_target", 0) > 0) {
      // The user asks for a point on the central path, which is no optimum.
      return infeasibility();
    }
    double error = gap() == 0 ? 0 : gap() / allowedGap();
    if (error > 1 && vanishes(SURELY_ZERO)) {
      error = 1;
    } else if (error > 1 && gap() >= VANISHING * Math.abs(point.objective()) && vanishes(ZERO)) {
      error = Math.min(error, ConvergenceCheck.ACCEPTABLE_ERROR);
    } else if (error <= 1 && newton != null && newton.isLong) {
      // A gentle valley may go on for many sizes, so what one size gains must be far less.
      error =
          Math.max(
              error,
              Math.min(
                  ConvergenceCheck.ACCEPTABLE_ERROR, LONG_VALLEY * newton.gain / allowedGap()));
    }
    return Math.max(infeasibility(), error);
  }

  /** Says which test the point fails. */
  String describeError() {
    if (!(infeasibility() <= 1)) {
      return "the point breaks a constraint; " + Conflict.mostViolated(task, this);
    }
    return Double.isFinite(point.objective() + gap())
        ? "the derivatives say that the objective could still improve by about "
            + Prose.number(gap(), 2)
        : "a function or a derivative is not finite at the point";
  }
}
