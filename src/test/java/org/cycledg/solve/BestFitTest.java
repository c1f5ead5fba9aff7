package org.cycledg.solve;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.cycledg.assess.Assessment;
import org.cycledg.generate.Ranging;
import org.cycledg.generate.SensorField;
import org.cycledg.linalg.Vectors;
import org.cycledg.model.Anchors;
import org.cycledg.model.Instance;
import org.cycledg.model.InstrumentError;
import org.cycledg.model.Realization;
import org.cycledg.model.Unit;
import org.cycledg.search.Truth;
import org.cycledg.testing.DenseAdjustment;
import org.cycledg.testing.Instances;
import org.cycledg.testing.Surveys;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The points that are written are the best fit of the whole problem, at any size. */
class BestFitTest {
  private static final double SD = 0.05;
  private static final SolveOptions ROBUST = SolveOptions.defaults().withLoss(Loss.ROBUST);

  /** What is special about a random survey. */
  enum Kind {
    SPARSE,
    FLAT,
    PARTIAL,
    ROUGH,
    OFFSET
  }

  private static Realization site(Kind kind, int dimension, int tags, Random random) {
    int anchors = dimension + (kind == Kind.OFFSET ? 2 : 1);
    double[] x = new double[(anchors + tags) * dimension];
    Arrays.setAll(
        x,
        i ->
            kind == Kind.FLAT && i < anchors * dimension && i % dimension == dimension - 1
                ? 25 + 0.1 * random.nextGaussian()
                : 20 * random.nextDouble());
    return Realization.of(
        IntStream.range(0, anchors + tags).mapToObj(v -> (v < anchors ? "A" : "t") + v).toList(),
        dimension,
        x);
  }

  private static Instance survey(Kind kind, Realization truth, double share, Random random) {
    Instance instance =
        Surveys.measure(
                truth,
                SD,
                random,
                (pair, length) ->
                    random.nextDouble() > share
                        ? Double.NaN
                        : length + (kind == Kind.OFFSET ? 1 : 0))
            .build()
            .withSd(SD);
    Anchors.Builder anchors = Anchors.builder(truth.dimension());
    for (String label : Surveys.anchors(truth).labels()) {
      double[] place = truth.position(label);
      if (kind == Kind.PARTIAL && !label.equals("A0")) {
        place[random.nextInt(place.length)] = Double.NaN;
      }
      double sd = kind == Kind.ROUGH ? 2 : 0;
      anchors.measured(
          label, Arrays.stream(place).map(c -> c + sd * random.nextGaussian()).toArray(), sd);
    }
    instance = instance.withAnchors(anchors.build());
    return kind == Kind.OFFSET ? instance.withInstrumentErrors(InstrumentError.OFFSET) : instance;
  }

  /** The result fits as well as a descent from the truth, and names the points that differ. */
  private static void assertBestOrFlagged(
      Kind kind, Realization truth, Instance instance, String name) {
    Solution solution = DistanceGeometry.solve(instance);
    DenseAdjustment reference = new DenseAdjustment(instance);
    double[] nearTruth = reference.descend(reference.unknowns(truth, kind == Kind.OFFSET ? 1 : 0));
    double[] found = reference.unknowns(solution.realization(), solution.calibration().offset());
    double excess = reference.chiSquare(found) - reference.chiSquare(nearTruth);
    assertTrue(excess < 0.1, name + " misses the best fit by " + excess);
    Assessment assessment = solution.assessment();
    int dimension = instance.dimension();
    for (int v = 0; v < instance.vertexCount() && excess > -6; v++) {
      double gap =
          Math.sqrt(
              Vectors.squaredDistance(
                  Vectors.gather(found, new int[] {v}, dimension),
                  Vectors.gather(nearTruth, new int[] {v}, dimension)));
      double allowed =
          assessment
              .uncertainty(v)
              .map(point -> 3 * point.confidenceFactor() * point.major())
              .orElse(Double.POSITIVE_INFINITY);
      assertTrue(
          gap < Math.max(1, allowed) || assessment.ambiguous().contains(instance.labels().get(v)),
          name + " does not flag vertex " + v);
    }
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void smallRandomSurveysReachTheReferenceOrAreFlagged(Kind kind) {
    for (int seed = 0; seed < 24; seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      Realization truth = site(kind, 2 + seed % 2, 3 + seed % 5, random);
      assertBestOrFlagged(
          kind,
          truth,
          survey(kind, truth, kind == Kind.SPARSE ? 0.6 : 0.85, random),
          kind + " " + seed);
    }
  }

  /** Dense steps take up to 36 points in the plane. */
  @ParameterizedTest
  @EnumSource(Kind.class)
  void soDoSurveysOnBothSidesOfTheDenseLimit(Kind kind) {
    for (int tags : new int[] {32, 40, 44, 48}) {
      Random random = new Random(tags);
      Realization truth = site(kind, 2, tags, random);
      assertBestOrFlagged(kind, truth, survey(kind, truth, 0.4, random), kind + " " + tags);
    }
  }

  /** Millimetres over kilometres are within the default tolerance, and yet they are noise. */
  @ParameterizedTest
  @ValueSource(ints = {20, 36, 44, 120, 240})
  void aPreciseChainOfAnyLengthIsAtItsLeastSquaresMinimum(int points) {
    Random random = new Random(points);
    double[] x = new double[2 * points];
    Arrays.setAll(x, i -> 1000 * (i % 2 == 0 ? i / 4 : i / 2 % 2) + 300 * random.nextDouble());
    Realization truth = Realization.of(Instances.labels(points), 2, x);
    List<String> labels = truth.labels();
    Instance chain =
        Surveys.measure(truth, 0.003, random, (pair, length) -> length < 2700 ? length : Double.NaN)
            .build()
            .withAnchors(
                truth.select(
                    List.of(
                        labels.get(0),
                        labels.get(1),
                        labels.get(points - 2),
                        labels.get(points - 1))));
    DenseAdjustment reference = new DenseAdjustment(chain.withSd(0.003));
    double[] found = reference.unknowns(DistanceGeometry.solve(chain).realization(), 0);
    assertEquals(reference.chiSquare(reference.descend(found)), reference.chiSquare(found), 1e-3);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 10, 200, 201})
  void theRobustLossIgnoresABlockedRangeInALogOfAnyLength(int epochs) {
    Realization anchors = Surveys.points("A 0 0; B 30 0; C 30 20; D 0 20; E 15 -4; F 14 23");
    Random random = new Random(epochs);
    double[] x = random.doubles(2L * epochs, 3, 18).toArray();
    Instance.Builder log = Instance.builder(2);
    for (int epoch = 0; epoch < epochs; epoch++) {
      int blocked = epoch % 3 == 0 ? random.nextInt(anchors.size()) : -1;
      for (int a = 0; a < anchors.size(); a++) {
        double range =
            Math.hypot(
                x[2 * epoch] - anchors.coordinate(a, 0),
                x[2 * epoch + 1] - anchors.coordinate(a, 1));
        log.epoch("" + epoch)
            .distance(
                "tag",
                anchors.labels().get(a),
                range + SD * random.nextGaussian() + (a == blocked ? random.nextDouble(1, 15) : 0),
                SD);
      }
    }
    Realization track =
        DistanceGeometry.solve(log.build().withAnchors(anchors).byEpoch(), ROBUST).realization();
    for (int epoch = 0; epoch < epochs; epoch++) {
      assertArrayEquals(
          Arrays.copyOfRange(x, 2 * epoch, 2 * epoch + 2), track.position(epoch + "/tag"), 0.25);
    }
  }

  /** All pairs are listed up to 50 vertices, and only the near ones beyond. */
  @ParameterizedTest
  @ValueSource(ints = {0, 60})
  void theLastFitKeepsTheRangeAndABrokenOneIsSaid(int bystanders) {
    Instance.Builder builder =
        Instance.builder(2)
            .distance("tag", "A", 5)
            .distance("tag", "B", 5)
            .distance("A", "C", Math.sqrt(32));
    Anchors.Builder anchors =
        Anchors.builder(2).fixed("A", 0, 0).fixed("B", 8, 0).fixed("C", 4, -4);
    for (int i = 0; i < bystanders; i++) {
      builder.vertex("far" + i);
      anchors.fixed("far" + i, 100 + i, 0);
    }
    Instance instance = builder.build().withAnchors(anchors.build()).withSd(0.01);
    Solution kept = DistanceGeometry.solve(instance.withRange(6));
    assertArrayEquals(new double[] {4, 3}, kept.realization().position("tag"), 1e-6);
    assertEquals(
        List.of(Fit.REALIZED, List.of()), List.of(kept.fit(), kept.assessment().ambiguous()));
    Solution broken =
        DistanceGeometry.solve(instance.withRange(9), SolveOptions.defaults().withTolerance(1));
    assertEquals(Fit.BEST_FIT, broken.fit());
    assertTrue(
        DistanceGeometry.solve(instance.withRange(0.06))
            .notes()
            .toString()
            .contains("check its unit"));
  }

  @Test
  void anSdAndARangeAreInTheMeasurementsUnitWhateverTheOrderOfTheCalls() {
    Anchors metres = Anchors.builder(2).unit(Unit.METRE).fixed("A", 0, 0).fixed("B", 8, 0).build();
    Instance bare = Instance.builder(2).distance("t", "A", 500).distance("t", "B", 500).build();
    Instance given = bare.withUnit(Unit.CENTIMETRE);
    for (Instance instance :
        List.of(
            given.withSd(2).withRange(700).withAnchors(metres),
            given.withAnchors(metres).withSd(2).withRange(700),
            bare.withRange(700).withSd(2).withUnit(Unit.CENTIMETRE).withAnchors(metres),
            given.withAnchors(metres).withSd(20, Unit.MILLIMETRE).withRange(7, Unit.METRE),
            given
                .withRange(700)
                .withAnchors(metres)
                .withSd(2)
                .withUnit(Unit.FOOT)
                .withUnit(Unit.METRE))) {
      assertArrayEquals(
          new double[] {5, 0.02, 7, 8},
          new double[] {
            instance.measurements().lower(0),
            instance.measurements().sd(0),
            instance.range().orElseThrow(),
            instance.anchors().position("B")[0]
          },
          1e-12);
    }
    assertThrows(
        IllegalArgumentException.class, () -> bare.withAnchors(metres).withUnit(Unit.CENTIMETRE));
  }

  /** Anchors known to a metre lie within a metre of a line, so the mirror image fits as well. */
  @ParameterizedTest
  @ValueSource(ints = {10, 60})
  void aNetworkOnRoughAnchorsNearALineIsAmbiguous(int tags) {
    Random random = new Random(tags);
    StringBuilder rows = new StringBuilder("A 0 0; B 10 0.6; C 20 0");
    for (int t = 0; t < tags; t++) {
      rows.append("; t")
          .append(t)
          .append(' ')
          .append(random.nextDouble(20))
          .append(' ')
          .append(random.nextDouble(5, 20));
    }
    Realization truth = Surveys.points(rows.toString());
    Anchors.Builder anchors = Anchors.builder(2);
    Surveys.anchors(truth)
        .labels()
        .forEach(label -> anchors.measured(label, truth.position(label), 1));
    Instance instance =
        Surveys.measure(truth, 0.002, random, (pair, length) -> length)
            .build()
            .withSd(0.002)
            .withAnchors(anchors.build());
    assertEquals(
        tags,
        DistanceGeometry.solve(instance).assessment().ambiguous().stream()
            .filter(label -> label.startsWith("t"))
            .count());
  }

  /** The last fit renumbers a network of 400,000 edges or more. */
  @ParameterizedTest
  @ValueSource(ints = {48_000, 53_000})
  void aLargeNetworkIsWithinAFractionOfAChiSquareOfItsMinimum(int sensors) {
    Realization truth = SensorField.BOX.scatter(sensors, 2, 1);
    Instance instance = new Ranging(SensorField.rangeFor(16, 2), 1, 0.02, 0).measure(truth, 1);
    Solution solution = DistanceGeometry.solve(instance);
    double left =
        Truth.stress(instance, solution.realization())
            - Truth.stress(instance, Truth.nearestMinimum(instance, solution.realization()));
    assertEquals(0, left / Math.pow(solution.sigma0(), 2), 0.5);
  }
}
