package org.cycledg.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.cycledg.adjust.Constraints;
import org.cycledg.adjust.LastFit;
import org.cycledg.adjust.LeastSquaresProblem;
import org.cycledg.fit.Criterion;
import org.cycledg.fit.Deadline;
import org.cycledg.fit.Residuals;
import org.cycledg.fit.Termination;
import org.cycledg.fit.WorkBudget;
import org.cycledg.graph.DistanceGraph;
import org.cycledg.graph.Normalized;
import org.cycledg.model.Calibration;
import org.cycledg.model.Realization;
import org.cycledg.search.Enumeration;
import org.cycledg.search.Search;

/**
 * Runs {@link Method#AUTO}: states the problem, lets the search propose and the last fit decide,
 * and passes its progress on.
 */
final class AutoSolve implements WorkBudget.Observer {
  private static final double SECONDS_BETWEEN_REPORTS = 0.1;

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
            true,
            List.of());
      }
    }
    double[] start = values.start == null ? null : normalized.positionsOf(values.start);
    LeastSquaresProblem problem = new LeastSquaresProblem(normalized, budget);
    double range = normalized.instance.range().orElse(0) / normalized.unit;
    Search search =
        new Search(Criterion.valueOf(values.loss.name()), accepted, range, random, budget);
    LastFit fit = new LastFit(problem, search);
    double[] x = fit.run(start);
    List<String> notes = new ArrayList<>();
    if (normalized.instance.side().isPresent()) {
      Constraints.sideNote(problem, x).ifPresent(notes::add);
    }
    if (range > 0 && range < 1) {
      notes.add(
          "The range is shorter than the mean measured distance, so it says little; check its unit.");
    }
    // An unfinished fit can have millions of pairs within the range, and there is no time to look.
    boolean rangeUnchecked = range > 0 && budget.shouldStop();
    Optional<String> rangeNote =
        range > 0 && !rangeUnchecked
            ? Constraints.rangeNote(problem, x, accepted)
            : Optional.empty();
    if (rangeNote.isPresent()) {
      notes.add(rangeNote.get());
    }
    if (fit.reason() == Termination.STEP_LIMIT && values.loss == Loss.SQUARES) {
      notes.add(
          "The last descent ran out of steps, so some weakly held points may lie short of the best fit.");
    }
    return new MethodResult(
        normalized.realizationOf(x),
        problem.parameters.calibration(x),
        budget.iterations(),
        List.of(),
        values.loss == Loss.ROBUST ? distrustedEdges(problem, x, accepted) : List.of(),
        List.of(),
        false,
        rangeNote.isEmpty() && !rangeUnchecked,
        notes);
  }

  private List<Integer> distrustedEdges(LeastSquaresProblem problem, double[] x, double tolerance) {
    return new Residuals(problem.objective(), x)
        .outliers(problem.robustSd(x, tolerance), tolerance).stream()
            .filter(i -> problem.anchorOf(i) < 0)
            .map(normalized.instance::edgeOf)
            .distinct()
            .toList();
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
