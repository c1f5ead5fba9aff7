package org.cycledg.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.cycledg.fit.Lbfgs;
import org.cycledg.fit.LossFunction;
import org.cycledg.fit.Minimum;
import org.cycledg.fit.StoppingRule;
import org.cycledg.fit.Stress;
import org.cycledg.fit.WorkBudget;
import org.cycledg.graph.DistanceGraph;
import org.cycledg.graph.Subgraph;
import org.cycledg.search.exact.AnchorFrame;
import org.cycledg.search.start.Lifting;
import org.cycledg.search.start.Repulsion;
import org.cycledg.search.start.Stitching;

/**
 * The search for a network in which every near pair was measured. Under the {@link Repulsion} of
 * the others, a small patch has one good shape, which a few tries find. Each round solves a new
 * cover of patches, from the best fit so far where that is right, stitches them, and repairs the
 * seams.
 */
final class Unfolding {
  private static final int MOST_ROUNDS = 6;
  private static final int ROUNDS_WITHOUT_PROGRESS = 2;

  /** In the usual size of a patch: a sparse network needs more to be rigid. */
  private static final double PATCH_SCALE = 1.3;

  /**
   * A patch is right if its errors are within this factor of the first quartile's, or below this
   * many mean distances.
   */
  private static final double AS_NOISE = 1.25;

  private static final double EXACT = 1e-3;

  /** Each of the three kinds of try, twice. */
  private static final int TRIES_PER_PATCH = 6;

  private static final int STEPS_PER_TRY = 200;

  /** One for each size of group that {@link FlipRepair} disturbs. */
  private static final int REPAIR_TRIES = 5;

  /** The number of threads must change no result, so the patches are always dealt to this many. */
  private static final int SHARES = 4;

  private final BlockSearch task;
  private final DistanceGraph graph;
  private final DistanceGraph bounded;
  private final SplittableRandom random;
  private final WorkBudget budget;

  /** A patch, and its best shape so far. */
  private static final class Piece {
    final Subgraph patch;
    double[] shape;
    double noise = Double.POSITIVE_INFINITY;

    Piece(Subgraph patch, double[] shape) {
      this.patch = patch;
      this.shape = shape;
    }

    void offer(double[] x, WorkBudget budget) {
      Stress stress = new Stress(patch.graph(), LossFunction.SQUARES, budget);
      new Lbfgs(stress).minimize(x, new StoppingRule(EXACT, StoppingRule.ROUGH), STEPS_PER_TRY);
      double found =
          Math.sqrt(
              2
                  * stress.cost(x)
                  / Math.max(1, patch.graph().exactEdges() - patch.graph().degreesOfFreedom()));
      shape = found < noise ? x : shape;
      noise = Math.min(noise, found);
    }

    void retry(int attempt, SplittableRandom random, WorkBudget budget) {
      double[] x = shape.clone();
      if (attempt % 3 == 0) {
        offer(Lifting.embed(patch.graph(), LossFunction.SQUARES, random, budget), budget);
      } else if (attempt % 3 == 2) {
        offer(Lifting.perturb(patch.graph(), x, LossFunction.SQUARES, random, budget), budget);
      } else if (new FlipRepair(
              new Stress(patch.graph(), LossFunction.SQUARES, budget), EXACT, random)
          .sweep(x, StartPortfolio.REPAIR_TRIES)) {
        offer(x, budget);
      }
    }
  }

  /** Work on one piece. */
  private interface Step {
    void run(Piece piece, SplittableRandom random, WorkBudget budget);
  }

  Unfolding(BlockSearch task, Repulsion repulsion) {
    this.task = task;
    graph = task.graph();
    random = task.random();
    budget = task.budget();
    bounded = repulsion.bounds(null, budget);
  }

  /** The best fit found with the bounds, from any first one. */
  double[] run(double[] start) {
    long end = budget.work() + task.workLimit() / graph.edges * bounded.edges;
    Minimum best = task.criterion().descend(bounded, start.clone(), task.tolerance(), budget);
    int idle = 0;
    for (int round = 0;
        round < MOST_ROUNDS
            && idle < ROUNDS_WITHOUT_PROGRESS
            && !task.fits(best)
            && budget.work() < end
            && !budget.shouldStop();
        round++) {
      budget.begin("unfolding, round " + (round + 1));
      double[] x = AnchorFrame.enter(graph, stitch(best.x()), graph.dimension);
      Minimum found =
          task.repaired(
              bounded,
              task.criterion().descend(bounded, x, task.tolerance(), budget),
              REPAIR_TRIES,
              random,
              budget);
      idle = found.score() < (1 - SearchSettings.DEFAULT.sameScore()) * best.score() ? 0 : idle + 1;
      best = found.orBetter(best);
    }
    return best.x();
  }

  private double[] stitch(double[] whole) {
    List<Piece> pieces = new ArrayList<>();
    Stitching.cover(
        graph,
        bounded,
        PATCH_SCALE,
        random,
        budget,
        patch -> pieces.add(new Piece(patch, patch.gather(whole))));
    forEach(pieces, (piece, own, spent) -> piece.offer(piece.shape, spent));
    for (int i = 0; i < TRIES_PER_PATCH && !budget.shouldStop(); i++) {
      double[] noises = pieces.stream().mapToDouble(piece -> piece.noise).sorted().toArray();
      double limit = Math.max(EXACT, AS_NOISE * noises[noises.length / 4]);
      int attempt = i;
      forEach(
          pieces.stream().filter(piece -> piece.noise > limit).toList(),
          (piece, own, spent) -> piece.retry(attempt, own, spent));
    }
    // A cover that time cut short has holes.
    return budget.shouldStop()
        ? whole.clone()
        : Stitching.join(
            graph,
            pieces.stream()
                .map(piece -> new Stitching.Patch(piece.patch.vertices(), piece.shape))
                .toList());
  }

  private void forEach(List<Piece> pieces, Step step) {
    SplittableRandom[] randoms = new SplittableRandom[SHARES];
    WorkBudget[] budgets = new WorkBudget[SHARES];
    for (int share = 0; share < SHARES; share++) {
      randoms[share] = random.split();
      budgets[share] = budget.fork();
    }
    budget.inParallel(
        SHARES,
        share -> {
          for (int i = share; i < pieces.size() && !budgets[share].shouldStop(); i += SHARES) {
            step.run(pieces.get(i), randoms[share], budgets[share]);
          }
        });
    Arrays.stream(budgets).forEach(budget::absorb);
  }
}
