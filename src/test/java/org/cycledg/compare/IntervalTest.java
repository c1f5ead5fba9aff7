package org.cycledg.compare;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.cycledg.solve.Method;
import org.junit.jupiter.api.Test;

class IntervalTest {
  private static final int TRIALS = 2000;

  private static double coverage(double truth, Function<Random, Interval> experiment) {
    Random random = new Random(1);
    int covered = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      Interval interval = experiment.apply(random);
      covered += interval.low() <= truth && truth <= interval.high() ? 1 : 0;
    }
    return (double) covered / TRIALS;
  }

  private static Start start(String instance, Method method, int number, double mde) {
    return new Start(instance, method, number, mde, 0, 0, 0, "", 1e-6);
  }

  /**
   * Starts as they come: each method finds the exact fit now and then, and otherwise a local
   * minimum whose quality depends partly on the start that both share.
   */
  private static ComparisonResult simulated(Random random, int instances, int count) {
    List<Start> starts = new ArrayList<>();
    for (int instance = 0; instance < instances; instance++) {
      for (int number = 1; number <= count; number++) {
        double shared = 0.03 * random.nextGaussian();
        double cycle = random.nextDouble() < 0.2 ? 0 : 0.15 + shared + 0.02 * random.nextGaussian();
        double edge = random.nextDouble() < 0.1 ? 0 : 0.2 + shared + 0.02 * random.nextGaussian();
        starts.add(start("i" + instance, Method.CYCLE, number, cycle));
        starts.add(start("i" + instance, Method.EDGE, number, edge));
      }
    }
    return new ComparisonResult(List.of(Method.CYCLE, Method.EDGE), starts, List.of());
  }

  @Test
  void differencesOfSimulatedStartsAreCovered() {
    double truth = 0.8 * 0.15 - 0.9 * 0.2;

    assertEquals(
        0.95,
        coverage(
            truth,
            r -> simulated(r, 1, 30).difference("i0", Method.CYCLE, Method.EDGE, Measure.MDE)),
        0.02);
    assertEquals(
        0.95,
        coverage(
            truth, r -> simulated(r, 4, 10).difference(Method.CYCLE, Method.EDGE, Measure.MDE)),
        0.02);
    assertTrue(coverage(0.2, r -> simulated(r, 1, 30).shareAtBestFit("i0", Method.CYCLE)) >= 0.94);
  }

  @Test
  void aCopyOfAnInstanceDoesNotNarrowTheInterval() {
    ComparisonResult one = simulated(new Random(1), 1, 10);
    List<Start> twice = new ArrayList<>(one.starts());
    one.starts().forEach(own -> twice.add(start("copy", own.method(), own.number(), own.mde())));

    assertEquals(
        one.difference(Method.CYCLE, Method.EDGE, Measure.MDE),
        new ComparisonResult(one.methods(), twice, List.of())
            .difference(Method.CYCLE, Method.EDGE, Measure.MDE));
  }

  @Test
  void meansOfFewSamplesAndCorrelationsAreCovered() {
    assertEquals(
        0.95,
        coverage(0, r -> Interval.ofMean(r.nextGaussian(), r.nextGaussian(), r.nextGaussian())),
        0.02);
    assertEquals(
        0.95,
        coverage(
            0.8,
            r -> {
              double[] x = DoubleStream.generate(r::nextGaussian).limit(14).toArray();
              return Interval.ofCorrelation(
                  x, DoubleStream.of(x).map(v -> 0.8 * v + 0.6 * r.nextGaussian()).toArray());
            }),
        0.02);
  }

  @Test
  void theEndsAreThoseOfTheTables() {
    // Student's t at 2 degrees of freedom is 4.303, and 0.025^(1/14) is 0.768.
    assertEquals(2 + 4.3027 / Math.sqrt(3), Interval.ofMean(1, 2, 3).high(), 1e-4);
    assertEquals(Math.pow(0.025, 1.0 / 14), Interval.ofShare(14, 14).low(), 1e-9);
    assertEquals("5 (no interval)", Interval.ofMean(5).toString());
  }

  @Test
  void theExpectedBestIsTheMeanOverAllChoicesAndAProfileDividesByTheBest() {
    double[] mde = {0.4, 0.1, 0.8, 0.2, 0.3};
    List<Start> starts = new ArrayList<>();
    double sum = 0;
    for (int i = 0; i < mde.length; i++) {
      starts.addAll(
          List.of(start("a", Method.CYCLE, i + 1, mde[i]), start("a", Method.EDGE, i + 1, 0.2)));
      for (int j = 0; j < i; j++) {
        for (int k = 0; k < j; k++) {
          sum += Math.min(mde[i], Math.min(mde[j], mde[k]));
        }
      }
    }
    ComparisonResult result =
        new ComparisonResult(List.of(Method.CYCLE, Method.EDGE), starts, List.of());

    assertEquals(sum / 10, result.expectedBest("a", Method.CYCLE, Measure.MDE, 3), 1e-12);
    assertEquals(Double.NaN, result.expectedBest("a", Method.CYCLE, Measure.MDE, 6));
    assertArrayEquals(
        new double[] {1, 1, 1.5, 2, 4}, result.performanceRatios(Method.CYCLE, Measure.MDE), 1e-12);
  }
}
