package org.cycledg.reproduce;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.cycledg.formulation.CycleFormulation;
import org.cycledg.formulation.SquaredLength;
import org.cycledg.graph.DistanceGraph;
import org.cycledg.graph.Normalized;
import org.cycledg.graph.ShortBasis;
import org.cycledg.io.CoordinateFiles;
import org.cycledg.io.InstanceFiles;
import org.cycledg.io.OutputFile;
import org.cycledg.io.ReadOptions;
import org.cycledg.io.SolutionFields;
import org.cycledg.ipopt.Ipopt;
import org.cycledg.model.Instance;
import org.cycledg.solve.DistanceGeometry;
import org.cycledg.solve.Method;
import org.cycledg.solve.Solution;
import org.cycledg.solve.SolveOptions;
import org.cycledg.solve.StartReport;

/**
 * A process that solves cells one after another, so that a crash costs one cell. It reads a row's
 * name, a method and a file from a line, and answers with {@link #DONE} when the result is stored.
 */
final class Worker {
  static final String DONE = "done";

  private Worker() {}

  /** The arguments are the store's folder, the seed and the time limit. */
  public static void main(String[] args) throws IOException {
    ProcessHandle.current().parent().ifPresent(Worker::endWith);
    Store store =
        new Store(
            Path.of(args[0]), new Protocol(Long.parseLong(args[1]), Double.parseDouble(args[2])));
    List<PaperRow> rows = Manifest.rows();
    String software =
        "cycledg "
            + Reproduction.version()
            + ", "
            + Ipopt.versions()
            + ", Java "
            + Runtime.version();
    BufferedReader requests =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line = requests.readLine(); line != null; line = requests.readLine()) {
      String[] words = line.split("\t", 3);
      PaperRow row = rows.stream().filter(r -> r.name().equals(words[0])).findFirst().orElseThrow();
      solve(store, new Cell(row, Method.valueOf(words[1])), Path.of(words[2]), software);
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

  private static void solve(Store store, Cell cell, Path file, String software) throws IOException {
    Instance instance = InstanceFiles.read(file, new ReadOptions(note -> {}));
    SolveOptions options = store.protocol().options(cell.method());
    double begin = cpuSeconds();
    Solution solution = DistanceGeometry.solve(instance, options);
    double cpu =
        cpuSeconds()
            - begin
            + solution.starts().stream().mapToDouble(StartReport::cpuSeconds).sum();
    Map<String, Object> fields = SolutionFields.of(instance, options, solution);
    fields.put("cpuSeconds", cpu);
    if (cell.method() == Method.CYCLE) {
      fields.put("basisSeconds", basisAndRecoverySeconds(instance));
    }
    fields.put("software", software);
    fields.put("hardware", hardware());
    CoordinateFiles.write(solution.realization(), OutputFile.at(store.coordinates(cell)));
    store.save(cell, fields);
  }

  /** The paper claims that these two steps take next to no time. */
  private static double basisAndRecoverySeconds(Instance instance) {
    DistanceGraph graph = new Normalized(instance).graph;
    double begin = cpuSeconds();
    CycleFormulation formulation =
        new CycleFormulation(graph, new ShortBasis().basisOf(graph), new SquaredLength(), false);
    for (int start = 0; start < Protocol.STARTS; start++) {
      formulation.positionsOf(new double[graph.edges * graph.dimension]);
    }
    return cpuSeconds() - begin;
  }

  private static double cpuSeconds() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
  }

  private static String hardware() {
    String cores =
        ", "
            + Runtime.getRuntime().availableProcessors()
            + " cores, "
            + System.getProperty("os.name");
    try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
      return lines
              .filter(line -> line.startsWith("model name"))
              .map(line -> line.replaceFirst(".*?: ", ""))
              .findFirst()
              .orElse("unknown")
          + cores;
    } catch (IOException e) {
      return System.getProperty("os.arch") + cores;
    }
  }
}
