package org.cycledg.search;

import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.cycledg.fit.Criterion;
import org.cycledg.fit.LossFunction;
import org.cycledg.fit.Minimum;
import org.cycledg.fit.Residuals;
import org.cycledg.fit.Stress;
import org.cycledg.fit.WorkBudget;
import org.cycledg.graph.DistanceGraph;
import org.cycledg.search.start.Backtracking;
import org.cycledg.search.start.BuildUp;
import org.cycledg.search.start.LiftedStart;
import org.cycledg.search.start.NonNeighbourBounds;
import org.cycledg.search.start.StartRequest;
import org.cycledg.search.start.StartStrategy;
import org.cycledg.search.start.StitchedStart;
import org.jspecify.annotations.Nullable;

/**
 * The search for data that is noisy, inexact or without an order. The strategies take turns, two
 * side by side, each followed by descent and repair, until more starts promise nothing.
 */
final class StartPortfolio {
  private static final SearchSettings SETTINGS = SearchSettings.DEFAULT;

  /** Stands for a longer repair of the best fit, in place of a new start. */
  private static final StartStrategy REPAIR_BEST =
      new StartStrategy() {
        @Override
        public double[] start(StartRequest request) {
          return request.best();
        }

        @Override
        public boolean isIndependent() {
          return false;
        }
      };

  private static final List<StartStrategy> SCHEDULE =
      List.of(
          new StitchedStart(),
          new BuildUp(),
          LiftedStart.EMBEDDING,
          new Backtracking(),
          new StitchedStart(),
          REPAIR_BEST,
          LiftedStart.BEST,
          new Backtracking());

  /** The first starts try each informed strategy once, with the non-neighbour bounds. */
  private static final int FIRST_ROUND = 4;

  /** Not every graph is a range graph, so one in this many later starts goes without the bounds. */
  private static final int UNGUIDED_EVERY = 3;

  /** The tries at each strained place: after any start, and on the best fit. */
  static final int REPAIR_TRIES = 3;

  static final int LONG_REPAIR_TRIES = 20;

  private final BlockSearch task;
  private final DistanceGraph graph;
  private final DistanceGraph withBounds;

  /**
   * Score with the non-neighbour bounds: without them a robust loss treats a fold-over as outliers.
   */
  private final DistanceGraph scored;

  private @Nullable Minimum best;
  private int startsWithoutProgress;

  /** Whether two independent starts have both reached the best score. */
  private boolean confirmed;

  StartPortfolio(BlockSearch task) {
    this.task = task;
    graph = task.graph();
    withBounds = NonNeighbourBounds.of(graph, task.random(), task.budget());
    scored = task.criterion() == Criterion.ROBUST ? withBounds : graph;
  }

  double[] run(@Nullable Minimum start) {
    WorkBudget budget = task.budget();
    long end = budget.work() + task.workLimit();
    best = start == null || scored == graph ? start : descend(start.x(), budget);
    int count = 0;
    do {
      runPair(count, budget);
      count += 2;
    } while (!task.fits(best)
        && !budget.shouldStop()
        && budget.work() < end
        && !shouldStop(budget));
    double[] x = Objects.requireNonNull(best).x();
    if (scored != graph) {
      task.criterion().sharpen(new Stress(graph, best.loss(), budget), x, task.tolerance());
    }
    return x;
  }

  /** Runs at least one pair of starts, and up to this many until the best fit is confirmed. */
  Minimum confirm(@Nullable Minimum start, int pairs) {
    best = start;
    int count = 0;
    do {
      runPair(count, task.budget());
      count += 2;
    } while (count < 2 * pairs && !confirmed && !task.fits(best) && !task.budget().shouldStop());
    return Objects.requireNonNull(best);
  }

  boolean isConfirmed() {
    return confirmed;
  }

  private DistanceGraph guideFor(int start) {
    boolean unguided = start % UNGUIDED_EVERY == 0 || strategyFor(start) == LiftedStart.RANDOM;
    return start >= FIRST_ROUND && unguided ? graph : withBounds;
  }

  private StartStrategy strategyFor(int start) {
    StartStrategy strategy = SCHEDULE.get(start % SCHEDULE.size());
    return strategy.repeatsItself()
            && start >= FIRST_ROUND
            && graph.vertices <= SETTINGS.smallGraph()
        ? LiftedStart.RANDOM
        : strategy;
  }

  private void runPair(int first, WorkBudget budget) {
    budget.begin("start " + (first + 1) + " of embedding and repair");
    SplittableRandom[] randoms = {task.random().split(), task.random().split()};
    WorkBudget[] budgets = {budget, budget.fork()};
    Minimum[] found = new Minimum[2];
    budget.inParallel(2, i -> found[i] = runStart(first + i, randoms[i], budgets[i]));
    budget.absorb(budgets[1]);
    for (int i = 0; i < 2; i++) {
      double ratio = best == null ? 0 : found[i].score() / best.score();
      boolean progress = ratio < 1 - SETTINGS.sameScore();
      startsWithoutProgress = progress ? 0 : startsWithoutProgress + 1;
      boolean agrees = strategyFor(first + i).isIndependent() && ratio < 1 + SETTINGS.sameScore();
      confirmed = !progress && (confirmed || agrees);
      best = found[i].orBetter(best);
    }
  }

  /**
   * Errors spread evenly over a redundant graph are noise. Errors in a few places, or where a graph
   * has few distances to spare, are more likely a fold-over that some later start avoids.
   */
  private boolean shouldStop(WorkBudget budget) {
    Residuals residuals =
        new Residuals(
            new Stress(graph, LossFunction.SQUARES, budget), Objects.requireNonNull(best).x());
    boolean redundant = graph.edges >= SETTINGS.redundant() * graph.degreesOfFreedom();
    if (redundant && task.isInconsistent(residuals)) {
      return startsWithoutProgress >= SETTINGS.startsOnNoise();
    }
    boolean noise =
        task.criterion() != Criterion.SQUARES
            || residuals.deviation() > SETTINGS.evenErrors() * residuals.rootMeanSquare();
    if (noise && task.isHighlyRedundant()) {
      return confirmed || startsWithoutProgress >= SETTINGS.startsOnNoise();
    }
    boolean large = graph.vertices > SETTINGS.smallGraph();
    return startsWithoutProgress
        >= (redundant && noise && large ? SETTINGS.startsOnSparseNoise() : SETTINGS.startsOnFold());
  }

  private Minimum runStart(int start, SplittableRandom random, WorkBudget budget) {
    StartStrategy strategy = strategyFor(start);
    if (strategy == REPAIR_BEST) {
      return repaired(Objects.requireNonNull(best), LONG_REPAIR_TRIES, random, budget);
    }
    StartRequest request =
        new StartRequest(
            graph,
            guideFor(start),
            scored,
            task.criterion().roughLoss(),
            task.tolerance(),
            best == null ? new double[0] : best.x(),
            random,
            budget);
    return repaired(descend(strategy.start(request), budget), REPAIR_TRIES, random, budget);
  }

  private Minimum descend(double[] x, WorkBudget budget) {
    return task.criterion().descend(scored, x, task.tolerance(), budget);
  }

  private Minimum repaired(Minimum start, int tries, SplittableRandom random, WorkBudget budget) {
    return task.repaired(scored, start, tries, random, budget);
  }
}
