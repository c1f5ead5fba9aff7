package org.cycledg.experiment;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.cycledg.text.Prose;

/**
 * One of several processes' shares of an experiment.
 *
 * @param index is taken modulo the count, so it may count from 0 or from 1
 */
public record Shard(int index, int count) {
  public static final Shard ALL = new Shard(0, 1);

  /**
   * This shard's trials, costliest first. Each trial goes to the shard that has the least so far.
   */
  public List<Trial> shareOf(List<Trial> trials) {
    List<Trial> all = new ArrayList<>(trials);
    all.sort(Comparator.comparingDouble(Trial::expectedCost).reversed());
    double[] loads = new double[Math.min(count, all.size())];
    List<Trial> mine = new ArrayList<>();
    for (Trial trial : all) {
      int lightest = 0;
      for (int i = 0; i < loads.length; i++) {
        lightest = loads[i] < loads[lightest] ? i : lightest;
      }
      loads[lightest] += trial.expectedCost();
      if (lightest == index % count) {
        mine.add(trial);
      }
    }
    return mine;
  }

  /** Says that the shard is done, or fails, because a cluster retries only a shard that fails. */
  public static String conclude(List<Trial> open) throws IOException {
    if (!open.isEmpty()) {
      throw new IOException(
          "this shard has no result for "
              + Prose.some(open.stream().map(Trial::id).toList())
              + "; the messages above say why. Run it again to try those alone");
    }
    return "This shard is done. When all are, run without --shard to write the tables.";
  }
}
