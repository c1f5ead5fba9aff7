package org.cycledg.search;

import java.util.Objects;
import org.cycledg.fit.Lbfgs;
import org.cycledg.fit.LossFunction;
import org.cycledg.fit.Minimum;
import org.cycledg.fit.StoppingRule;
import org.cycledg.fit.Stress;
import org.cycledg.fit.WorkBudget;
import org.cycledg.graph.DistanceGraph;
import org.cycledg.search.exact.AnchorFrame;
import org.cycledg.search.start.PivotMds;
import org.cycledg.search.start.Repulsion;
import org.jspecify.annotations.Nullable;

/**
 * Least squares on a large, redundant block, by ever dearer stages: one start from shortest paths,
 * a few of the {@link StartPortfolio}, and {@link Unfolding}. It ends when the errors are noise.
 */
final class NetworkSearch {
  /** A start was a good one if repairs lower its errors by less than this share. */
  private static final double EASY_GAIN = 0.015;

  /**
   * A crease strains many places. One per VERTICES_PER_STRAIN vertices is a local flaw or chance,
   * and no reason to start anew.
   */
  private static final int VERTICES_PER_STRAIN = 20_000;

  /**
   * Up to this many vertices a fold-over raises all errors alike, and one start cannot be judged.
   */
  static final int MAX_VERTICES_TO_SEARCH_IN_FULL = 400;

  /** Up to this many vertices, a crease can be too short to strain, and other starts are cheap. */
  private static final int MAX_VERTICES_FOR_SHORT_CREASES = 5000;

  /** Enough to bring a right shape near its minimum; a folded one would take many more. */
  private static final int TRIAL_STEPS = 40;

  /** The pairs of starts that may confirm a fit on such a block. A larger one gets one. */
  private static final int CONFIRMING_PAIRS = 3;

  private final BlockSearch task;
  private final DistanceGraph graph;
  private final WorkBudget budget;
  private final @Nullable Repulsion repulsion;
  private @Nullable Minimum best;

  NetworkSearch(BlockSearch task, @Nullable Minimum start) {
    this.task = task;
    graph = task.graph();
    budget = task.budget();
    repulsion = BlockSearch.isTable(graph) ? null : repulsionOf(task);
    best = start;
  }

  Minimum best() {
    return Objects.requireNonNull(best);
  }

  /** Returns whether further starts promise nothing. */
  boolean run() {
    boolean settled;
    if (graph.vertices <= MAX_VERTICES_TO_SEARCH_IN_FULL && !BlockSearch.isTable(graph)) {
      searchInFull();
      settled = true;
    } else {
      settled =
          settlesFromPaths()
              || (task.isHighlyRedundant() && settlesByAgreement())
              || settlesByUnfolding();
    }
    best = task.fits(best) ? flattened(task, best()) : best;
    return settled;
  }

  private void searchInFull() {
    double[] x = new StartPortfolio(task).run(best);
    best = task.criterion().descend(graph, x, task.tolerance(), budget);
    if (repulsion != null && !task.fits(best) && repulsion.isBrokenBy(x)) {
      best = unfolded(task, repulsion, best).orBetter(best);
    }
  }

  private boolean settlesFromPaths() {
    budget.begin("embedding by shortest paths");
    double[] shape =
        AnchorFrame.enter(
            graph, PivotMds.embed(graph, graph.dimension, task.random(), budget), graph.dimension);
    if (repulsion != null
        && graph.vertices <= MAX_VERTICES_FOR_SHORT_CREASES
        && task.isHighlyRedundant()) {
      new Lbfgs(new Stress(graph, LossFunction.SQUARES, budget))
          .minimize(shape, new StoppingRule(task.tolerance(), StoppingRule.ROUGH), TRIAL_STEPS);
      if (repulsion.isBrokenBy(shape) && !budget.shouldStop()) {
        return false;
      }
    }
    Minimum first = task.criterion().descend(graph, shape, task.tolerance(), budget).orBetter(best);
    best = first;
    if (graph.isComplete()
        || (graph.vertices > MAX_VERTICES_FOR_SHORT_CREASES
            && task.isHighlyRedundant()
            && settlesLocally())) {
      // No point of a full table flips; those of a large network are left to the last fit.
      return true;
    }
    best = task.repaired(graph, first, StartPortfolio.REPAIR_TRIES, task.random(), budget);
    return task.fits(best)
        || BlockSearch.isTable(graph)
        || budget.shouldStop()
        || (task.isHighlyRedundant()
            && best.score() > (1 - EASY_GAIN) * first.score()
            && settlesLocally());
  }

  private boolean settlesByAgreement() {
    StartPortfolio portfolio = new StartPortfolio(task);
    best =
        portfolio.confirm(
            best, graph.vertices <= MAX_VERTICES_FOR_SHORT_CREASES ? CONFIRMING_PAIRS : 1);
    return task.fits(best) || budget.shouldStop() || (portfolio.isConfirmed() && settlesLocally());
  }

  private boolean settlesByUnfolding() {
    if (repulsion == null) {
      return false;
    }
    best = unfolded(task, repulsion, best()).orBetter(best);
    return budget.shouldStop() || settlesLocally();
  }

  /**
   * Whether the errors are noise, but for a few places of a large network. Those it repairs as well
   * as it can.
   */
  private boolean settlesLocally() {
    double[] x = best().x();
    Stress stress = new Stress(graph, LossFunction.SQUARES, budget);
    int[] strained = Strain.centres(graph, stress.errors(x), task.tolerance());
    if (best().score() > SearchSettings.DEFAULT.inconsistent()
        || strained.length > graph.vertices / VERTICES_PER_STRAIN) {
      return false;
    } else if (strained.length > 0) {
      new FlipRepair(stress, task.tolerance(), task.random())
          .sweep(x, strained, StartPortfolio.LONG_REPAIR_TRIES);
    }
    return true;
  }

  /**
   * Of several exact fits, such as a lattice's, prefers the one in which unlisted pairs keep apart.
   */
  static Minimum flattened(BlockSearch task, Minimum exact) {
    Repulsion repulsion =
        Repulsion.mayBeCreased(task.graph(), exact.x()) ? repulsionOf(task) : null;
    Minimum flat = repulsion == null ? exact : unfolded(task, repulsion, exact);
    return task.fits(flat) ? flat : exact;
  }

  private static @Nullable Repulsion repulsionOf(BlockSearch task) {
    return task.range() > 0
        ? new Repulsion(task.graph(), task.range())
        : Repulsion.guessed(task.graph(), task.random());
  }

  /** The bounds only guide: the last descent is without them. */
  private static Minimum unfolded(BlockSearch task, Repulsion repulsion, Minimum from) {
    double[] x = new Unfolding(task, repulsion).run(from.x());
    return task.criterion().descend(task.graph(), x, task.tolerance(), task.budget());
  }
}
