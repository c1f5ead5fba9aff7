package org.cycledg.bench;

import static org.cycledg.bench.Benchmarks.header;
import static org.cycledg.bench.Benchmarks.median;
import static org.cycledg.bench.Benchmarks.proteinFile;
import static org.cycledg.bench.Benchmarks.read;
import static org.cycledg.bench.Benchmarks.row;
import static org.cycledg.bench.FormulationBenchmark.millisAnIteration;

import java.util.List;
import org.cycledg.generate.Family;
import org.cycledg.io.SolutionFields;
import org.cycledg.model.Instance;
import org.cycledg.solve.Basis;
import org.cycledg.solve.DistanceGeometry;
import org.cycledg.solve.Kkt;
import org.cycledg.solve.Method;
import org.cycledg.solve.Solution;
import org.cycledg.solve.SolveOptions;

/** The paper's open question: does a sparser cycle basis make the problem easier? */
final class BasisBenchmark {
  private static final int STARTS = 10;
  private static final SolveOptions CYCLE =
      SolveOptions.defaults().withMethod(Method.CYCLE).withThreads(1);

  private BasisBenchmark() {}

  static void run() throws Exception {
    DistanceGeometry.solve(read(proteinFile("1guu")), CYCLE.withStarts(6));
    header(
        "Means of the same 10 starts; the full system's time is over 20 iterations",
        "Instance",
        "Basis",
        "Length",
        "Build (ms)",
        "Iterations",
        "Condensed (ms/iteration)",
        "Full",
        "MDE");
    for (String name : List.of("1guu", "pept")) {
      compare(name, read(proteinFile(name)));
    }
    for (String name : List.of("random-100-02", "hypercube-6")) {
      compare(name, Family.generate(name, 1));
    }
  }

  private static void compare(String name, Instance instance) {
    for (Basis basis : Basis.values()) {
      double[] builds = new double[5];
      for (int i = 0; i < builds.length; i++) {
        long begin = System.nanoTime();
        basis.totalLength(instance);
        builds[i] = (System.nanoTime() - begin) / 1e6;
      }
      SolveOptions options = CYCLE.withBasis(basis);
      Solution solution = DistanceGeometry.solve(instance, options.withStarts(STARTS));
      row(
          "%s | %s | %,d | %.1f | %d | %.2f | %.1f | %.3f",
          name,
          SolutionFields.nameOf(basis)
              + (solution.notes().isEmpty() ? "" : " (falls back to full)"),
          basis.totalLength(instance),
          median(builds),
          solution.iterations() / STARTS,
          1e3 * solution.seconds() / solution.iterations(),
          millisAnIteration(
              instance, options.withStarts(1).withKkt(Kkt.FULL).withIpoptOption("max_iter", "20")),
          solution.starts().stream()
              .mapToDouble(start -> start.errors().mde())
              .average()
              .orElseThrow());
    }
  }
}
