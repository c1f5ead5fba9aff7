package org.cycledg.adjust;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.cycledg.model.Anchors;
import org.cycledg.model.Instance;
import org.cycledg.model.MeasurementKind;
import org.cycledg.model.Quantity;
import org.cycledg.model.Range;
import org.cycledg.model.Realization;
import org.cycledg.model.Unit;
import org.cycledg.solve.DistanceGeometry;
import org.cycledg.solve.Fit;
import org.cycledg.solve.Loss;
import org.cycledg.solve.Solution;
import org.cycledg.solve.SolveOptions;
import org.cycledg.testing.Instances;
import org.cycledg.testing.Surveys;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every kind of measurement gets from the fit and the statistics, with no other change. */
class MeasurementKindContractTest {
  /** The tag t is due south of D and due north of E, so both ways of wrapping a bearing occur. */
  private static final Realization SITE =
      Surveys.points("A 0 0; B 30 2; C 28 21; D 12 25; E 12 -6; F -2 18; t 12 9; s 21 14");

  static Stream<MeasurementKind> kinds() {
    return Stream.of(Range.DISTANCE, RangeDifference.TDOA, Bearing.BEARING);
  }

  private static double sd(MeasurementKind kind) {
    return kind.quantity() == Quantity.ANGLE ? 0.002 : 0.03;
  }

  /**
   * Each tag is read at each anchor. Lengths are times a factor, and the third reading is spoiled.
   */
  private static Instance.Builder readings(
      MeasurementKind kind, long seed, double factor, double blunderInSd) {
    Random random = new Random(seed);
    List<String> anchors = Surveys.anchors(SITE).labels();
    double scale = kind.quantity() == Quantity.LENGTH ? factor : 1;
    Instance.Builder builder = Instance.builder(2);
    int line = 0;
    for (String tag : List.of("t", "s")) {
      for (int a = 0; a < anchors.size(); a++) {
        List<String> points =
            List.of(tag, anchors.get(a), anchors.get((a + 1) % anchors.size()))
                .subList(0, kind.points());
        double[] x = SITE.select(points).coordinates();
        double value =
            kind.predict(x, new double[x.length])
                + sd(kind) * (random.nextGaussian() + (++line == 3 ? blunderInSd : 0));
        // A compass reads from 0 to 2 pi, and the kind predicts from -pi to pi.
        value += kind.quantity() == Quantity.ANGLE && value < 0 ? 2 * Math.PI : 0;
        builder.line(line).measurement(kind, points, scale * value, scale * sd(kind));
      }
    }
    return builder;
  }

  private static Instance survey(MeasurementKind kind, long seed, double blunderInSd) {
    return readings(kind, seed, 1, blunderInSd).build().withAnchors(Surveys.anchors(SITE));
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void theGradientAgreesWithFiniteDifferences(MeasurementKind kind) {
    LeastSquaresProblemTest.assertGradient(readings(kind, 1, 1, 0).build());
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void onlyLengthsAreConvertedAndNoResultDependsOnTheUnit(MeasurementKind kind) {
    Solution expected = DistanceGeometry.solve(survey(kind, 1, 0));
    Anchors.Builder metres = Anchors.builder(2).unit(Unit.METRE);
    Surveys.anchors(SITE).labels().forEach(label -> metres.fixed(label, SITE.position(label)));
    Instance converted =
        readings(kind, 1, 1000, 0).build().withUnit(Unit.MILLIMETRE).withAnchors(metres.build());
    for (Unit unit : List.of(Unit.METRE, Unit.MICROMETRE, Unit.KILOMETRE)) {
      Solution solution = DistanceGeometry.solve(converted.withUnit(unit));
      double factor = unit.to(Unit.METRE);
      assertArrayEquals(
          expected.realization().coordinates(),
          Arrays.stream(solution.realization().coordinates()).map(x -> x * factor).toArray(),
          1e-5);
      assertEquals(Fit.REALIZED, solution.fit());
      assertEquals(expected.sigma0(), solution.sigma0(), 1e-6);
      assertEquals(
          expected.assessment().uncertainty("t").orElseThrow().major(),
          factor * solution.assessment().uncertainty("t").orElseThrow().major(),
          1e-6);
    }
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void aBlunderIsTheFirstSuspectAndTheRobustLossIgnoresIt(MeasurementKind kind) {
    for (int seed = 0; seed < 10; seed++) {
      Instance spoiled = survey(kind, seed, 40);
      assertEquals(3, DistanceGeometry.solve(spoiled).assessment().suspects().get(0).line());
      Solution robust =
          DistanceGeometry.solve(spoiled, SolveOptions.defaults().withLoss(Loss.ROBUST));
      assertArrayEquals(SITE.position("t"), robust.realization().position("t"), 0.15);
    }
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void theEllipsesHoldTheTruth(MeasurementKind kind) {
    int held = 0;
    for (int seed = 0; seed < 400; seed++) {
      Solution solution =
          DistanceGeometry.solve(survey(kind, new SplittableRandom(seed).nextLong(), 0));
      held += Surveys.holds(solution, "t", SITE.position("t")) ? 1 : 0;
      assertEquals(List.of(), solution.assessment().ambiguous());
    }
    // Three standard deviations of a binomial count.
    assertEquals(380, held, 13);
  }

  @Test
  void aLogSplitsAllPointsOfAMeasurement() {
    Instance.Builder log = Instance.builder(2);
    for (String place : List.of("t", "s")) {
      for (String anchor : List.of("B", "C", "D", "F")) {
        double[] x = SITE.select(List.of(anchor, "A", place)).coordinates();
        log.epoch(place)
            .measurement(
                RangeDifference.TDOA,
                List.of(anchor, "A", "cart"),
                RangeDifference.TDOA.predict(x, new double[6]),
                0.01);
      }
    }
    Realization track =
        DistanceGeometry.solve(
                log.build().withAnchors(SITE.select(List.of("A", "B", "C", "D", "F"))).byEpoch())
            .realization();
    assertArrayEquals(SITE.position("t"), track.position("t/cart"), 1e-6);
    assertArrayEquals(SITE.position("s"), track.position("s/cart"), 1e-6);
  }

  @Test
  void theWrongNumberOfPointsOrUnweighedQuantitiesAreRefused() {
    assertThrows(
        IllegalArgumentException.class,
        () -> Instance.builder(2).measurement(RangeDifference.TDOA, "a", "b", 1, 1, 0.1));
    assertThrows(
        IllegalArgumentException.class,
        () ->
            Instance.builder(2).measurement(RangeDifference.TDOA, List.of("a", "b", "a"), 1, 0.1));
    Instance mixed =
        Instance.builder(2)
            .distance("a", "b", 5)
            .measurement(Bearing.BEARING, "a", "b", 1, 1, Double.NaN)
            .build();
    assertThrows(IllegalArgumentException.class, () -> DistanceGeometry.solve(mixed));
  }

  @Test
  void aFreeNetworkOfDistancesIsTurnedAndMirroredByItsBearings() {
    for (int seed = 0; seed < 6; seed++) {
      Realization truth = Instances.points(seed % 2 == 0 ? 8 : 60, 2, seed);
      Instance.Builder builder = Surveys.measure(truth, 0, new Random(1), (pair, length) -> length);
      for (int v = 1; v <= 3; v++) {
        List<String> ends = List.of(truth.labels().get(0), truth.labels().get(v));
        builder.measurement(
            Bearing.BEARING,
            ends,
            Bearing.BEARING.predict(truth.select(ends).coordinates(), new double[4]),
            0.001);
      }
      Solution solution = DistanceGeometry.solve(builder.build().withSd(0.001));
      assertEquals(0, solution.errors().lde(), 1e-6, "seed " + seed);
    }
  }
}
