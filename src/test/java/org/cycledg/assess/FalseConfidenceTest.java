package org.cycledg.assess;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.cycledg.linalg.Vectors;
import org.cycledg.model.Instance;
import org.cycledg.model.InstrumentError;
import org.cycledg.model.Realization;
import org.cycledg.solve.DistanceGeometry;
import org.cycledg.solve.Loss;
import org.cycledg.solve.Solution;
import org.cycledg.solve.SolveOptions;
import org.cycledg.testing.Surveys;
import org.junit.jupiter.api.Test;

/** What the measurements leave open is flagged, and what they explain is not. */
class FalseConfidenceTest {
  private static final Realization HALL =
      Surveys.points("A 0 0; B 12 0; C 12 9; D 0 9; E 6 -3; F 5 12");

  private static double range(Realization anchors, String anchor, double... point) {
    return Math.sqrt(Vectors.squaredDistance(anchors.position(anchor), point));
  }

  private static Assessment circling(double radius, long seed) {
    Random random = new Random(seed);
    Instance.Builder log = Instance.builder(2);
    for (int epoch = 0; epoch < 80; epoch++) {
      for (String anchor : HALL.labels()) {
        double length =
            range(HALL, anchor, 4 + radius * Math.cos(epoch), 5 + radius * Math.sin(epoch));
        log.epoch("" + epoch).distance("t", anchor, length + 0.03 * random.nextGaussian(), 0.03);
      }
    }
    return DistanceGeometry.solve(
            log.build()
                .withAnchors(HALL)
                .byEpoch()
                .withInstrumentErrors(InstrumentError.ANCHOR_OFFSETS))
        .assessment();
  }

  @Test
  void onlyATagThatMovesTellsTheOffsetsFromItsPosition() {
    for (int seed = 0; seed < 5; seed++) {
      Assessment still = circling(0, seed);
      assertEquals(80, still.undetermined().size());
      assertTrue(
          still.calibrationSd().anchorOffsets().values().stream().allMatch(sd -> sd.isNaN()));
      assertEquals(List.of(), circling(0.5, seed).undetermined());
    }
  }

  @Test
  void aMirrorImageIsFlaggedOrInsideTheEllipse() {
    Realization ceiling =
        Surveys.points("A 0 0 4; B 12 0 4; C 12 9 4; D 0 9 4; E 6 -3 4; F 5 12 4");
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      Instance.Builder builder = Instance.builder(3);
      for (String anchor : ceiling.labels()) {
        builder.distance(
            "t", anchor, range(ceiling, anchor, 4, 5, 3.5) + 0.02 * random.nextGaussian(), 0.05);
      }
      Solution solution = DistanceGeometry.solve(builder.build().withAnchors(ceiling));
      double[] image = solution.realization().position("t");
      image[2] = 8 - image[2];
      assertTrue(
          !solution.assessment().ambiguous().isEmpty()
              || !solution.assessment().undetermined().isEmpty()
              || Surveys.holds(solution, "t", image),
          "trial " + trial);
    }
  }

  private static List<Suspect> suspectsAmongBiasedLinks(double spike, double blunder) {
    Random random = new Random(1);
    Instance.Builder builder = Instance.builder(2);
    for (int tag = 0; tag < 60; tag++) {
      for (String anchor : HALL.labels()) {
        double biased =
            range(HALL, anchor, 1 + tag / 6.0, 2 + tag % 5) + 0.1 * random.nextGaussian();
        int repeats = anchor.compareTo("C") > 0 ? 1 : 30;
        for (int i = 0; i < repeats; i++) {
          double error =
              tag == 7 && anchor.equals("A") && i == 0
                  ? spike
                  : tag == 9 && anchor.equals("F") ? blunder : 0;
          builder.distance("t" + tag, anchor, biased + error + 0.02 * random.nextGaussian());
        }
      }
    }
    return DistanceGeometry.solve(builder.build().withAnchors(HALL)).assessment().suspects();
  }

  @Test
  void theBiasOfALinkIsNoBlunderAndHidesNone() {
    assertEquals(List.of(), suspectsAmongBiasedLinks(0, 0));
    assertEquals(
        List.of("t7", "t9"),
        suspectsAmongBiasedLinks(0.45, 1.5).stream().map(Suspect::u).sorted().toList());
  }

  @Test
  void aBlunderThatARobustFitAbsorbsLeavesThePointFlagged() {
    Realization room =
        Surveys.points(
            "A 0 0 3; B 18 0 2.6; C 18 12 3; D 0 12 0.4; E 9 0 0.4; F 9 12 2.7; G 0 6 3; H 18 6 0.5");
    Random random = new Random(1);
    int missed = 0;
    for (int trial = 0; trial < 300; trial++) {
      double[] truth = {15 + 2 * random.nextDouble(), 1 + 10 * random.nextDouble(), 1.2};
      Instance.Builder builder = Instance.builder(3);
      for (String anchor : room.labels()) {
        double error =
            0.05 * random.nextGaussian() + (anchor.equals(trial % 2 == 0 ? "B" : "H") ? 1 : 0);
        builder.distance("t", anchor, range(room, anchor, truth) + error, 0.05);
      }
      Solution solution =
          DistanceGeometry.solve(
              builder.build().withAnchors(room), SolveOptions.defaults().withLoss(Loss.ROBUST));
      boolean far = Vectors.squaredDistance(solution.realization().position("t"), truth) > 1;
      missed +=
          far && solution.assessment().ambiguous().isEmpty() && !Surveys.holds(solution, "t", truth)
              ? 1
              : 0;
    }
    assertEquals(0, missed);
  }

  private static List<String> ambiguousInSparseNetwork(long seed, boolean withLoosePoint) {
    Random random = new Random(seed);
    StringBuilder rows = new StringBuilder("A 15 15; B 25 8; C 20 25");
    for (int v = 0; v < 45; v++) {
      rows.append("; p" + v + " " + 30 * random.nextDouble() + " " + 30 * random.nextDouble());
    }
    Realization truth = Surveys.points(rows.toString());
    Instance.Builder builder =
        Surveys.measure(truth, 0.05, random, (pair, length) -> length < 7.5 ? length : Double.NaN);
    if (withLoosePoint) {
      builder.distance("p0", "loose", 100);
    }
    return DistanceGeometry.solve(builder.build().withAnchors(Surveys.anchors(truth)).withSd(0.05))
        .assessment()
        .ambiguous();
  }

  @Test
  void aLoosePointHidesNoSecondPositionOfOthers() {
    // Two seeds whose networks have second positions that a few random starts miss.
    for (int seed : new int[] {1, 36}) {
      List<String> ambiguous = ambiguousInSparseNetwork(seed, false);
      assertTrue(ambiguous.size() > 20, "seed " + seed + ": " + ambiguous);
      assertEquals(ambiguous, ambiguousInSparseNetwork(seed, true));
    }
  }
}
