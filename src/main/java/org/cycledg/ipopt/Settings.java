package org.cycledg.ipopt;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The options of one solve, with those of an options file read in, and those that Ipopt 3.11 lacks
 * taken out.
 */
final class Settings {
  private static final String WALL_TIME = "max_wall_time";
  private static final String OBJECTIVE_SCALE = "obj_scaling_factor";
  private static final String JACOBIAN = "jacobian_approximation";

  /** Options of Ipopt 3.14 that ask only for output or for a saving, with their valid values. */
  private static final Map<String, String> NEWER_AND_HARMLESS =
      Map.of(
          "timing_statistics", "yes|no",
          "grad_f_constant", "yes|no",
          "file_append", "yes|no",
          "print_advanced_options", "yes|no",
          "print_options_mode", "text|latex|doxygen",
          "mumps_print_level", "\\d+(\\.0)?");

  final Options options;

  /** What goes to Ipopt. */
  final Map<String, String> values;

  final double timeLimitSeconds;

  /** Whether a negative {@code obj_scaling_factor} turns the objective round. */
  private final boolean negated;

  /** Whether our differences stand in for Ipopt's, which have the wrong sign at an upper bound. */
  private final boolean estimatesJacobian;

  Settings(Options options) {
    this.options = options;
    values = new LinkedHashMap<>(options.withFileRead().values);
    values
        .entrySet()
        .removeIf(
            option ->
                NEWER_AND_HARMLESS.containsKey(option.getKey())
                    && option.getValue().matches(NEWER_AND_HARMLESS.get(option.getKey())));
    estimatesJacobian = !options.stock && is(JACOBIAN, "finite-difference-values");
    if (estimatesJacobian) {
      values.remove(JACOBIAN);
    }
    double wallTime = number(WALL_TIME, Double.POSITIVE_INFINITY);
    if (!(wallTime > 0)) {
      throw new IllegalArgumentException(
          "Ipopt option "
              + WALL_TIME
              + " is '"
              + values.get(WALL_TIME)
              + "' but must be a number > 0");
    }
    values.remove(WALL_TIME);
    timeLimitSeconds = Math.min(wallTime, options.timeLimitSeconds);
    negated = number(OBJECTIVE_SCALE, 1) < 0;
    if (negated) {
      values.put(OBJECTIVE_SCALE, Double.toString(-number(OBJECTIVE_SCALE, 1)));
    }
  }

  boolean has(String name) {
    return values.containsKey(name);
  }

  boolean is(String name, String value) {
    return value.equalsIgnoreCase(values.get(name));
  }

  /** NaN for a value that is no number, which Ipopt will refuse. */
  double number(String name, double otherwise) {
    String text = values.get(name);
    try {
      return text == null ? otherwise : Double.parseDouble(text);
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  /** 1 to minimize, -1 to maximize. Two negative scales cancel, as in Ipopt. */
  double sense(Problem problem) {
    boolean negativeScale = problem.scaling != null && problem.scaling.objective() < 0;
    return problem.maximizes || negativeScale != negated ? -1 : 1;
  }

  /** Whether we may change this option of Ipopt's to cure a fault. */
  boolean mayChange(String name) {
    return !options.stock && !has(name);
  }

  /**
   * The problem as these options have it. Huge bounds stand for none in stock Ipopt, and from where
   * the user says that they do.
   */
  Problem applyTo(Problem problem) {
    double infinity = options.stock ? Bounds.IPOPTS_INFINITY : Double.POSITIVE_INFINITY;
    double lowest = number("nlp_lower_bound_inf", -infinity);
    double highest = number("nlp_upper_bound_inf", infinity);
    int m = problem.constraintCount();
    return new Problem(
        problem,
        new Bounds(problem.xLower, problem.xUpper).within(lowest, highest),
        new Bounds(problem.gLower, problem.gUpper).within(lowest, highest),
        problem.gradient,
        estimatesJacobian && m > 0
            ? new FiniteDifferences(
                problem.constraints, m, problem.jacobianSparsity, problem.domain())
            : problem.jacobian,
        problem.hessianSparsity,
        is("hessian_approximation", "limited-memory") ? null : problem.hessian);
  }

  double feasibilityTolerance() {
    return number("constr_viol_tol", 1e-4);
  }

  int iterationLimit() {
    return (int) number("max_iter", 3000);
  }
}
