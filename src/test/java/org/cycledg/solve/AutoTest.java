package org.cycledg.solve;

import static org.cycledg.solve.DistanceGeometry.solve;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.cycledg.generate.Ranging;
import org.cycledg.generate.SensorField;
import org.cycledg.model.Errors;
import org.cycledg.model.Instance;
import org.cycledg.model.Realization;
import org.cycledg.search.Truth;
import org.cycledg.testing.Instances;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class AutoTest {
  private static final SolveOptions AUTO = SolveOptions.defaults();

  private static Instance network(Realization truth, double noise, double outliers) {
    double range = SensorField.rangeFor(12 * truth.dimension(), truth.dimension());
    return new Ranging(range, 1, noise, outliers).measure(truth, 1);
  }

  @ParameterizedTest
  @EnumSource(Loss.class)
  void realizesRandomGraphsOfEveryDensityAndDimension(Loss loss) {
    for (int seed = 0; seed < 60; seed++) {
      int dimension = 1 + seed % 5;
      Instance instance =
          Instances.sampled(
              Instances.points(1 + seed / 2, dimension, seed), 0.1 + seed % 7 / 7.0, seed);

      assertEquals(Fit.REALIZED, solve(instance, AUTO.withLoss(loss)).fit(), "seed " + seed);
      assertEquals(
          Fit.REALIZED,
          solve(Instances.awkward(dimension, seed, seed % 2 == 0), AUTO.withLoss(loss)).fit(),
          "seed " + seed);
    }
  }

  @Test
  void degenerateInstancesAreRealized() {
    Realization line = Realization.of(Instances.labels(5), 1, 0, 1, 2, 3, 3);
    for (Instance instance :
        List.of(
            Instance.builder(2).build(),
            Instance.builder(3)
                .distance("a", "b", 0)
                .distance("b", "c", 0)
                .distance("a", "c", 0)
                .build(),
            Instance.builder(2).interval("a", "b", 0, Double.POSITIVE_INFINITY).build(),
            Instances.sampled(line, 1, 1).withDimension(3),
            IpoptMethodsTest.partitionCycle(31, 17, 44, 9, 23, 58, 12, 40, 5, 27, 36, 14))) {
      assertEquals(Fit.REALIZED, solve(instance).fit());
    }
  }

  @Test
  void theResultDoesNotDependOnTheUnitOrTheThreads() {
    Instance metres = network(SensorField.RING.scatter(200, 2, 1), 0.05, 0);
    Solution expected = solve(metres, AUTO.withThreads(1));

    assertArrayEquals(
        expected.realization().coordinates(),
        solve(metres, AUTO.withThreads(3)).realization().coordinates());
    for (double unit : new double[] {1e-9, 0.3048, 1e9}) {
      Instance.Builder scaled = Instance.builder(2);
      metres.labels().forEach(scaled::vertex);
      for (int e = 0; e < metres.edgeCount(); e++) {
        scaled.distance(
            metres.labels().get(metres.tail(e)),
            metres.labels().get(metres.head(e)),
            unit * metres.lower(e));
      }
      assertEquals(1, solve(scaled.build()).errors().mde() / unit / expected.errors().mde(), 1e-3);
    }
  }

  @ParameterizedTest
  @EnumSource(SensorField.class)
  void noisyNetworksReachTheMinimumNearTheTruthAndRobustFindsTheOutliers(SensorField field) {
    for (int dimension = 2; dimension <= 3; dimension++) {
      Realization truth = field.scatter(300, dimension, 5);
      Instance clean = network(truth, 0.05, 0);
      Instance spoilt = network(truth, 0.05, 0.05);

      Realization plain = solve(clean).realization();
      Solution robust = solve(spoilt, AUTO.withLoss(Loss.ROBUST));

      assertTrue(Truth.stressRatio(clean, plain, truth) < 1.02);
      assertTrue(robust.realization().rmsd(truth) < 2 * plain.rmsd(truth));
      double[] trueErrors = Errors.byEdge(spoilt, truth);
      for (int e = 0; e < trueErrors.length; e++) {
        boolean distrusted = robust.distrustedEdges().contains(e);
        assertTrue(distrusted ? Math.abs(trueErrors[e]) > 0.1 : Math.abs(trueErrors[e]) < 1.5);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void anchorsFixTheFrameAndTheHandednessFarFromTheOrigin(Method method) {
    Realization local = SensorField.BOX.scatter(80, 2, 3);
    Realization truth =
        Realization.of(
            local.labels(), 2, Arrays.stream(local.coordinates()).map(c -> c + 5e6).toArray());
    Instance instance = network(local, 0, 0).withAnchors(truth.select(List.of("1", "2", "3", "4")));

    Solution solution = solve(instance, AUTO.withMethod(method).withEmbeddingStarts(true));

    assertArrayEquals(truth.coordinates(), solution.realization().coordinates(), 1e-4);
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void aGivenStartIsRefinedInItsOwnOrientation(Method method) {
    Realization truth = SensorField.NOTCHED.scatter(120, 2, 3);

    Solution solution =
        solve(network(truth, 0, 0), AUTO.withMethod(method).withStarts(1).withStart(truth));

    assertEquals(Fit.REALIZED, solution.fit());
    Realization found = solution.realization();
    assertEquals(
        truth.coordinate(0, 0) - truth.coordinate(1, 0),
        found.coordinate(0, 0) - found.coordinate(1, 0),
        0.1);
  }

  @Test
  void eachLossFindsItsOwnOptimumOnAnImpossibleTriangle() {
    Instance triangle =
        Instance.builder(1)
            .distance("a", "b", 1)
            .distance("b", "c", 1)
            .edge("a", "c", 5, 5, 4)
            .build();

    assertArrayEquals(
        new double[] {4 / 3.0, 4 / 3.0, -1 / 3.0},
        Errors.byEdge(triangle, solve(triangle).realization()),
        1e-4);
    assertEquals(1.2, solve(triangle, AUTO.withLoss(Loss.MAX)).errors().lde(), 0.01);
    assertEquals(
        0,
        Errors.byEdge(triangle, solve(triangle, AUTO.withLoss(Loss.ABSOLUTE)).realization())[2],
        0.01);
  }

  @Test
  void theLossesBeatTheFormulationsOnRandomWeights() {
    Instance instance = Instances.randomWeights(50, 0.3, 2);

    assertTrue(
        solve(instance, AUTO.withLoss(Loss.ABSOLUTE)).errors().mde()
            < solve(instance, AUTO.withMethod(Method.CYCLE)).errors().mde());
    assertTrue(
        solve(instance, AUTO.withLoss(Loss.MAX)).errors().lde()
            < solve(instance, AUTO.withMethod(Method.EDGE)).errors().lde());
  }

  @Test
  void listsAllRealizationsOfAChainUpToTheCap() {
    for (int dimension = 1; dimension <= 3; dimension++) {
      Realization truth = Instances.points(dimension + 6, dimension, 4);
      Instance chain = Instances.chain(truth, 0);

      Solution all = solve(chain, AUTO.withAllRealizations(32));
      Solution capped = solve(chain, AUTO.withAllRealizations(5));

      // Each vertex after the first K + 1 has two places.
      assertEquals(32, all.allRealizations().size());
      assertTrue(all.listIsComplete());
      assertEquals(1, all.allRealizations().stream().filter(r -> r.rmsd(truth) < 1e-6).count());
      assertEquals(5, capped.allRealizations().size());
      assertFalse(capped.listIsComplete());
    }
    Instance flexible = IpoptMethodsTest.partitionCycle(1, 2, 3, 4).withDimension(2);
    assertThrows(
        IllegalArgumentException.class, () -> solve(flexible, AUTO.withAllRealizations(9)));
  }

  @Test
  void aTimeLimitStillGivesCoordinates() {
    Instance instance = network(SensorField.BOX.scatter(5000, 2, 1), 0.05, 0);

    assertEquals(Fit.TIME_LIMIT, solve(instance, AUTO.withTimeLimit(Duration.ofNanos(1))).fit());
  }
}
