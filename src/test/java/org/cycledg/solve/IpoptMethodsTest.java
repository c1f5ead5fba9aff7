package org.cycledg.solve;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import org.cycledg.ipopt.Status;
import org.cycledg.model.Instance;
import org.cycledg.testing.Instances;
import org.cycledg.testing.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class IpoptMethodsTest {
  private static SolveOptions using(Method method) {
    return SolveOptions.defaults().withMethod(method);
  }

  /** Saxe's reduction: a cycle with these lengths lies on a line iff they split into equal sums. */
  static Instance partitionCycle(int... lengths) {
    Instance.Builder builder = Instance.builder(1);
    for (int i = 0; i < lengths.length; i++) {
      builder.distance("" + i, "" + (i + 1) % lengths.length, lengths[i]);
    }
    return builder.build();
  }

  @ParameterizedTest
  @EnumSource(names = {"CYCLE", "EDGE"})
  void realizesPartitionCyclesExactlyWhenAPartitionExists(Method method) {
    SolveOptions options = using(method).withStarts(60);
    for (int[] lengths : new int[][] {{1, 2, 3}, {3, 1, 1, 2, 2, 1}, {4, 5, 6, 7, 8}}) {
      assertEquals(Fit.REALIZED, DistanceGeometry.solve(partitionCycle(lengths), options).fit());
    }
    Solution none = DistanceGeometry.solve(partitionCycle(2, 3, 4, 8), options);
    assertEquals(Fit.BEST_FIT, none.fit());
    assertTrue(none.errors().mde() >= 0.25 - 1e-9);
  }

  @ParameterizedTest
  @EnumSource(names = {"CYCLE", "EDGE"})
  void solvesTreesComponentsPendantsIntervalsAndAnchors(Method method) {
    Instance tree =
        Instance.builder(2)
            .distance("a", "b", 1)
            .distance("b", "c", 2)
            .distance("b", "d", 3)
            .build();
    assertEquals(Fit.REALIZED, DistanceGeometry.solve(tree, using(method)).fit());
    for (int dimension = 2; dimension <= 5; dimension++) {
      for (boolean anchors : new boolean[] {false, true}) {
        Instance instance = Instances.awkward(dimension, dimension, anchors);

        Solution solution = DistanceGeometry.solve(instance, using(method).withStarts(30));

        // Both formulations see the zero distance only through a power of its length.
        assertTrue(solution.errors().lde() < 2e-3, dimension + ": " + solution);
        assertArrayEquals(
            instance.anchors().coordinates(),
            solution.realization().select(instance.anchors().labels()).coordinates());
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Kkt.class)
  void theSeedAloneDecidesTheCoordinates(Kkt kkt) {
    Instance instance = Instances.sampled(Instances.points(25, 3, 1), 0.3, 1);
    SolveOptions options = using(Method.CYCLE).withKkt(kkt).withStarts(4).withSeed(7);

    Solution one = DistanceGeometry.solve(instance, options.withThreads(1));
    Solution four = DistanceGeometry.solve(instance, options.withThreads(4));

    assertArrayEquals(one.realization().coordinates(), four.realization().coordinates());
    assertEquals(
        one.starts().stream().mapToDouble(start -> start.errors().mde()).min().orElseThrow(),
        one.errors().mde());
  }

  @Test
  void boundsKeepEveryCoordinateDifferenceWithinItsDistance() {
    Instance impossible = partitionCycle(1, 1, 5);

    Solution solution = DistanceGeometry.solve(impossible, using(Method.CYCLE).withBounds(true));

    assertTrue(solution.realization().distance(0, 1) <= 1 + 1e-6);
    assertEquals(3, solution.errors().lde(), 1e-5);
  }

  @Test
  void ipoptsOutcomeIsReportedAndItsOptionsAreChecked() {
    Instance instance = Instances.sampled(Instances.points(25, 3, 1), 0.5, 1);
    SolveOptions options = using(Method.CYCLE).withIpoptOption("max_iter", "2");

    for (StartReport start : DistanceGeometry.solve(instance, options).starts()) {
      assertEquals(Status.MAXIMUM_ITERATIONS_EXCEEDED, start.status());
    }
    assertThrows(
        IllegalArgumentException.class,
        () -> DistanceGeometry.solve(instance, options.withIpoptOption("nonsense", "1")));
  }

  @Test
  void aTimeLimitOrAnInterruptReturnsTheBestSoFar() {
    Instance instance = Instances.sampled(Instances.points(60, 5, 1), 0.5, 1).withDimension(2);
    SolveOptions endless = using(Method.CYCLE).withStarts(1_000_000);

    Solution timed =
        DistanceGeometry.solve(instance, endless.withTimeLimit(Duration.ofMillis(300)));
    Thread.currentThread().interrupt();
    Solution interrupted = DistanceGeometry.solve(instance, endless);

    assertTrue(Thread.interrupted());
    assertEquals(Fit.TIME_LIMIT, timed.fit());
    assertEquals(Fit.TIME_LIMIT, interrupted.fit());
    assertEquals(60, interrupted.realization().size());
  }

  @ParameterizedTest
  @EnumSource(names = {"CYCLE", "EDGE"})
  void theSmallestProteinEndsInThePapersRange(Method method) {
    double mde = DistanceGeometry.solve(SharedData.protein("1guu"), using(method)).errors().mde();

    assertTrue(mde > 0.03 && mde < 0.15, "MDE " + mde);
  }

  @ParameterizedTest
  @EnumSource(names = {"CYCLE", "EDGE"})
  void everyProteinStartsAndIterates(Method method) {
    SolveOptions options = using(method).withStarts(1).withIpoptOption("max_iter", "4");
    for (String name : SharedData.PROTEINS) {
      StartReport start = DistanceGeometry.solve(SharedData.protein(name), options).starts().get(0);

      assertEquals(Status.MAXIMUM_ITERATIONS_EXCEEDED, start.status(), name);
      assertEquals(4, start.iterations(), name);
    }
  }

  @ParameterizedTest
  @EnumSource(Basis.class)
  void everyBasisWorksWithBothKktSolvers(Basis basis) {
    Instance instance = Instances.sampled(Instances.points(14, 2, 1), 0.6, 1);
    for (Kkt kkt : Kkt.values()) {
      assertEquals(
          Fit.REALIZED,
          DistanceGeometry.solve(
                  instance,
                  using(Method.CYCLE).withBasis(basis).withKkt(kkt).withEmbeddingStarts(true))
              .fit());
    }
  }
}
