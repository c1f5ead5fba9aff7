package org.cycledg.reproduce;

import static org.cycledg.report.Markup.format;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;

/** Hands cells to worker processes in order, and reports each as it ends. */
final class Scheduler {
  private final Store store;
  private final Map<PaperRow, Path> files;
  private final Consumer<String> notes;
  private final Queue<Cell> waiting;
  private final int total;
  private final long begin = System.nanoTime();
  private double costLeft;
  private double costDone;
  private double secondsSpent;
  private int done;

  Scheduler(Store store, List<Cell> cells, Map<PaperRow, Path> files, Consumer<String> notes) {
    this.store = store;
    this.files = files;
    this.notes = notes;
    waiting = new ConcurrentLinkedQueue<>(cells);
    total = cells.size();
    costLeft = cells.stream().mapToDouble(Cell::expectedCost).sum();
  }

  void run(int threads) throws IOException {
    int workers = Math.max(1, Math.min(threads, total));
    notes.accept(total + " solve(s) to do, on " + workers + " worker(s)");
    ExecutorService pool = Executors.newFixedThreadPool(workers);
    try {
      Callable<Integer> task = () -> work(workers);
      for (Future<Integer> worker : pool.invokeAll(Collections.nCopies(workers, task))) {
        worker.get();
      }
    } catch (ExecutionException e) {
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the run was interrupted; run it again to resume");
    } finally {
      waiting.clear();
      pool.shutdownNow();
    }
  }

  private int work(int workers) throws IOException, InterruptedException {
    int solved = 0;
    try (WorkerProcess worker = new WorkerProcess(store)) {
      for (Cell cell = waiting.poll(); cell != null; cell = waiting.poll(), solved++) {
        long start = System.nanoTime();
        String failure = worker.solve(cell, Objects.requireNonNull(files.get(cell.row())));
        if (failure != null && !store.load(cell, notes).isSettled()) {
          store.save(cell, Map.of("status", Outcome.CRASHED, "message", failure));
        }
        report(cell, store.load(cell, notes), (System.nanoTime() - start) / 1e9, workers);
      }
    }
    return solved;
  }

  private synchronized void report(Cell cell, Outcome outcome, double seconds, int workers) {
    costLeft -= cell.expectedCost();
    costDone += cell.expectedCost();
    secondsSpent += seconds;
    double left =
        Math.max(0, costLeft) * secondsSpent / costDone / workers + 0.1 * (total - ++done);
    String result =
        outcome.isSettled()
            ? format("%s, MDE %.3g, %.1f s", outcome.status(), outcome.figures().mde(), seconds)
            : outcome.status() + ": " + outcome.text("message");
    notes.accept(
        format(
            "[%d/%d] %s: %s; %s gone, about %s left",
            done, total, cell.id(), result, clock((System.nanoTime() - begin) / 1e9), clock(left)));
  }

  private static String clock(double seconds) {
    return seconds < 90 ? format("%.0f s", seconds) : format("%.0f min", seconds / 60);
  }
}
