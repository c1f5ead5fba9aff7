package org.cycledg.experiment;

import static org.cycledg.report.Markup.format;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Hands trials to runners in order, and reports each as it ends. */
public final class Scheduler {
  private final Store store;
  private final Consumer<String> progress;
  private final Consumer<String> notes;
  private final Queue<Trial> waiting;
  private final int total;
  private final long begin = System.nanoTime();
  private double costLeft;
  private double costDone;
  private double secondsSpent;
  private int done;

  public Scheduler(
      Store store, List<Trial> trials, Consumer<String> notes, Consumer<String> progress) {
    this.store = store;
    this.progress = progress;
    this.notes = notes;
    waiting = new ConcurrentLinkedQueue<>(trials);
    total = trials.size();
    costLeft = trials.stream().mapToDouble(Trial::expectedCost).sum();
  }

  public void run(int threads, Supplier<Runner> runners) throws IOException {
    int workers = Math.max(1, Math.min(threads, total));
    notes.accept(total + " solve(s) to do, on " + workers + " worker(s)");
    ExecutorService pool = Executors.newFixedThreadPool(workers);
    try {
      Callable<Integer> task = () -> work(runners, workers);
      for (Future<Integer> worker : pool.invokeAll(Collections.nCopies(workers, task))) {
        worker.get();
      }
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the run was interrupted; run it again to resume");
    } finally {
      waiting.clear();
      pool.shutdownNow();
    }
  }

  private int work(Supplier<Runner> runners, int workers) throws IOException, InterruptedException {
    int solved = 0;
    try (Runner worker = runners.get()) {
      for (Trial trial = waiting.poll(); trial != null; trial = waiting.poll(), solved++) {
        long start = System.nanoTime();
        String failure = worker.solve(trial);
        if (failure != null && !store.load(trial).isSettled()) {
          store.save(trial, Map.of("status", Outcome.CRASHED, "message", failure));
        }
        report(trial, store.load(trial), (System.nanoTime() - start) / 1e9, workers);
      }
    }
    return solved;
  }

  private synchronized void report(Trial trial, Outcome outcome, double seconds, int workers) {
    costLeft -= trial.expectedCost();
    costDone += trial.expectedCost();
    secondsSpent += seconds;
    double left = Math.max(0, costLeft) * secondsSpent / costDone / workers;
    done++;
    String result =
        outcome.isSettled()
            ? format("%s, MDE %.3g, %.1f s", outcome.status(), outcome.number("mde"), seconds)
            : outcome.status() + ": " + outcome.text("message");
    (outcome.isSettled() ? progress : notes)
        .accept(
            format(
                "[%d/%d] %s: %s; %s gone, about %s left",
                done,
                total,
                trial.id(),
                result,
                clock((System.nanoTime() - begin) / 1e9),
                clock(left)));
  }

  private static String clock(double seconds) {
    return seconds < 90 ? format("%.0f s", seconds) : format("%.0f min", seconds / 60);
  }
}
