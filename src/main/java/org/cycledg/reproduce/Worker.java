package org.cycledg.reproduce;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.cycledg.experiment.Protocol;
import org.cycledg.experiment.Store;
import org.cycledg.experiment.TimedSolve;
import org.cycledg.experiment.Trial;
import org.cycledg.formulation.CycleFormulation;
import org.cycledg.formulation.SquaredLength;
import org.cycledg.graph.DistanceGraph;
import org.cycledg.graph.Normalized;
import org.cycledg.graph.ShortBasis;
import org.cycledg.io.InstanceFiles;
import org.cycledg.io.ReadOptions;
import org.cycledg.jni.NativeLibrary;
import org.cycledg.model.Instance;
import org.cycledg.solve.Method;

/**
 * A process that solves trials one after another, so that a crash costs one start. It reads a row's
 * name, a method, a start and a file from a line, and answers with {@link #DONE} when the result is
 * stored.
 */
final class Worker {
  static final String DONE = "done";

  private Worker() {}

  /** The arguments are the store's folder, the seed and the time limit. */
  public static void main(String[] args) throws IOException {
    ProcessHandle.current().parent().ifPresent(Worker::endWith);
    Protocol protocol = new Protocol(Long.parseLong(args[1]), Double.parseDouble(args[2]));
    Store store = new Store(Path.of(args[0]), protocol, note -> {});
    List<PaperRow> rows = Manifest.rows();
    NativeLibrary.load();
    BufferedReader requests =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line = requests.readLine(); line != null; line = requests.readLine()) {
      String[] words = line.split("\t", 4);
      PaperRow row = rows.stream().filter(r -> r.name().equals(words[0])).findFirst().orElseThrow();
      Trial trial = new Trial(row.subject(), Method.valueOf(words[1]), Integer.parseInt(words[2]));
      Instance instance = InstanceFiles.read(Path.of(words[3]), new ReadOptions(note -> {}));
      TimedSolve solved = TimedSolve.of(instance, protocol.options(trial));
      if (trial.method() == Method.CYCLE) {
        solved.fields().put("basisSeconds", basisAndRecoverySeconds(instance));
      }
      store.save(trial, solved);
      System.out.println(DONE);
    }
  }

  /** A parent that is killed has no chance to stop us. */
  private static void endWith(ProcessHandle parent) {
    Thread watcher =
        new Thread(
            () -> {
              while (ProcessHandle.current().parent().filter(parent::equals).isPresent()) {
                LockSupport.parkNanos(200_000_000);
              }
              Runtime.getRuntime().halt(1);
            });
    watcher.setDaemon(true);
    watcher.start();
  }

  /** The paper claims that these two steps take next to no time. */
  private static double basisAndRecoverySeconds(Instance instance) {
    DistanceGraph graph = new Normalized(instance).graph;
    double begin = TimedSolve.cpuSeconds();
    CycleFormulation formulation =
        new CycleFormulation(graph, new ShortBasis().basisOf(graph), new SquaredLength(), false);
    formulation.positionsOf(new double[graph.edges * graph.dimension]);
    return TimedSolve.cpuSeconds() - begin;
  }
}
