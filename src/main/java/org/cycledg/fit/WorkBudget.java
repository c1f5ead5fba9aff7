package org.cycledg.fit;

import java.util.concurrent.CancellationException;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.cycledg.linalg.Checkpoint;

/**
 * The threads and the deadline of a search, and the work that it has done. Budgets count work, not
 * time, so that a result does not depend on the machine or its load. Belongs to one thread.
 */
public final class WorkBudget implements Checkpoint {
  /** Hears that the search is alive, on the search's own thread. */
  @FunctionalInterface
  public interface Observer {
    void observe(String activity, long iterations);
  }

  private static final long WORK_BETWEEN_LOOKS = 200_000;

  private final Deadline deadline;
  private final int threads;
  private final Observer observer;
  private long work;
  private long nextLook;
  private long iterations;
  private boolean stopped;
  private String activity = "analysing the graph";

  public WorkBudget(Deadline deadline, int threads, Observer observer) {
    this.deadline = deadline;
    this.threads = threads;
    this.observer = observer;
  }

  /** For one thread, with no observer. */
  public WorkBudget(Deadline deadline) {
    this(deadline, 1, (activity, iterations) -> {});
  }

  /** For a task on another thread. Hand it to {@link #absorb} afterwards. */
  public WorkBudget fork() {
    return new WorkBudget(deadline);
  }

  public void absorb(WorkBudget forked) {
    work += forked.work;
    iterations += forked.iterations;
  }

  /** One unit is about the work of one edge in one gradient. */
  public long work() {
    return work;
  }

  public long iterations() {
    return iterations;
  }

  public void spend(long units) {
    work += units;
  }

  public void iterate(long units) {
    iterations++;
    work += units;
  }

  public void begin(String activity) {
    this.activity = activity;
  }

  /** Whether to stop. Cheap enough for inner loops. */
  public boolean shouldStop() {
    if (work >= nextLook) {
      nextLook = work + WORK_BETWEEN_LOOKS;
      stopped = deadline.hasPassed();
      observer.observe(activity, iterations);
    }
    return stopped;
  }

  @Override
  public void pass() {
    if (deadline.hasPassed()) {
      stopped = true;
      throw new CancellationException("the time limit passed, or the thread was interrupted");
    }
  }

  /** Runs independent tasks, task 0 on this thread, and waits for all. */
  public void inParallel(int tasks, IntConsumer task) {
    AtomicInteger next = new AtomicInteger(1);
    Runnable drain =
        () -> {
          for (int i = next.getAndIncrement(); i < tasks; i = next.getAndIncrement()) {
            task.accept(i);
          }
        };
    ForkJoinTask<?>[] helpers = new ForkJoinTask<?>[Math.min(threads, tasks) - 1];
    for (int i = 0; i < helpers.length; i++) {
      helpers[i] = ForkJoinTask.adapt(drain).fork();
    }
    task.accept(0);
    drain.run();
    for (ForkJoinTask<?> helper : helpers) {
      helper.join();
    }
  }
}
