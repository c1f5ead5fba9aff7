package org.cycledg.solve;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.cycledg.fit.Deadline;
import org.cycledg.fit.WorkBudget;
import org.cycledg.graph.DistanceGraph;
import org.cycledg.graph.Normalized;
import org.cycledg.model.Instance;
import org.cycledg.model.Norm;
import org.cycledg.search.Search;
import org.cycledg.search.start.NormHopping;
import org.cycledg.search.start.RandomPositions;
import org.jspecify.annotations.Nullable;

/** The paper's multistart: runs Ipopt from several points, side by side, and keeps the best. */
final class Multistart {
  private static final long POLL_MILLIS = 100;

  /** How long a start may take to end its iteration after the deadline, before we go without it. */
  private static final long GRACE_MILLIS = 500;

  /** MUMPS and METIS recurse deeply. */
  private static final long STACK_BYTES = 64L << 20;

  private final Instance instance;
  private final Normalized normalized;
  private final SolveOptions.Values values;
  private final Deadline deadline;
  private final Object setupLock = new Object();
  private volatile @Nullable IpoptSetup setup;

  // Guarded by this.
  private final SplittableRandom seeds;
  private final List<IpoptStart> running = new ArrayList<>();
  private final List<StartReport> reports = new ArrayList<>();
  private int begun;
  private @Nullable Candidate bestFinished;
  private @Nullable Throwable failure;

  Multistart(
      Instance instance, Normalized normalized, SolveOptions.Values values, Deadline deadline) {
    this.instance = instance;
    this.normalized = normalized;
    this.values = values;
    this.deadline = deadline;
    seeds = new SplittableRandom(values.seed);
    for (int skipped = 1; skipped < values.firstStart; skipped++) {
      seeds.split();
    }
  }

  MethodResult run() {
    DistanceGraph graph = normalized.graph;
    if (graph.edges == 0 || instance.anchors().size() == graph.vertices) {
      return new MethodResult(normalized.realizationOf(graph.anchors), 0, List.of(), List.of());
    }
    int workers = Math.min(values.threads, values.starts);
    CountDownLatch finished = new CountDownLatch(workers);
    for (int i = 0; i < workers; i++) {
      // The first start exists before any deadline can pass, so there is always an answer.
      IpoptStart first = next();
      Thread worker = new Thread(null, () -> work(first, finished), "cycledg-start", STACK_BYTES);
      worker.setDaemon(true);
      worker.start();
    }
    try {
      await(finished);
    } catch (RuntimeException | Error e) {
      deadline.expireNow();
      throw e;
    }
    return result();
  }

  private void await(CountDownLatch finished) {
    boolean interrupted = false;
    while (true) {
      try {
        if (finished.await(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
          break;
        }
        if (deadline.hasPassed()) {
          finished.await(GRACE_MILLIS, TimeUnit.MILLISECONDS);
          break;
        }
        if (values.progress != null) {
          values.progress.accept(progress());
        }
      } catch (InterruptedException e) {
        deadline.expireNow();
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private void work(@Nullable IpoptStart first, CountDownLatch finished) {
    try {
      for (IpoptStart start = first; start != null; start = next()) {
        finish(start, start.run(this::setup));
      }
    } catch (RuntimeException | Error e) {
      fail(e);
    } finally {
      finished.countDown();
    }
  }

  /** Made on a worker, because it takes long on a large graph and cannot be interrupted. */
  private IpoptSetup setup() {
    synchronized (setupLock) {
      if (setup == null) {
        setup = IpoptSetup.of(normalized.graph, instance.norm(), values);
      }
      return setup;
    }
  }

  private @Nullable IpoptStart next() {
    int index;
    SplittableRandom random;
    synchronized (this) {
      if (begun == values.starts || (begun > 0 && deadline.hasPassed())) {
        return null;
      }
      index = values.firstStart - 1 + begun++;
      random = seeds.split();
    }
    IpoptStart start =
        new IpoptStart(
            startingPositions(index, random),
            positions -> Candidate.of(index, instance, normalized.realizationOf(positions)),
            deadline);
    synchronized (this) {
      running.add(start);
    }
    return start;
  }

  private double[] startingPositions(int index, SplittableRandom random) {
    if (index == 0 && values.start != null) {
      return normalized.positionsOf(values.start);
    }
    WorkBudget budget = new WorkBudget(deadline);
    DistanceGraph graph = normalized.graph;
    double[] start =
        values.embeddingStart
            ? Search.embed(graph, random, budget)
            : RandomPositions.draw(graph, random);
    Norm norm = instance.norm();
    return norm == Norm.L2
        ? start
        : NormHopping.from(
            start, graph, epsilon -> IpoptSetup.smoothed(norm, epsilon), random, budget);
  }

  private synchronized void finish(IpoptStart start, StartReport report) {
    running.remove(start);
    reports.add(report);
    bestFinished = start.best().orBetter(bestFinished);
  }

  private synchronized void fail(Throwable thrown) {
    failure = failure == null ? thrown : failure;
    deadline.expireNow();
  }

  private synchronized Progress progress() {
    String activity = reports.size() + " of " + values.starts + " starts done";
    return new Progress(activity, deadline.elapsedSeconds(), iterations(), best().errors().mde());
  }

  private synchronized MethodResult result() {
    if (failure instanceof Error error) {
      throw error;
    } else if (failure instanceof RuntimeException exception) {
      throw exception;
    }
    List<StartReport> all = new ArrayList<>(reports);
    running.forEach(start -> all.add(start.reportAbandoned()));
    all.sort(Comparator.comparingInt(StartReport::number));
    IpoptSetup made = setup;
    return new MethodResult(
        best().realization(),
        iterations(),
        List.copyOf(all),
        made == null ? List.of() : made.notes());
  }

  private Candidate best() {
    Candidate best = bestFinished;
    for (IpoptStart start : running) {
      best = start.best().orBetter(best);
    }
    return Objects.requireNonNull(best);
  }

  private long iterations() {
    return reports.stream().mapToLong(StartReport::iterations).sum()
        + running.stream().mapToLong(IpoptStart::iterations).sum();
  }
}
