package org.cycledg.assess;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.cycledg.linalg.Vectors;
import org.cycledg.model.Instance;
import org.cycledg.model.Realization;
import org.cycledg.solve.DistanceGeometry;
import org.cycledg.solve.Solution;
import org.cycledg.testing.Dense;
import org.cycledg.testing.Surveys;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Over many seeded surveys, the statistics keep their promises. */
class SimulationTest {
  private static final int TRIALS = 1000;
  private static final double SD = 0.02;

  /** Anchors at the corners of a hall, and four points at random within it. */
  private static Realization hall(int dimension, Random random) {
    Realization anchors =
        Surveys.points(
            dimension == 2
                ? "A 0 0; B 20 0; C 20 15; D 0 15"
                : "A 0 0 0; B 20 0 9; C 20 15 0; D 0 15 9; E 10 -3 4");
    List<String> labels = new ArrayList<>(anchors.labels());
    labels.addAll(List.of("p", "q", "r", "s"));
    double[] x = Arrays.copyOf(anchors.coordinates(), labels.size() * dimension);
    for (int i = anchors.size() * dimension; i < x.length; i++) {
      x[i] = 1 + random.nextDouble() * new double[] {18, 13, 7}[i % dimension];
    }
    return Realization.of(labels, dimension, x);
  }

  /** A measurement at random, of which at least half of an error would show in its own residual. */
  private static String wellChecked(Realization truth, Random random) {
    Instance exact = Surveys.anchored(truth, 0, 1);
    int anchored = exact.anchors().size() * truth.dimension();
    double[][] rows = new double[exact.edgeCount()][];
    double[][] normal =
        new double[truth.coordinates().length - anchored][truth.coordinates().length - anchored];
    for (int e = 0; e < rows.length; e++) {
      rows[e] =
          Arrays.copyOfRange(
              Surveys.jacobianRow(truth, exact.tail(e), exact.head(e)),
              anchored,
              anchored + normal.length);
      for (int i = 0; i < normal.length; i++) {
        Vectors.add(normal[i], rows[e][i], rows[e], normal[i]);
      }
    }
    int e =
        random
            .ints(0, rows.length)
            .filter(i -> Vectors.dot(rows[i], Dense.solve(normal, rows[i])) <= 0.5)
            .findFirst()
            .orElseThrow();
    return truth.labels().get(exact.tail(e)) + "-" + truth.labels().get(exact.head(e));
  }

  @ParameterizedTest
  @CsvSource({"2,true", "2,false", "3,true", "3,false"})
  void ellipsesHoldTheTruthAndOnlyBlundersAreSuspect(int dimension, boolean stated) {
    int held = 0;
    int alarms = 0;
    int named = 0;
    Random random = new Random(dimension);
    for (int trial = 0; trial < TRIALS; trial++) {
      Realization truth = hall(dimension, random);
      Instance clean = Surveys.anchored(truth, SD, random.nextLong());
      Solution solution = DistanceGeometry.solve(stated ? clean.withSd(SD) : clean);
      Assessment assessment = solution.assessment();
      held += Surveys.holds(solution, "p", truth.position("p")) ? 1 : 0;
      alarms += assessment.suspects().isEmpty() ? 0 : 1;

      String wrong = wellChecked(truth, random);
      double blunder = (random.nextBoolean() ? 10 : -10) * SD;
      Instance spoiled =
          Surveys.anchored(
              truth,
              SD,
              random.nextLong(),
              (pair, length) -> length + (pair.equals(wrong) ? blunder : 0));
      List<Suspect> suspects =
          DistanceGeometry.solve(stated ? spoiled.withSd(SD) : spoiled).assessment().suspects();
      named +=
          !suspects.isEmpty() && wrong.equals(suspects.get(0).u() + "-" + suspects.get(0).v())
              ? 1
              : 0;
    }
    String shares =
        String.format(
            Locale.ROOT,
            "dimension %d, sd %s: held %.1f%%, alarms %.1f%%, named first %.1f%%",
            dimension,
            stated ? "stated" : "estimated",
            100.0 * held / TRIALS,
            100.0 * alarms / TRIALS,
            100.0 * named / TRIALS);
    System.out.println(shares);
    assertTrue(
        held >= 0.93 * TRIALS
            && held <= 0.97 * TRIALS
            && alarms <= 0.05 * TRIALS
            && named >= 0.95 * TRIALS,
        shares);
  }
}
