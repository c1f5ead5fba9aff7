package org.cycledg.solve;

import java.util.ArrayList;
import java.util.List;
import org.cycledg.adjust.Datum;
import org.cycledg.adjust.LeastSquaresProblem;
import org.cycledg.assess.Assessment;
import org.cycledg.fit.Deadline;
import org.cycledg.graph.Normalized;
import org.cycledg.model.Errors;
import org.cycledg.model.Instance;
import org.cycledg.model.Norm;
import org.cycledg.model.Realization;
import org.cycledg.text.Prose;

/** Finds points that have given distances. Any number of threads may solve at once. */
public final class DistanceGeometry {
  /**
   * In mean distances: the first guess at an sd that must be estimated. Two corrections settle it.
   */
  private static final double GUESSED_SD = 1e-3;

  private static final int SD_CORRECTIONS = 2;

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
    Requirements.check(instance, values);
    List<String> notes = new ArrayList<>();
    Instance weighted = instance;
    if (instance.knownPositions().statesSd() && instance.measurements().countWithSd() == 0) {
      double sd = estimateSd(instance, values, deadline);
      weighted = instance.withSd(sd, instance.unit());
      notes.add(
          "The anchors state a standard deviation and the measurements do not; "
              + Prose.number(sd, 2)
              + " is estimated from their errors (see --sd).");
    }
    if (values.method != Method.AUTO && instance.combinedMeasurements() > 0) {
      notes.add(
          "The formulation has one distance a pair, so it fits the weighted mean of repeated readings; the errors are those of each reading.");
    }
    Normalized normalized = new Normalized(weighted);
    double precision =
        Double.isNaN(values.tolerance) ? Tolerance.of(weighted, normalized.unit) : values.tolerance;
    MethodResult result =
        find(normalized, values, precision, deadline)
            .moved(
                points -> instance.frame().isEmpty() ? points : Datum.inFrame(instance, points),
                notes);
    return new Solution(normalized, values, result, precision, deadline);
  }

  private static MethodResult find(
      Normalized normalized, SolveOptions.Values values, double precision, Deadline deadline) {
    if (values.method == Method.AUTO) {
      double leastSd = Tolerance.sdRange(normalized)[0];
      boolean finer =
          leastSd < precision && Double.isNaN(values.tolerance) && values.realizationCap == 0;
      return new AutoSolve(normalized, values, deadline).run(finer ? leastSd : precision);
    }
    MethodResult result = new Multistart(normalized.instance, normalized, values, deadline).run();
    Realization start = values.start;
    return start == null || normalized.instance.norm() != Norm.L2
        ? result
        : result.moved(
            points ->
                normalized.realizationOf(
                    Datum.nearestTo(
                        normalized, normalized.positionsOf(points), normalized.positionsOf(start))),
            List.of());
  }

  /** Anchors and measurements can be weighed against each other only if both have an sd. */
  private static double estimateSd(
      Instance instance, SolveOptions.Values values, Deadline deadline) {
    Normalized plain = new Normalized(instance);
    double precision = Tolerance.of(instance, plain.unit);
    double sd = GUESSED_SD * plain.unit;
    for (int i = 0; i < SD_CORRECTIONS; i++) {
      MethodResult result =
          find(new Normalized(instance.withSd(sd, instance.unit())), values, precision, deadline);
      double[] errors = Errors.byMeasurement(instance, result.realization(), result.calibration());
      int spare = LeastSquaresProblem.countRedundancy(plain);
      double squares = 0;
      for (int j = 0; j < errors.length; j++) {
        squares += instance.measurements().weight(j) * errors[j] * errors[j];
      }
      if (spare < 1) {
        throw new IllegalArgumentException(
            "the anchors state a standard deviation, so the measurements need one too (--sd)");
      }
      sd = Math.max(precision / 4, Math.sqrt(squares / spare));
    }
    return sd;
  }

  /** See {@link SolveOptions#withTolerance}. */
  public static double defaultTolerance(Instance instance) {
    return defaultTolerance(new Normalized(instance));
  }

  static double defaultTolerance(Normalized normalized) {
    Instance instance = normalized.instance;
    double largestSd = Tolerance.sdRange(normalized)[1];
    return largestSd > 0
        ? largestSd * Assessment.largestPlausibleError(instance.measurements().size())
        : Tolerance.of(instance, normalized.unit);
  }
}
