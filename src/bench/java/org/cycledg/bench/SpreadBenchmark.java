package org.cycledg.bench;

import java.util.Arrays;
import org.cycledg.model.Instance;
import org.cycledg.solve.DistanceGeometry;
import org.cycledg.solve.Method;
import org.cycledg.solve.SolveOptions;
import org.cycledg.testing.SharedData;

/** How much Table 1's figures owe to luck. */
final class SpreadBenchmark {
  private static final int SEEDS = 9;

  private SpreadBenchmark() {}

  static void run() throws Exception {
    Benchmarks.header(
        "MDE of the best of three starts over 9 seeds: least, median, largest",
        "Protein",
        "Cycle",
        "Edge");
    for (String name : SharedData.PROTEINS.subList(0, 8)) {
      Instance instance = Benchmarks.read(Benchmarks.proteinFile(name));
      Benchmarks.row(
          "%s | %s | %s", name, spread(instance, Method.CYCLE), spread(instance, Method.EDGE));
    }
  }

  private static String spread(Instance instance, Method method) {
    double[] mde = new double[SEEDS];
    Arrays.setAll(
        mde,
        i ->
            DistanceGeometry.solve(
                    instance, SolveOptions.defaults().withMethod(method).withSeed(i + 1))
                .errors()
                .mde());
    Arrays.sort(mde);
    return String.format("%.3f, %.3f, %.3f", mde[0], mde[SEEDS / 2], mde[SEEDS - 1]);
  }
}
