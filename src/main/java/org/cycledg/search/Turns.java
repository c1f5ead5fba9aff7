package org.cycledg.search;

import java.util.Objects;
import java.util.SplittableRandom;
import org.cycledg.graph.DistanceGraph;
import org.cycledg.graph.OrderSearch;
import org.jspecify.annotations.Nullable;

/**
 * The search for data that is noisy, inexact or without an order. Several ways to make a start take
 * turns, two side by side, each followed by descent and repair, until more turns promise nothing.
 */
final class Turns {

  private enum Way {
    STITCH,
    BUILD_UP,
    BACKTRACK,
    LIFT,
    SCATTER,
    SHAKE_BEST,
    REPAIR_BEST
  }

  private static final Way[] SCHEDULE = {
    Way.STITCH,
    Way.BUILD_UP,
    Way.LIFT,
    Way.BACKTRACK,
    Way.STITCH,
    Way.REPAIR_BEST,
    Way.SHAKE_BEST,
    Way.BACKTRACK
  };

  /** Scores within this share of each other are the same minimum, as far as matters. */
  private static final double SAME = 0.002;

  private static final int SMALL = 100;
  private static final double BACKTRACK_TOLERANCE = 5e-4;
  private static final long BACKTRACK_PATIENCE = 10_000_000;

  private final BlockSearch task;
  private final DistanceGraph graph;
  private final DistanceGraph braced;

  /** The graph that scores are taken on. A robust fit would forgive a fold, but for the braces. */
  private final DistanceGraph judged;

  private @Nullable Minimum best;
  private int fruitless;

  /** Whether two turns that began apart have both reached the best score. */
  private boolean confirmed;

  Turns(BlockSearch task) {
    this.task = task;
    graph = task.graph();
    braced = Bracing.of(graph, task.random(), task.effort());
    judged = task.criterion() == Criterion.ROBUST ? braced : graph;
  }

  double[] run(@Nullable Minimum start) {
    Effort effort = task.effort();
    long end = effort.work() + task.budget();
    best = start == null || judged == graph ? start : descend(start.x(), effort);
    int turn = 0;
    do {
      runPair(turn, effort);
      turn += 2;
    } while (!task.fits(best) && !effort.isOver() && effort.work() < end && !isHopeless(effort));
    double[] x = Objects.requireNonNull(best).x();
    if (judged != graph) {
      task.criterion().sharpen(new Stress(graph, best.penalty(), effort), x, task.tolerance());
    }
    return x;
  }

  /** Not every graph is a range graph, so each third of the later turns goes without braces. */
  private DistanceGraph guideFor(int turn) {
    return (turn > 3 && (turn % 3 == 0 || wayFor(turn) == Way.SCATTER)) ? graph : braced;
  }

  /** On a small graph the informed starts soon repeat themselves, and random ones are cheap. */
  private Way wayFor(int turn) {
    Way way = SCHEDULE[turn % SCHEDULE.length];
    boolean repeats = way == Way.STITCH || way == Way.LIFT || way == Way.BUILD_UP;
    return (repeats && turn > 3 && graph.vertices <= SMALL) ? Way.SCATTER : way;
  }

  private void runPair(int turn, Effort effort) {
    effort.begin("turn " + (turn + 1) + " of embedding and repair");
    Way[] ways = {wayFor(turn), wayFor(turn + 1)};
    SplittableRandom[] randoms = {task.random().split(), task.random().split()};
    Effort[] efforts = {effort, effort.fork()};
    Minimum[] found = new Minimum[2];
    effort.inParallel(2, i -> found[i] = take(ways[i], guideFor(turn + i), randoms[i], efforts[i]));
    effort.absorb(efforts[1]);
    for (int i = 0; i < 2; i++) {
      double ratio = best == null ? 0 : found[i].score() / best.score();

      boolean progress = ratio < 1 - SAME;
      boolean independent = ways[i] != Way.REPAIR_BEST && ways[i] != Way.SHAKE_BEST;
      fruitless = progress ? 0 : fruitless + 1;
      boolean agrees = independent && ratio < 1 + SAME;
      confirmed = !progress && (confirmed || agrees);
      best = found[i].orBetter(best);
    }
  }

  /**
   * Errors spread evenly over a redundant graph are noise. Errors in a few places, or where a graph
   * has few distances to spare, are more likely a fold that some later turn avoids.
   */
  private boolean isHopeless(Effort effort) {
    Minimum minimum = Objects.requireNonNull(best);
    Residuals residuals = new Residuals(new Stress(graph, Penalty.SQUARES, effort), minimum.x());
    boolean redundant = graph.edges >= 1.2 * graph.degreesOfFreedom();

    if (redundant && task.isInconsistent(residuals)) {
      return fruitless >= 5;
    }
    boolean noise =
        task.criterion() != Criterion.SQUARES
            || residuals.deviation() > 0.7 * residuals.rootMeanSquare();
    if (noise && task.isWellBraced()) {
      return confirmed || fruitless >= 5;
    }
    boolean large = graph.vertices > SMALL;
    return fruitless >= ((redundant && noise && large) ? 8 : 64);
  }

  private Minimum take(Way way, DistanceGraph guide, SplittableRandom random, Effort effort) {
    if (way == Way.REPAIR_BEST) {
      return repaired(Objects.requireNonNull(best), 20, random, effort);
    }
    double[] placed = way == Way.BACKTRACK ? backtrack(random, effort) : null;
    double[] x =
        placed == null
            ? guidedStart(way, guide, random, effort)
            : AnchorFrame.enter(graph, placed, graph.dimension);
    return repaired(descend(x, effort), 3, random, effort);
  }

  /** Noise makes backtracking fail at once; its turn then goes to stitching. */
  private double[] guidedStart(
      Way way, DistanceGraph guide, SplittableRandom random, Effort effort) {
    Penalty penalty = task.criterion().roughPenalty();
    double[] shape =
        switch (way) {
          case BUILD_UP ->
              BuildUp.run(guide, OrderSearch.find(graph, random), penalty, random, effort);
          case SCATTER ->
              Lifting.shake(guide, RandomPositions.draw(graph, random), penalty, random, effort);
          case LIFT -> Lifting.embed(guide, penalty, random, effort);
          case SHAKE_BEST ->
              Lifting.shake(guide, Objects.requireNonNull(best).x(), penalty, random, effort);
          default -> Stitching.run(graph, guide, penalty, random, effort);
        };
    double[] x = AnchorFrame.enter(graph, shape, graph.dimension);
    if (guide != judged) {
      new Lbfgs(new Stress(guide, penalty, effort))
          .minimize(x, new Goal(task.tolerance(), 0.01), 300);
    }
    return x;
  }

  private double @Nullable [] backtrack(SplittableRandom random, Effort effort) {
    BranchAndPrune.Margins margins =
        BranchAndPrune.Margins.wide(Math.max(task.tolerance(), BACKTRACK_TOLERANCE));
    return new BranchAndPrune(graph, OrderSearch.find(graph, random), margins, random, effort)
        .next(Math.min(BACKTRACK_PATIENCE, 4_000L * graph.edges));
  }

  private Minimum descend(double[] x, Effort effort) {
    return task.criterion().descend(judged, x, task.tolerance(), effort);
  }

  private Minimum repaired(Minimum start, int tries, SplittableRandom random, Effort effort) {
    Minimum minimum = start;
    for (double before = Double.POSITIVE_INFINITY;
        !task.fits(minimum) && minimum.score() < (1 - SAME) * before; ) {
      before = minimum.score();
      double[] x = minimum.x().clone();
      Stress stress = new Stress(judged, minimum.penalty(), effort);
      if (new Repair(stress, task.tolerance(), random).sweep(x, tries)) {
        minimum = task.criterion().sharpen(stress, x, task.tolerance()).orBetter(minimum);
      }
    }
    return minimum;
  }
}
