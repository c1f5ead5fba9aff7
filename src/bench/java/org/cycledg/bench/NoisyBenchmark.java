package org.cycledg.bench;

import static org.cycledg.bench.Benchmarks.ROOT;
import static org.cycledg.bench.Benchmarks.header;
import static org.cycledg.bench.Benchmarks.row;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.cycledg.collect.IntList;
import org.cycledg.generate.Ranging;
import org.cycledg.generate.SensorField;
import org.cycledg.io.CoordinateFiles;
import org.cycledg.io.InstanceFiles;
import org.cycledg.linalg.NearPairs;
import org.cycledg.model.Errors;
import org.cycledg.model.Instance;
import org.cycledg.model.Norm;
import org.cycledg.model.Realization;
import org.cycledg.search.Truth;
import org.cycledg.testing.HardNetwork;
import org.cycledg.testing.Instances;
import org.cycledg.text.Prose;

/**
 * The method auto on noisy data, each row beside its peers. The oracle is a descent from the true
 * points.
 */
final class NoisyBenchmark {
  private static final Path INPUT = ROOT.resolve("target/noisy.csv");
  private static final Path OUTPUT = ROOT.resolve("target/noisy-points.csv");
  private static final int TABLE = 800;
  private static final int TAGS = 1000;

  private NoisyBenchmark() {}

  static void run() throws Exception {
    Peers.compileCeres(2);
    header(
        "Seconds in a fresh process, with the stress over the oracle's, or over SciPy's, in brackets",
        "Work",
        "cycledg",
        "Peak MiB",
        "SciPy",
        "Ceres, or scikit-learn");
    network(10_000);
    network(100_000);
    table();
    tags();
    hardNetworks();
    intervals();
  }

  private static Benchmarks.Measured solve(Instance instance, Object... options) throws Exception {
    InstanceFiles.write(instance, INPUT);
    return Benchmarks.launcher(
        Stream.concat(
                Stream.of("solve", INPUT, "--dim", instance.dimension(), "-o", OUTPUT, "--json"),
                Stream.of(options))
            .toArray());
  }

  private static Realization found() throws IOException {
    return CoordinateFiles.read(OUTPUT).points();
  }

  private static String cell(Benchmarks.Measured run, double stress, double reference) {
    return String.format("%.2f (%.3f)", run.number("seconds"), stress / reference);
  }

  private static void network(int sensors) throws Exception {
    Realization truth = SensorField.BOX.scatter(sensors, 2, 1);
    Instance instance = new Ranging(SensorField.rangeFor(16, 2), 1, 0.05, 0).measure(truth, 1);
    double oracle = Truth.stress(instance, Truth.nearestMinimum(instance, truth));
    Benchmarks.Measured ours = solve(instance);
    Peers.write(instance);
    Benchmarks.Measured scipy = Peers.scipy(2);
    Benchmarks.Measured ceres = Peers.ceres("cgnr");
    row(
        "%,d sensors, 5%% noise | %s | %.0f | %s | %s",
        sensors,
        cell(ours, Truth.stress(instance, found()), oracle),
        ours.peakMebibytes(),
        cell(scipy, scipy.number("stress"), oracle),
        cell(ceres, ceres.number("stress"), oracle));
  }

  private static void table() throws Exception {
    Realization points = Instances.points(TABLE, 5, 1);
    Instance.Builder builder = Instance.builder(2);
    for (int u = 0; u < TABLE; u++) {
      for (int v = u + 1; v < TABLE; v++) {
        builder.distance(
            points.labels().get(u), points.labels().get(v), points.distance(u, v, Norm.L1));
      }
    }
    Instance instance = builder.build();
    Benchmarks.Measured ours = solve(instance);
    Peers.write(instance);
    Benchmarks.Measured scipy = Peers.scipy(2);
    Benchmarks.Measured smacof = Peers.smacof();
    double reference = scipy.number("stress");
    row(
        "A table of %d city-block distances | %s | %.0f | %s | %s",
        TABLE,
        cell(ours, Truth.stress(instance, found()), reference),
        ours.peakMebibytes(),
        cell(scipy, reference, reference),
        cell(smacof, smacof.number("stress"), reference));
  }

  private static void tags() throws Exception {
    SurveyBenchmark.writeLog(2, TAGS);
    Benchmarks.Measured ours = SurveyBenchmark.solveLog(List.of());
    row(
        "%,d tags on 8 anchors | %.3f | %.0f | %.3f | ",
        TAGS, ours.number("seconds"), ours.peakMebibytes(), SurveyBenchmark.peerSeconds());
    row(
        "The same, with SciPy's default options | | | %.3f | ",
        SurveyBenchmark.peerSeconds("default"));
  }

  private static void hardNetworks() throws Exception {
    header(
        "Networks that tend to fold over; lengths in mean distances",
        "Network",
        "Seconds",
        "Stress ratio, or LDE",
        "RMSD",
        "RMSD with --range",
        "Oracle's RMSD");
    for (HardNetwork family : HardNetwork.values()) {
      HardNetwork.Drawn network = family.draw(1, 1);
      Instance instance = network.instance();
      double unit = network.meanDistance();
      Realization oracle = Truth.nearestMinimum(instance, network.truth());
      Benchmarks.Measured plain = solve(instance);
      double rmsd = found().rmsd(network.truth());
      String fit =
          Errors.of(instance, oracle).lde() < 1e-6 * unit
              ? String.format("%.0e", plain.number("lde") / unit)
              : String.format(
                  "%.3f", Truth.stress(instance, found()) / Truth.stress(instance, oracle));
      solve(instance, "--range", network.range());
      row(
          "%s | %.1f | %s | %.2f | %.2f | %.2f",
          Prose.nameOf(family),
          plain.number("seconds"),
          fit,
          rmsd / unit,
          found().rmsd(network.truth()) / unit,
          oracle.rmsd(network.truth()) / unit);
    }
  }

  private static void intervals() throws Exception {
    header(
        "Proteins from wide intervals, in \u00c5",
        "Protein",
        "Atoms",
        "Seconds",
        "LDE",
        "RMSD",
        "Oracle's RMSD");
    Realization truth = null;
    for (String name : List.of("1hpv", "1tii")) {
      truth = CoordinateFiles.read(Benchmarks.data("disco/" + name + "_truth.csv")).points();
      intervals(name, Benchmarks.read(Benchmarks.data("disco/" + name + ".csv.gz")), truth);
    }
    Realization pair = docked(truth);
    intervals("Two of 1tii, side by side", widened(pair), pair);
  }

  private static void intervals(String name, Instance instance, Realization truth)
      throws Exception {
    Instance.Builder middles = Instance.builder(3);
    for (int e = 0; e < instance.edgeCount(); e++) {
      middles.distance(
          instance.labels().get(instance.tail(e)),
          instance.labels().get(instance.head(e)),
          (instance.lower(e) + instance.upper(e)) / 2);
    }
    double oracle =
        Truth.nearestMinimum(middles.build(), truth).rmsd(truth.select(instance.labels()));
    Benchmarks.Measured run = solve(instance);
    row(
        "%s | %,d | %.1f | %.0e | %.2f | %.2f",
        name,
        instance.vertexCount(),
        run.number("seconds"),
        run.number("lde"),
        found().rmsd(truth.select(instance.labels())),
        oracle);
  }

  /**
   * With a copy that is moved along x until a twentieth of its atoms are within 6 of the original.
   */
  private static Realization docked(Realization one) {
    int n = one.size();
    double[] x = Arrays.copyOf(one.coordinates(), 6 * n);
    IntList near = new IntList();
    for (int shift = 100, touching = 0; touching < n / 20; shift--) {
      for (int i = 0; i < 3 * n; i++) {
        x[3 * n + i] = x[i] + (i % 3 == 0 ? shift : 0);
      }
      NearPairs pairs = new NearPairs(x, 3, 6);
      touching = 0;
      for (int v = n; v < 2 * n; v++) {
        pairs.around(v, Integer.MAX_VALUE, near);
        touching += Arrays.stream(near.toArray()).anyMatch(w -> w < n) ? 1 : 0;
      }
    }
    return Realization.of(Instances.labels(2 * n), 3, x);
  }

  /**
   * DISCO's recipe: all bonds and 30% of the other pairs within 6, widened by a mean 20% to each
   * side.
   */
  private static Instance widened(Realization points) {
    Random random = new Random(1);
    Instance all = new Ranging(6, 1, 0, 0).measure(points, 1);
    Instance.Builder builder = Instance.builder(3);
    double sd = 0.2 * Math.sqrt(Math.PI / 2);
    for (int e = 0; e < all.edgeCount(); e++) {
      double d = all.lower(e);
      if (d < 1.9 || random.nextDouble() < 0.3) {
        builder.interval(
            all.labels().get(all.tail(e)),
            all.labels().get(all.head(e)),
            Math.min(d, Math.max(1, (1 - sd * Math.abs(random.nextGaussian())) * d)),
            (1 + sd * Math.abs(random.nextGaussian())) * d);
      }
    }
    return builder.build();
  }
}
