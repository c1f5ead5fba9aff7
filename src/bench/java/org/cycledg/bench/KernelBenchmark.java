package org.cycledg.bench;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.cycledg.fit.LossFunction;
import org.cycledg.fit.Stress;
import org.cycledg.generate.Ranging;
import org.cycledg.generate.SensorField;
import org.cycledg.graph.Blocks;
import org.cycledg.graph.DistanceGraph;
import org.cycledg.graph.Normalized;
import org.cycledg.graph.SpanningForest;
import org.cycledg.graph.Subgraph;
import org.cycledg.linalg.Vectors;
import org.cycledg.model.Realization;
import org.cycledg.search.Truth;

/**
 * One gradient of the stress on one thread, with and without the JIT's vectorizer, beside the
 * memory's bandwidth.
 */
final class KernelBenchmark {
  /**
   * An edge's two ends, its two bounds and its weight are read, and its length and slope written.
   */
  private static final int BYTES_AN_EDGE = 2 * Integer.BYTES + 5 * Double.BYTES;

  private KernelBenchmark() {}

  static void run() throws Exception {
    Benchmarks.header(
        "Best of many runs",
        "Sensors",
        "Vectorizer",
        "Gradient (ns an edge)",
        "As GB/s",
        "a + f b on arrays that large (GB/s)");
    for (int sensors : List.of(2000, 500_000)) {
      for (String sign : List.of("+", "-")) {
        Benchmarks.Measured run =
            Benchmarks.freshJvm(
                List.of("-XX:" + sign + "UseSuperWord"), KernelBenchmark.class, sensors);
        Benchmarks.row(
            "%,d | %s | %.1f | %.1f | %.1f",
            sensors,
            sign.equals("+") ? "on" : "off",
            run.number("edge"),
            BYTES_AN_EDGE / run.number("edge"),
            run.number("bandwidth"));
      }
    }
  }

  public static void main(String[] args) {
    Realization truth = SensorField.BOX.scatter(Integer.parseInt(args[0]), 2, 1);
    Normalized normalized =
        new Normalized(new Ranging(SensorField.rangeFor(16, 2), 1, 0.05, 0).measure(truth, 1));
    // The search works on blocks, whose vertices and edges are in the order of a walk.
    DistanceGraph whole = normalized.graph;
    boolean[] free = new boolean[whole.vertices];
    Arrays.fill(free, true);
    int[] edges =
        Arrays.stream(new Blocks(whole, new SpanningForest(whole)).edges)
            .max(Comparator.comparingInt(block -> block.length))
            .orElseThrow();
    Subgraph block = new Subgraph.Cutter(whole).cut(edges, free, whole.anchors);
    Stress stress = new Stress(block.graph(), LossFunction.SQUARES, Truth.budget());
    double[] x = block.gather(normalized.positionsOf(truth));
    double[] gradient = new double[x.length];
    double[] a = new double[BYTES_AN_EDGE * edges.length / (2 * Double.BYTES)];
    double[] b = new double[a.length];
    System.out.println(
        "{\"edge\": "
            + bestNanos(() -> stress.evaluate(x, gradient)) / edges.length
            + ", \"bandwidth\": "
            + 2.0 * Double.BYTES * a.length / bestNanos(() -> Vectors.add(a, 2, b, a))
            + "}");
  }

  private static double bestNanos(Runnable work) {
    long best = Long.MAX_VALUE;
    for (long end = System.nanoTime() + 2_000_000_000L; System.nanoTime() < end; ) {
      long begin = System.nanoTime();
      work.run();
      best = Math.min(best, System.nanoTime() - begin);
    }
    return best;
  }
}
