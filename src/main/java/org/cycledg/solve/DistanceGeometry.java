package org.cycledg.solve;

import org.cycledg.graph.Normalized;
import org.cycledg.model.Errors;
import org.cycledg.model.Instance;
import org.cycledg.model.Norm;
import org.cycledg.search.Deadline;

/** Finds points that have given distances. Any number of threads may solve at once. */
public final class DistanceGeometry {

  private DistanceGeometry() {}

  /** Solves with {@link SolveOptions#defaults}. */
  public static Solution solve(Instance instance) {
    return solve(instance, SolveOptions.defaults());
  }

  /**
   * Returns the best realization found. Interrupting the thread acts like a time limit, and leaves
   * it interrupted.
   *
   * @throws IllegalArgumentException if an option does not suit the instance, or Ipopt rejects it
   */
  public static Solution solve(Instance instance, SolveOptions options) {
    SolveOptions.Values values = options.values;
    Deadline deadline = new Deadline(values.timeLimitSeconds);
    Normalized normalized = new Normalized(instance);
    double tolerance =
        Double.isNaN(values.tolerance) ? Tolerance.of(instance, normalized.unit) : values.tolerance;
    boolean auto = values.method == Method.AUTO;
    if (!auto && (values.loss != Loss.SQUARES || values.realizationCap > 0)) {
      throw new IllegalArgumentException("a loss, or all realizations, need the method auto");
    }
    if (instance.norm() != Norm.L2 && values.method != Method.CYCLE) {
      throw new IllegalArgumentException("the norms 1 and inf need the method cycle");
    }
    Finding finding =
        auto
            ? new AutoSolve(normalized, values, deadline).run(tolerance)
            : new Multistart(instance, normalized, values, deadline).run();
    Errors errors = Errors.of(instance, finding.realization());
    Fit fit = deadline.cutWorkShort() ? Fit.TIME_LIMIT : Fit.BEST_FIT;
    fit = errors.lde() <= tolerance ? Fit.REALIZED : fit;
    return new Solution(finding, errors, fit, tolerance, deadline.elapsedSeconds());
  }

  /** See {@link SolveOptions#withTolerance}. */
  public static double defaultTolerance(Instance instance) {
    return Tolerance.of(instance, new Normalized(instance).unit);
  }
}
