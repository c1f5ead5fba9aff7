package org.cycledg.solve;

import java.lang.management.ManagementFactory;
import java.util.function.Function;
import java.util.function.Supplier;
import org.cycledg.ipopt.Ipopt;
import org.cycledg.ipopt.Iteration;
import org.cycledg.ipopt.Result;
import org.cycledg.ipopt.Status;
import org.cycledg.search.Deadline;

/** One run of Ipopt. It keeps the best iterate that it has looked at, in case time runs out. */
final class IpoptStart {
  private static final long NANOS_BETWEEN_LOOKS = 200_000_000;

  private final Function<double[], Candidate> candidateAt;
  private final Deadline deadline;
  private final double[] positions;
  private final long begin = System.nanoTime();
  private long lastLook = begin;
  private volatile int iterations;
  private volatile Candidate best;

  IpoptStart(double[] positions, Function<double[], Candidate> candidateAt, Deadline deadline) {
    this.positions = positions;
    this.candidateAt = candidateAt;
    this.deadline = deadline;
    best = candidateAt.apply(positions);
  }

  int iterations() {
    return iterations;
  }

  /** After a run that was not cut short, Ipopt's last iterate: that does not depend on timing. */
  Candidate best() {
    return best;
  }

  /** The start that makes the shared set-up is charged for it. */
  StartReport run(Supplier<IpoptSetup> shared) {
    long cpuBegin = cpuNanos();
    IpoptSetup setup = shared.get();
    double[] variables = setup.formulation().variablesAt(positions);
    Result result =
        Ipopt.solve(
            setup.problem(),
            variables,
            setup.options().withListener(iteration -> watch(iteration, setup, variables)));
    if (result.status() == Status.INVALID_OPTION) {
      throw new IllegalArgumentException("Ipopt rejects its options: " + result.message());
    }
    iterations = result.iterations();
    Candidate last = candidateOf(setup, result.x());
    best = result.status() == Status.USER_REQUESTED_STOP ? last.orBetter(best) : last;
    return report(result.status(), result.message(), (cpuNanos() - cpuBegin) / 1e9);
  }

  StartReport reportAbandoned() {
    String message = "time ran out in the middle of an iteration";
    return report(Status.USER_REQUESTED_STOP, message, (System.nanoTime() - begin) / 1e9);
  }

  private StartReport report(Status status, String message, double cpuSeconds) {
    double seconds = (System.nanoTime() - begin) / 1e9;
    return new StartReport(
        best.start() + 1, status, message, iterations, best.errors(), seconds, cpuSeconds);
  }

  private boolean watch(Iteration iteration, IpoptSetup setup, double[] variables) {
    iterations = iteration.index();
    if (System.nanoTime() - lastLook > NANOS_BETWEEN_LOOKS) {
      iteration.copyX(variables);
      best = candidateOf(setup, variables).orBetter(best);
      lastLook = System.nanoTime();
    }
    return !deadline.hasPassed();
  }

  /** A diverged run counts as its starting point. */
  private Candidate candidateOf(IpoptSetup setup, double[] variables) {
    double[] found = setup.formulation().positionsOf(variables);
    for (double coordinate : found) {
      if (!(Math.abs(coordinate) < 1e50)) {
        return candidateAt.apply(positions);
      }
    }
    return candidateAt.apply(found);
  }

  private static long cpuNanos() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
  }
}
