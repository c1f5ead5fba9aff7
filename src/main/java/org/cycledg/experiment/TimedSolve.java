package org.cycledg.experiment;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.cycledg.io.SolutionFields;
import org.cycledg.ipopt.Ipopt;
import org.cycledg.model.Instance;
import org.cycledg.model.Realization;
import org.cycledg.solve.DistanceGeometry;
import org.cycledg.solve.Solution;
import org.cycledg.solve.SolveOptions;
import org.cycledg.solve.StartReport;

/**
 * A trial that has been solved and timed.
 *
 * @param fields what is stored of it; the caller may add more
 */
public record TimedSolve(Map<String, Object> fields, Realization points) {
  public static TimedSolve of(Instance instance, SolveOptions options) {
    double begin = cpuSeconds();
    Solution solution = DistanceGeometry.solve(instance, options);
    double own = cpuSeconds() - begin;
    Map<String, Object> fields = SolutionFields.of(instance, options, solution);
    fields.put(
        "cpuSeconds", own + solution.starts().stream().mapToDouble(StartReport::cpuSeconds).sum());
    fields.put(
        "software",
        "cycledg " + version() + ", " + Ipopt.versions() + ", Java " + Runtime.version());
    fields.put("hardware", hardware());
    return new TimedSolve(fields, solution.realization());
  }

  /** The version of cycledg. */
  public static String version() {
    String version = TimedSolve.class.getPackage().getImplementationVersion();
    return version == null ? "unpackaged" : version;
  }

  /** The CPU time of this thread. */
  public static double cpuSeconds() {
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
