package org.cycledg.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.cycledg.adjust.Adjustment;
import org.cycledg.adjust.Datum;
import org.cycledg.adjust.Refinement;
import org.cycledg.fit.Criterion;
import org.cycledg.fit.Deadline;
import org.cycledg.fit.LossFunction;
import org.cycledg.fit.Residuals;
import org.cycledg.fit.SideTerm;
import org.cycledg.fit.Stress;
import org.cycledg.fit.WorkBudget;
import org.cycledg.graph.DistanceGraph;
import org.cycledg.graph.Normalized;
import org.cycledg.model.Calibration;
import org.cycledg.model.Instance;
import org.cycledg.model.Measurements;
import org.cycledg.model.Realization;
import org.cycledg.search.Enumeration;
import org.cycledg.search.Search;
import org.cycledg.text.Prose;
import org.jspecify.annotations.Nullable;

/** Runs {@link Method#AUTO}, and passes its progress on. */
final class AutoSolve implements WorkBudget.Observer {
  private static final double SECONDS_BETWEEN_REPORTS = 0.1;

  /**
   * Up to so many measurements, a last adjustment of an inexact fit takes no time that one would
   * notice.
   */
  private static final int FEW_MEASUREMENTS = 2000;

  /**
   * Up to so many, an exact fit gets it too: rounded data then has the least-squares coordinates.
   */
  private static final int VERY_FEW_MEASUREMENTS = 100;

  /** In mean distances: a point this near the anchors' plane is pressed against it. */
  private static final double ON_THE_PLANE = 1e-9;

  private final Normalized normalized;
  private final SolveOptions.Values values;
  private final Deadline deadline;
  private double lastReport;

  AutoSolve(Normalized normalized, SolveOptions.Values values, Deadline deadline) {
    this.normalized = normalized;
    this.values = values;
    this.deadline = deadline;
  }

  MethodResult run(double tolerance) {
    DistanceGraph graph = normalized.graph;
    WorkBudget budget = new WorkBudget(deadline, values.threads, this);
    SplittableRandom random = new SplittableRandom(values.seed);
    double accepted = tolerance / normalized.unit;
    if (values.realizationCap > 0) {
      Enumeration found = Enumeration.of(graph, accepted, values.realizationCap, random, budget);
      List<Realization> all = new ArrayList<>();
      for (double[] x : found.realizations()) {
        all.add(normalized.realizationOf(x));
      }
      if (!all.isEmpty()) {
        return new MethodResult(
            all.get(0),
            Calibration.NONE,
            budget.iterations(),
            List.of(),
            List.of(),
            List.copyOf(all),
            found.complete(),
            List.of());
      }
    }
    double[] start = values.start == null ? null : normalized.positionsOf(values.start);
    Criterion criterion = Criterion.valueOf(values.loss.name());

    Search search =
        new Search(
            criterion,
            accepted,
            normalized.instance.range().orElse(0) / normalized.unit,
            random,
            budget);
    Instance instance = normalized.instance;
    boolean plain = Requirements.beyondDistances(instance).isEmpty();
    double[] x = plain ? search.realize(graph, start == null ? null : start.clone()) : null;
    if (x != null && !needsAdjustment(x, accepted, budget)) {
      x = start == null ? x : Datum.nearestTo(normalized, x, start);
      List<Integer> distrusted =
          values.loss == Loss.ROBUST
              ? new Residuals(new Stress(graph, LossFunction.SQUARES, budget), x).outliers(accepted)
              : List.of();
      return new MethodResult(
          normalized.realizationOf(x),
          Calibration.NONE,
          budget.iterations(),
          List.of(),
          distrusted,
          List.of(),
          false,
          List.of());
    }
    Refinement refinement = new Refinement(normalized, search);
    x = refinement.run(x, start);
    Adjustment adjustment = refinement.adjustment();
    List<Integer> distrusted =
        values.loss != Loss.ROBUST
            ? List.of()
            : new Residuals(adjustment.objective, x)
                .outliers(accepted).stream()
                    .filter(i -> adjustment.anchorOf(i) < 0)
                    .map(instance::edgeOf)
                    .distinct()
                    .toList();
    return new MethodResult(
        normalized.realizationOf(x),
        adjustment.parameters.calibration(x),
        budget.iterations(),
        List.of(),
        distrusted,
        List.of(),
        false,
        sideNotes(adjustment.side, x));
  }

  /** The search's own result serves where the graph says all, and more digits would cost time. */
  private boolean needsAdjustment(double[] x, double tolerance, WorkBudget budget) {
    Measurements given = normalized.instance.measurements();
    DistanceGraph graph = normalized.graph;
    if (Search.isRoughOn(graph)
        || (given.size() > graph.edges
            && (values.loss != Loss.SQUARES || given.countIntervals() > 0))) {
      return true;
    }
    if (values.loss != Loss.SQUARES || given.countIntervals() > 0 || graph.edges == 0) {
      return false;
    }
    return given.countWithSd() > 0
        || given.size() <= VERY_FEW_MEASUREMENTS
        || (given.size() <= FEW_MEASUREMENTS
            && new Stress(graph, LossFunction.SQUARES, budget).largestError(x) > tolerance);
  }

  private List<String> sideNotes(@Nullable SideTerm side, double[] x) {
    List<String> held =
        side == null
            ? List.of()
            : Arrays.stream(side.vertices())
                .filter(v -> side.clearance(x, v) < -ON_THE_PLANE)
                .mapToObj(normalized.instance.labels()::get)
                .toList();
    return held.isEmpty()
        ? List.of()
        : List.of(
            "The side holds "
                + Prose.count(held.size(), "point")
                + " in the anchors' plane; the measurements alone would not: "
                + Prose.some(held)
                + ".");
  }

  @Override
  public void observe(String activity, long iterations) {
    double seconds = deadline.elapsedSeconds();
    if (values.progress != null && seconds > lastReport + SECONDS_BETWEEN_REPORTS) {
      lastReport = seconds;
      values.progress.accept(new Progress(activity, seconds, iterations, Double.NaN));
    }
  }
}
