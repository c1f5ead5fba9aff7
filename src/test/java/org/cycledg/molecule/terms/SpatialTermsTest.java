package org.cycledg.molecule.terms;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cycledg.fit.LossFunction;
import org.cycledg.fit.Row;
import org.cycledg.fit.Term;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each term's gradient and rows against finite differences, and its values on known shapes. */
class SpatialTermsTest {
  private static final int POINTS = 12;

  private static Bounds quadruples(double lower, double upper) {
    Bounds.Builder bounds = new Bounds.Builder();
    for (int i = 0; i + 3 < POINTS; i++) {
      bounds.add(lower, upper, 1 + i, i, i + 1, i + 2, i + 3);
    }
    return bounds.build();
  }

  static Stream<Term> terms() {
    RamachandranTerm.Basin[] basins = {
      RamachandranTerm.Basin.at(-60, 40, -40, 50, 0.5),
      RamachandranTerm.Basin.at(100, 60, 140, 30, 0.3)
    };
    return Stream.of(
        new VolumeTerm(quadruples(1, 2), 0.3),
        new DihedralTerm(quadruples(2.8, 3.6), new int[] {0, 1, 3, 4, 5, 9}, 2),
        new SummedDistanceTerm(quadruples(2, 2.5), 1.5, LossFunction.SQUARES),
        new SummedDistanceTerm(quadruples(2, 2.5), 1.5, LossFunction.cauchy(1)),
        new RepulsionTerm(
            IntStream.range(1, POINTS).toArray(), (u, v) -> Math.abs(u - v) == 1 ? 0 : 3, 3, 2),
        new StaggerTerm(quadruples(0, 0).points(), 0.7),
        new RamachandranTerm(
            IntStream.range(0, 10).toArray(),
            new RamachandranTerm.Basin[][] {basins, basins},
            0.4));
  }

  @ParameterizedTest
  @MethodSource("terms")
  void derivativesMatchFiniteDifferences(Term term) {
    for (int seed = 0; seed < 10; seed++) {
      double[] x = new Random(seed).doubles(3 * POINTS, 0, 5).toArray();
      double[] gradient = new double[x.length];
      assertTrue(term.addCost(x, LossFunction.SQUARES, gradient, new Row(3)) > 0);
      assertGradient(
          gradient,
          x,
          y -> term.addCost(y, LossFunction.SQUARES, new double[y.length], new Row(3)));
      Row row = new Row(3);
      term.linearize(0, x, row);
      double[] first = new double[x.length];
      row.addTo(first, 1);
      assertGradient(first, x, y -> term.linearize(0, y, new Row(3)));
    }
  }

  private static void assertGradient(
      double[] gradient, double[] x, ToDoubleFunction<double[]> function) {
    for (int i = 0; i < x.length; i++) {
      double[] up = x.clone();
      double[] down = x.clone();
      up[i] += 1e-6;
      down[i] -= 1e-6;
      assertEquals(
          (function.applyAsDouble(up) - function.applyAsDouble(down)) / 2e-6,
          gradient[i],
          1e-5 * (1 + Math.abs(gradient[i])));
    }
  }

  @Test
  void aClockwiseTurnIsPositiveAndAnArcMayPass180() {
    double[] x = {1, 0, 0, 0, 0, 0, 0, 0, 1, 0, 1, 1};
    int[] four = {0, 1, 2, 3};
    assertEquals(Math.PI / 2, new Torsion().set(x, four, 0).angle(), 1e-9);
    assertEquals(1, VolumeTerm.volume(x, four), 1e-12);
    Bounds arc = new Bounds.Builder().add(2, 4, 1, four).build();
    assertEquals(
        Math.PI / 2 - 2,
        new DihedralTerm(arc, new int[] {0, 1}, 1).linearize(0, x, new Row(3)),
        1e-9);
    assertEquals(Math.pow(2, -1.0 / 6), SummedDistanceTerm.distance(x, four), 1e-9);
  }

  @Test
  void theNeighbourListFindsEveryOverlap() {
    double[] x = new Random(1).doubles(900, -10, 10).toArray();
    double sum = 0;
    for (int u = 0; u < 300; u++) {
      for (int v = 0; v < u; v++) {
        sum += Math.pow(Math.max(0, 3 - SummedDistanceTerm.distance(x, new int[] {u, v})), 2);
      }
    }
    assertEquals(
        Math.sqrt(sum),
        new RepulsionTerm(IntStream.range(0, 300).toArray(), (u, v) -> 3, 3, 1)
            .linearize(0, x, new Row(3)),
        1e-9);
  }
}
