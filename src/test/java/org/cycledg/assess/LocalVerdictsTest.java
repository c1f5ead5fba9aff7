package org.cycledg.assess;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import org.cycledg.io.InstanceFiles;
import org.cycledg.io.ReadOptions;
import org.cycledg.linalg.Vectors;
import org.cycledg.model.Anchors;
import org.cycledg.model.Instance;
import org.cycledg.model.InstrumentError;
import org.cycledg.model.Realization;
import org.cycledg.solve.DistanceGeometry;
import org.cycledg.solve.Loss;
import org.cycledg.solve.Solution;
import org.cycledg.solve.SolveOptions;
import org.cycledg.testing.Dense;
import org.cycledg.testing.DenseAdjustment;
import org.cycledg.testing.Instances;
import org.cycledg.testing.SharedData;
import org.cycledg.testing.Surveys;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Statistics are local, honest about shared biases, and absent where they were cut short. */
class LocalVerdictsTest {
  private static final Realization HALL =
      Surveys.points("A 0 0; B 12 0; C 12 9; D 0 9; E 6 -3; F 5 12");

  private static double range(String anchor, double... point) {
    return Math.sqrt(Vectors.squaredDistance(HALL.position(anchor), point));
  }

  private static Instance log(double spike) {
    Random random = new Random(1);
    Instance.Builder log = Instance.builder(2);
    for (int epoch = 0; epoch < 30; epoch++) {
      for (String anchor : HALL.labels()) {
        double error =
            0.03 * random.nextGaussian() + (epoch == 4 && anchor.equals("B") ? spike : 0);
        log.epoch("" + epoch)
            .distance("t", anchor, range(anchor, 2 + epoch / 4.0, 3) + error, 0.03);
      }
    }
    return log.build().withAnchors(HALL).byEpoch();
  }

  @Test
  void aSpikeChangesNothingAtOtherEpochs() {
    Assessment clean = DistanceGeometry.solve(log(0)).assessment();
    for (double spike : new double[] {1, 30, 1000}) {
      Assessment spoiled = DistanceGeometry.solve(log(spike)).assessment();
      assertTrue(
          List.of("4/t").containsAll(spoiled.undetermined())
              && List.of("4/t").containsAll(spoiled.ambiguous()));
      assertEquals(List.of("4/t"), spoiled.suspects().stream().map(Suspect::u).distinct().toList());
      assertEquals(
          clean.uncertainty("9/t").orElseThrow().major(),
          spoiled.uncertainty("9/t").orElseThrow().major(),
          1e-3);
    }
  }

  @Test
  void pegsOnALineAndAnUnmeasuredPointLeaveAFreeNetworkFirm() {
    for (int seed = 0; seed < 20; seed++) {
      Realization truth = Instances.points(9, 2, seed);
      Instance.Builder builder =
          Surveys.measure(truth, 0.001, new Random(seed), (pair, length) -> length).vertex("lost");
      for (int v = 0; v < 3; v++) {
        double length = truth.distance(v, v + 3);
        builder
            .distance("peg" + v, "v" + v, 0.4 * length)
            .distance("peg" + v, "v" + (v + 3), 0.6 * length - 0.002);
      }
      Assessment assessment = DistanceGeometry.solve(builder.build()).assessment();
      assertTrue(
          Stream.concat(assessment.undetermined().stream(), assessment.ambiguous().stream())
              .noneMatch(label -> label.startsWith("v")),
          "seed " + seed);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.2})
  void ellipsesHoldTheTruthWhetherOrNotRepeatsShareABias(double bias) {
    Random random = new Random(1);
    int held = 0;
    for (int trial = 0; trial < 400; trial++) {
      Instance.Builder builder = Instance.builder(2);
      for (String anchor : HALL.labels()) {
        double biased = range(anchor, 4, 5) + bias * random.nextGaussian();
        for (int repeat = 2 + random.nextInt(20); repeat > 0; repeat--) {
          builder.distance("t", anchor, biased + 0.02 * random.nextGaussian());
        }
      }
      held +=
          Surveys.holds(
                  DistanceGeometry.solve(builder.build().withAnchors(HALL)),
                  "t",
                  new double[] {4, 5})
              ? 1
              : 0;
    }
    assertEquals(380, held, 16);
  }

  @Test
  void realWifiRangesHaveEllipsesThatMostlyHoldTheTruth() throws IOException {
    Path folder = SharedData.path("tracks/wifi-static");
    Instance instance =
        InstanceFiles.read(
            folder.resolve("ranges.csv"),
            new ReadOptions().anchors(folder.resolve("anchors.csv")).epoch("time"));
    Solution solution = DistanceGeometry.solve(instance);
    List<String[]> rows =
        Files.readAllLines(folder.resolve("truth.csv")).stream()
            .skip(1)
            .map(line -> line.split(",", -1))
            .toList();
    long held =
        rows.stream()
            .filter(
                row ->
                    solution.assessment().uncertainty(row[0] + "/T").isPresent()
                        && Surveys.holds(
                            solution,
                            row[0] + "/T",
                            new double[] {Double.parseDouble(row[1]), Double.parseDouble(row[2])}))
            .count();
    System.out.println("wifi-static: the ellipses hold " + held + " of " + rows.size());
    assertTrue(held >= 0.75 * rows.size(), held + " of " + rows.size());
  }

  @Test
  void aKnownHeightLeavesAnEllipseInThePlaneAndAnOffsetHasItsSd() {
    Realization truth =
        Surveys.points("A 0 0 3; B 12 0 0; C 12 9 3; D 0 9 1; E 5 -4 5; s 8 3 2; t 3 4 1");
    Anchors.Builder anchors = Anchors.builder(3).fixed("t", Double.NaN, Double.NaN, 1);
    Surveys.anchors(truth).labels().forEach(label -> anchors.fixed(label, truth.position(label)));
    Instance instance =
        Surveys.measure(truth, 0.02, new Random(1), (pair, length) -> length + 0.3)
            .build()
            .withAnchors(anchors.build())
            .withInstrumentErrors(InstrumentError.OFFSET);
    Solution solution = DistanceGeometry.solve(instance);
    DenseAdjustment reference = new DenseAdjustment(instance);
    double[] x = reference.unknowns(solution.realization(), solution.calibration().offset());
    double variance = solution.sigma0() * solution.sigma0();
    Uncertainty tag = solution.assessment().uncertainty("t").orElseThrow();
    assertEquals(
        Math.sqrt(variance * reference.cofactor(x, 21, 21)),
        solution.assessment().calibrationSd().offset(),
        1e-7);
    assertEquals(variance * reference.cofactor(x, 18, 19), tag.covariance(0, 1), 1e-9);
    assertEquals(Math.hypot(tag.sd(0), tag.sd(1)), Math.hypot(tag.major(), tag.minor()), 1e-12);
    // With two coordinates and r spare measurements, the factor squared is r (0.05^(-2 / r) - 1).
    int spare = solution.redundancy();
    assertEquals(
        Math.sqrt(spare * (Math.pow(0.05, -2.0 / spare) - 1)), tag.confidenceFactor(), 1e-6);
  }

  @Test
  void inWgs84AnEllipseIsEastAndNorthAtThePoint() {
    Anchors.Builder anchors = Anchors.wgs84(2);
    Instance.Builder ranges = Instance.builder(2);
    double[][] normal = new double[2][2];
    for (double[] site : new double[][] {{50, 0}, {45, 5}, {55, 15}, {40, 12}}) {
      GeodesicData way = Geodesic.WGS84.Inverse(66, -25, site[0], site[1]);
      anchors.fixed("site " + site[0], site);
      ranges.distance("ship", "site " + site[0], way.s12 + (site[0] - 47), 10);
      double[] row = {
        Math.sin(Math.toRadians(way.azi1)) / 10, Math.cos(Math.toRadians(way.azi1)) / 10
      };
      Vectors.add(normal[0], row[0], row, normal[0]);
      Vectors.add(normal[1], row[1], row, normal[1]);
    }
    Solution solution = DistanceGeometry.solve(ranges.build().withAnchors(anchors.build()));
    Uncertainty ship = solution.assessment().uncertainty("ship").orElseThrow();
    for (int k = 0; k < 2; k++) {
      assertEquals(
          solution.sigma0() * Math.sqrt(Dense.solve(normal, Vectors.unit(2, k))[k]),
          ship.sd(k),
          1e-2);
    }
  }

  @Test
  void twoRangesThatARobustFitIsLeftWithCrossInTwoPlaces() {
    Instance.Builder builder = Instance.builder(2);
    HALL.labels().forEach(anchor -> builder.distance("good", anchor, range(anchor, 4, 5), 0.03));
    builder
        .distance("t", "A", range("A", 7, 4), 0.03)
        .distance("t", "B", range("B", 7, 4), 0.03)
        .distance("t", "C", range("C", 7, 4) + 2, 0.03);
    Solution solution =
        DistanceGeometry.solve(
            builder.build().withAnchors(HALL), SolveOptions.defaults().withLoss(Loss.ROBUST));
    assertEquals(List.of("t"), solution.assessment().ambiguous());
  }

  /** Two fully measured groups of this size share only the points j1 and j2. */
  @ParameterizedTest
  @ValueSource(ints = {5, 50})
  void aHingeIsNamedAndAFrameAcrossItIsAmbiguous(int size) {
    Random random = new Random(size);
    StringBuilder rows = new StringBuilder("j1 0 -3; j2 0 3");
    for (int i = 0; i < 2 * size + 1; i++) {
      rows.append(i % 2 == 0 ? "; l" : "; r")
          .append(i)
          .append(' ')
          .append((i % 2 == 0 ? -1 : 1) * random.nextDouble(2, 12))
          .append(' ')
          .append(random.nextDouble(-6, 6));
    }
    Instance instance =
        Surveys.measure(
                Surveys.points(rows.toString()),
                0.01,
                random,
                (pair, length) -> pair.contains("l") && pair.contains("r") ? Double.NaN : length)
            .build()
            .withSd(0.01);
    Assessment free = DistanceGeometry.solve(instance).assessment();
    assertEquals(1, free.hinges().size());
    assertEquals(Set.of("j1", "j2"), Set.copyOf(free.hinges().get(0).joints()));
    assertEquals(1, free.ambiguous().stream().map(label -> label.charAt(0)).distinct().count());
    assertTrue(
        DistanceGeometry.solve(instance.withFrame(List.of("l0", "r1", "l2")))
            .assessment()
            .ambiguous()
            .containsAll(List.of("j1", "l4", "r3")));
  }

  @Test
  void statisticsThatWereCutShortAreAbsentAndTheSolutionStaysAsItWas() {
    Solution interrupted = DistanceGeometry.solve(log(0));
    Thread.currentThread().interrupt();
    assertTrue(interrupted.quickAssessment().isEmpty());
    assertTrue(Thread.interrupted());
    Solution late =
        DistanceGeometry.solve(
            log(0),
            SolveOptions.defaults().withAssessment(true).withTimeLimit(Duration.ofNanos(1)));
    for (Solution solution : List.of(interrupted, late)) {
      List<Object> before =
          List.of(
              solution.fit(), solution.redundancy(), solution.sigma0(), solution.whyNotAssessed());
      assertTrue(solution.whyNotAssessed().orElseThrow().contains("cut it short"));
      assertEquals(120, solution.assessment().redundancy());
      assertEquals(
          before,
          List.of(
              solution.fit(), solution.redundancy(), solution.sigma0(), solution.whyNotAssessed()));
    }
  }
}
