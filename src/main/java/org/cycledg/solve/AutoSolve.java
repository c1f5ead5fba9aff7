package org.cycledg.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.cycledg.graph.DistanceGraph;
import org.cycledg.graph.Normalized;
import org.cycledg.model.Realization;
import org.cycledg.search.Criterion;
import org.cycledg.search.Deadline;
import org.cycledg.search.Effort;
import org.cycledg.search.Enumeration;
import org.cycledg.search.Outliers;
import org.cycledg.search.Search;

/** Runs {@link Method#AUTO}, and passes its progress on. */
final class AutoSolve implements Effort.Observer {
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

  Finding run(double tolerance) {
    DistanceGraph graph = normalized.graph;
    Effort effort = new Effort(deadline, values.threads, this);
    SplittableRandom random = new SplittableRandom(values.seed);
    double accepted = tolerance / normalized.unit;
    if (values.realizationCap > 0) {
      Enumeration found = Enumeration.of(graph, accepted, values.realizationCap, random, effort);
      List<Realization> all = new ArrayList<>();
      for (double[] x : found.realizations()) {
        all.add(normalized.realizationOf(x));
      }
      if (!all.isEmpty()) {
        return new Finding(
            all.get(0),
            effort.iterations(),
            List.of(),
            List.of(),
            List.copyOf(all),
            found.complete(),
            List.of());
      }
    }
    double[] start = values.start == null ? null : normalized.positionsOf(values.start);
    Criterion criterion = Criterion.valueOf(values.loss.name());

    double[] x = new Search(criterion, accepted, random, effort).realize(graph, start);
    List<Integer> distrusted =
        values.loss == Loss.ROBUST ? Outliers.of(graph, x, accepted, effort) : List.of();
    return new Finding(
        normalized.realizationOf(x),
        effort.iterations(),
        List.of(),
        distrusted,
        List.of(),
        false,
        List.of());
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
