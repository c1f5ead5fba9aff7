package org.cycledg.molecule;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.cycledg.fit.Deadline;
import org.cycledg.fit.WorkBudget;

/** Folds proteins. Any number of threads may fold at once. */
public final class Folding {
  /** Some starts end in a wrong fold, and the worse half is dropped. */
  private static final int STARTS_A_MODEL = 2;

  private static final int FEWEST_STARTS = 8;

  private Folding() {}

  public static Ensemble fold(Protein protein) {
    return fold(protein, FoldOptions.defaults());
  }

  /**
   * Returns the best of several starts. Interrupting the thread acts like a time limit, and leaves
   * it interrupted. If no start has finished by then, the ensemble has no models.
   */
  public static Ensemble fold(Protein protein, FoldOptions options) {
    Deadline deadline = new Deadline(options.seconds);
    ProteinFolder folder = new ProteinFolder(protein);
    int starts = Math.max(FEWEST_STARTS, STARTS_A_MODEL * options.models);
    long[] seeds = new SplittableRandom(options.seed).longs(starts).toArray();
    Map<Integer, ProteinFolder.Conformer> finished = new TreeMap<>();
    WorkBudget budget = new WorkBudget(deadline, options.threads, (activity, iterations) -> {});
    budget.inParallel(
        starts,
        start -> {
          ProteinFolder.Conformer found =
              deadline.hasPassed()
                  ? null
                  : folder.fold(new SplittableRandom(seeds[start]), budget.fork());
          if (found != null && !deadline.cutWorkShort()) {
            synchronized (finished) {
              finished.put(start, found);
              options.progress.accept(
                  new FoldOptions.Progress(finished.size(), starts, deadline.elapsedSeconds()));
            }
          }
        });
    List<ProteinFolder.Conformer> ranked =
        finished.values().stream()
            .sorted(Comparator.comparingDouble(ProteinFolder.Conformer::cost))
            .toList();
    return new Ensemble(folder, ranked, options.models, starts, deadline);
  }
}
