package org.cycledg.adjust;

import org.cycledg.collect.IntList;
import org.cycledg.fit.Residuals;
import org.cycledg.model.Measurements;

/**
 * Finds where a point would be if another of its measurements were the blunder. A robust loss may
 * absorb a blunder that little checks, or blame a sound measurement for it.
 */
final class OtherBlunders {
  /** Among more measurements than this one blunder cannot hide, and to try each is costly. */
  private static final int MOST_MEASUREMENTS = 16;

  private OtherBlunders() {}

  /** Leaves out in turn each measurement of each point whose measurements misfit. */
  static void tryEach(LeastSquaresProblem problem, Trial trial) {
    Measurements given = problem.normalized.instance.measurements();
    // Among few measurements a blunder inflates the estimate of the noise, so the stated sd counts.
    double stated = Residuals.OUTLIER * Residuals.OUTLIER * problem.statedVariance();
    double outlier =
        stated > 0 && given.size() <= MOST_MEASUREMENTS ? Math.min(stated, trial.cap) : trial.cap;
    IntList[] readings = new IntList[problem.graph.vertices];
    for (int v = 0; v < readings.length; v++) {
      if (!problem.objective().unknowns.pinned()[v]) {
        trial.begin(new int[] {v});
        if (trial.squares() > outlier) {
          readings[v] = new IntList();
        }
      }
    }
    for (int i = 0; i < given.size(); i++) {
      for (int j = 0; j < given.kind(i).points(); j++) {
        if (readings[given.point(i, j)] != null) {
          readings[given.point(i, j)].add(i);
        }
      }
    }
    for (int v = 0; v < readings.length && !problem.budget.shouldStop(); v++) {
      if (readings[v] != null && readings[v].size() <= MOST_MEASUREMENTS) {
        for (int i : readings[v].toArray()) {
          trial.blame(i, v, false, outlier);
          trial.blame(i, v, true, outlier);
        }
      }
    }
  }
}
