package org.cycledg.bench;

import static org.cycledg.bench.Benchmarks.header;
import static org.cycledg.bench.Benchmarks.median;
import static org.cycledg.bench.Benchmarks.row;

import java.util.Arrays;
import org.cycledg.generate.Ranging;
import org.cycledg.generate.SensorField;
import org.cycledg.model.Instance;
import org.cycledg.model.Realization;
import org.cycledg.search.Truth;
import org.cycledg.solve.DistanceGeometry;
import org.cycledg.solve.Loss;
import org.cycledg.solve.Solution;
import org.cycledg.solve.SolveOptions;

/** The method auto on noisy sensor networks, and on small ones in a control loop. */
final class SensorBenchmark {
  private static final int NETWORKS = 20;
  private static final int SENSORS = 500;

  private SensorBenchmark() {}

  static void run() {
    header(
        "20 networks of 500 sensors a row, 5% noise",
        "Dimension",
        "Degree",
        "Region",
        "Stress ratio, worst",
        "Within 2%",
        "Seconds",
        "Robust RMSD ratio, median",
        "Within 2");
    for (int dimension = 2; dimension <= 3; dimension++) {
      for (SensorField field : SensorField.values()) {
        noisy(field, dimension, dimension == 2 ? 16 : 24);
      }
    }
    header(
        "1,000 networks of 50 sensors in the plane, degree 16, warm JVM",
        "Noise",
        "Median ms",
        "Mean",
        "99th percentile");
    for (double noise : new double[] {0, 0.01, 0.05}) {
      small(noise);
      double[] millis = small(noise);
      row(
          "%.0f%% | %.2f | %.2f | %.2f",
          100 * noise, median(millis), Arrays.stream(millis).average().orElseThrow(), millis[990]);
    }
  }

  private static void noisy(SensorField field, int dimension, int degree) {
    double range = SensorField.rangeFor(degree, dimension);
    double[] stress = new double[NETWORKS];
    double[] seconds = new double[NETWORKS];
    double[] rmsd = new double[NETWORKS];
    for (int seed = 0; seed < NETWORKS; seed++) {
      Realization truth = field.scatter(SENSORS, dimension, seed + 100);
      Instance clean = new Ranging(range, 1, 0.05, 0).measure(truth, seed);
      Instance spoilt = new Ranging(range, 1, 0.05, 0.05).measure(truth, seed);
      Solution plain = DistanceGeometry.solve(clean);
      Solution robust =
          DistanceGeometry.solve(spoilt, SolveOptions.defaults().withLoss(Loss.ROBUST));
      stress[seed] = Truth.stressRatio(clean, plain.realization(), truth);
      seconds[seed] = plain.seconds();
      rmsd[seed] = robust.realization().rmsd(truth) / plain.realization().rmsd(truth);
    }
    row(
        "%d | %d | %s | %.3f | %d | %.2f | %.2f | %d",
        dimension,
        degree,
        field.name().toLowerCase(),
        Arrays.stream(stress).max().orElseThrow(),
        Arrays.stream(stress).filter(ratio -> ratio <= 1.02).count(),
        median(seconds),
        median(rmsd),
        Arrays.stream(rmsd).filter(ratio -> ratio <= 2).count());
  }

  private static double[] small(double noise) {
    Ranging ranging = new Ranging(SensorField.rangeFor(16, 2), 1, noise, 0);
    double[] millis = new double[1000];
    Arrays.setAll(
        millis,
        seed ->
            1e3
                * DistanceGeometry.solve(
                        ranging.measure(SensorField.BOX.scatter(50, 2, seed), seed))
                    .seconds());
    Arrays.sort(millis);
    return millis;
  }
}
