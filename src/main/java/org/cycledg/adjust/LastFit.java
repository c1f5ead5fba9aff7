package org.cycledg.adjust;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.cycledg.fit.Components;
import org.cycledg.fit.Criterion;
import org.cycledg.fit.LossFunction;
import org.cycledg.fit.Minimum;
import org.cycledg.fit.Objective;
import org.cycledg.fit.Stress;
import org.cycledg.fit.Termination;
import org.cycledg.graph.DistanceGraph;
import org.cycledg.graph.Normalized;
import org.cycledg.linalg.Vectors;
import org.cycledg.model.Calibration;
import org.cycledg.model.Instance;
import org.cycledg.model.InstrumentError;
import org.cycledg.model.MeasurementKind;
import org.cycledg.model.Measurements;
import org.cycledg.search.Search;
import org.jspecify.annotations.Nullable;

/**
 * Finds the best fit of a whole problem. The search knows only distances and complete anchors, so
 * it only proposes: this gives it the problem in several forms, descends from each proposal on the
 * problem's own objective, tries the {@link OtherMinima}, and keeps the best.
 */
public final class LastFit {
  /**
   * The search runs again if instrument errors change the mean distance by more than this share.
   */
  private static final double NOTICEABLE = 0.05;

  /** A first guess at an instrument error is worth a search of its own beyond this share. */
  private static final double GROSS = 0.35;

  /** Each pass takes all better minima at once; more are needed only where one hid another. */
  private static final int MAX_PASSES = 4;

  /** A root mean square error below this many mean distances is the rounding of doubles. */
  private static final double EXACT = 1e-9;

  /** With this few coupling edges, even a fit at the data's rounding is finished in no time. */
  private static final int MAX_EDGES_TO_FINISH_ANYWAY = 500;

  /**
   * A few spare measurements may all be spoiled by one blunder. At redundancy r, the robust fit
   * therefore begins with r / (r + DOUBTED) times the noise that the median shows.
   */
  private static final double DOUBTED = 30;

  private final LeastSquaresProblem problem;
  private final Normalized normalized;
  private final DistanceGraph graph;
  private final Search search;
  private final Criterion criterion;

  /** Whether the search sees all that makes minima: distances, fixed anchors and the range. */
  private final boolean searched;

  /**
   * Whether the graph says all that the problem does, so that the search has the same objective.
   */
  private final boolean plain;

  private Termination reason = Termination.FITTED;

  public LastFit(LeastSquaresProblem problem, Search search) {
    this.problem = problem;
    this.search = search;
    normalized = problem.normalized;
    graph = normalized.graph;
    criterion = search.criterion();
    Instance instance = normalized.instance;
    searched =
        instance.measurements().areRanges()
            && instance.knownPositions().size() == instance.anchors().size()
            && instance.instrumentErrors().isEmpty()
            && problem.side == null;
    plain = searched && instance.combinedMeasurements() == 0 && problem.range == null;
  }

  /** Why the last descent stopped. */
  public Termination reason() {
    return reason;
  }

  /** Returns the unknowns. The user's start, if any, decides among equally good fits. */
  public double[] run(double @Nullable [] start) {
    if (normalized.instance.measurements().allKinds(MeasurementKind::isLinear)) {
      return fit(start == null ? graph.anchors : start, Calibration.NONE).x();
    }
    double[] proposal = search.realize(graph, copyOf(start));
    if (plain && isAtRounding(proposal)) {
      return start == null ? proposal : Datum.nearestTo(normalized, proposal, start);
    }
    if (plain && start == null && criterion == Criterion.SQUARES && Search.isLargeTable(graph)) {
      // No point of a table can flip, and its descent is all that is left to do.
      reason = problem.minimizeAsOne(proposal);
      return proposal;
    }
    Minimum best = fromShape(proposal, Calibration.NONE);
    if (mayBeBentByAnchors(best.x())) {
      DistanceGraph free = graph.withAnchors(new boolean[graph.vertices], graph.anchors);
      best =
          fit(
                  Datum.ontoKnown(normalized, search.realize(free, null), search.random()),
                  Calibration.NONE)
              .orBetter(best);
    }
    for (Calibration guess : guesses()) {
      best = searchWith(guess).orBetter(best);
    }
    Calibration fitted = problem.parameters.calibration(best.x());
    if (Math.abs(fitted.scale() - 1) + Math.abs(meanOffset(fitted)) > NOTICEABLE
        && fitted.scale() > 0) {
      best = searchWith(fitted).orBetter(best);
    }
    problem.objective().loss = best.loss();
    return start == null ? best.x() : nearestTo(start, best.x());
  }

  /**
   * Whether the proposal's errors are no larger than the data's own rounding. A descent could then
   * only fit that rounding.
   */
  private boolean isAtRounding(double[] proposal) {
    Measurements given = normalized.instance.measurements();
    Stress stress = new Stress(graph, LossFunction.SQUARES, problem.budget);
    double[] errors = stress.errors(proposal);
    double typical = Math.sqrt(Vectors.dot(errors, errors) / Math.max(1, errors.length));
    if (stress.largestError(proposal) > search.tolerance()) {
      return false;
    } else if (typical <= EXACT || 2 * given.countIntervals() > given.size()) {
      return graph.couplingEdges() > 0 || graph.edges == 0;
    }
    // Rounding to a last digit d leaves errors of d / sqrt(12).
    return given.countWithSd() == 0
        && graph.couplingEdges() > MAX_EDGES_TO_FINISH_ANYWAY
        && typical <= given.usualResolution() / normalized.unit / 2;
  }

  /**
   * The search holds uncertain anchors fixed, which can fold a network over. If the errors exceed
   * the stated sd, and the network has a shape of its own, that shape is worth a search without
   * anchors.
   */
  private boolean mayBeBentByAnchors(double[] x) {
    if (!normalized.instance.knownPositions().statesSd()
        || 2 * graph.couplingEdges() < graph.edges) {
      return false;
    }
    // A chi-square has the mean r and the variance 2 r.
    int spare = LeastSquaresProblem.countRedundancy(normalized);
    return 2 * problem.objective().cost(x)
        > (spare + Math.sqrt(2.0 * spare)) * problem.statedVariance();
  }

  private static double @Nullable [] copyOf(double @Nullable [] x) {
    return x == null ? null : x.clone();
  }

  private double meanOffset(Calibration calibration) {
    double sum = 0;
    for (double offset : calibration.anchorOffsets().values()) {
      sum += offset / calibration.anchorOffsets().size();
    }
    return (calibration.offset() + sum) / normalized.unit;
  }

  /** An instrument may be far off: an uncalibrated radio adds more than the room's size. */
  private List<Calibration> guesses() {
    Set<InstrumentError> wanted = normalized.instance.instrumentErrors();
    List<Calibration> guesses = new ArrayList<>();
    if (wanted.isEmpty()) {
      return guesses;
    }
    double spread = 0;
    for (double coordinate : graph.anchors) {
      spread += coordinate * coordinate / Math.max(1, graph.anchorCount());
    }
    spread = Math.sqrt(spread);
    if (wanted.contains(InstrumentError.SCALE) && Math.abs(Math.log(spread)) > GROSS) {
      guesses.add(new Calibration(1 / spread, 0, Map.of()));
    }
    double shortest = Arrays.stream(graph.lower).min().orElse(0);
    double offset = spread > 0 ? Math.min(shortest, 1 - spread) : shortest - (1 - shortest) / 2;
    if (offset > GROSS && wanted.contains(InstrumentError.OFFSET)) {
      guesses.add(new Calibration(1, offset * normalized.unit, Map.of()));
    } else if (offset > GROSS && wanted.contains(InstrumentError.ANCHOR_OFFSETS)) {
      Map<String, Double> offsets = new HashMap<>();
      normalized
          .instance
          .knownPositions()
          .labels()
          .forEach(label -> offsets.put(label, offset * normalized.unit));
      guesses.add(new Calibration(1, 0, offsets));
    }
    return guesses;
  }

  private Minimum searchWith(Calibration calibration) {
    return fromShape(search.realize(corrected(calibration), null), calibration);
  }

  /** The graph with the lengths that a perfect instrument would have read. */
  private DistanceGraph corrected(Calibration calibration) {
    double[] x = problem.unknownsAt(graph.anchors, calibration);
    DistanceGraph.Edges edges =
        new DistanceGraph.Edges(
            graph.tail, graph.head, new double[graph.edges], new double[graph.edges], graph.weight);
    for (int e = 0; e < graph.edges; e++) {
      double offset = problem.parameters.offset(graph.tail[e], graph.head[e], x);
      edges.lower()[e] = Math.max(0, graph.lower[e] - offset) / calibration.scale();
      edges.upper()[e] = Math.max(0, graph.upper[e] - offset) / calibration.scale();
    }
    return new DistanceGraph(graph.dimension, edges, graph.anchored, graph.anchors);
  }

  private Minimum fromShape(double[] shape, Calibration calibration) {
    if (normalized.instance.knownPositions().size() == graph.anchorCount()) {
      return fit(shape, calibration);
    }
    double[] placed = Datum.ontoKnown(normalized, shape, search.random());
    Minimum best = fit(placed, calibration);
    for (int axis = 0; axis < graph.dimension && graph.dimension > 1; axis++) {
      double[] level = KnownAxis.search(normalized, corrected(calibration), axis, best.x(), search);
      if (level != null) {
        best =
            fit(
                    graph.anchorCount() > graph.dimension
                        ? level
                        : Datum.ontoKnown(normalized, level, search.random()),
                    calibration)
                .orBetter(best);
      }
    }
    return best;
  }

  private Minimum fit(double[] positions, Calibration calibration) {
    problem.budget.begin("fitting all measurements");
    double[] x = problem.unknownsAt(positions, calibration);
    if (problem.side != null) {
      problem.side.mirrorOnto(x, problem.side.vertices());
    }
    problem.listPairsInRange(x);
    // The other two losses are reached through a smooth one, which may lead away from a good fit.
    boolean smooth = criterion == Criterion.SQUARES || criterion == Criterion.ROBUST;
    Minimum proposed = smooth ? null : criterion.judge(problem.objective(), x.clone());
    double sd = 0;
    if (criterion == Criterion.ROBUST) {
      double spare = LeastSquaresProblem.countRedundancy(normalized);
      sd =
          Math.max(
              problem.leastSd(search.tolerance()), descendRobustly(x) * spare / (spare + DOUBTED));
      problem.objective().loss = Criterion.robustLoss(sd);
    } else {
      problem.objective().loss =
          criterion == Criterion.ABSOLUTE ? criterion.roughLoss() : LossFunction.SQUARES;
    }
    // The search has left a large component near its minimum, so one descent at the end will do.
    boolean deferred = plain && criterion == Criterion.SQUARES;
    reason = deferred ? problem.minimizeSmallComponents(x) : problem.minimize(x);
    for (int pass = 0; pass < MAX_PASSES && !problem.budget.shouldStop(); pass++) {
      Improver improver = new Improver(x);
      double variance = Math.pow(sd > 0 ? sd : problem.robustSd(x, search.tolerance()), 2);
      if (!searched || !Search.isLargeTable(graph)) {
        OtherMinima.forEach(
            problem,
            x,
            variance,
            searched ? OtherMinima.Goal.BETTER_THAN_SEARCHED : OtherMinima.Goal.BETTER,
            improver);
      }
      double before = sd;
      if (criterion == Criterion.ROBUST) {
        sd = descendRobustly(x);
      } else if (improver.moved || (deferred && pass == 0 && problem.components(x).anyLarge())) {
        reason = deferred ? problem.minimizeAsNetwork(x) : problem.minimize(x);
      }
      if (!improver.movedOthers
          && Math.min(sd, before) >= Criterion.SCALE_STILL_FALLING * Math.max(sd, before)) {
        break;
      }
    }
    return finish(x).orBetter(proposed);
  }

  /** Lowers the robust loss's scale for as long as the noise falls. Returns that noise's sd. */
  private double descendRobustly(double[] x) {
    double sd = Double.POSITIVE_INFINITY;
    for (double next = problem.robustSd(x, search.tolerance());
        next < Criterion.SCALE_STILL_FALLING * sd;
        next = problem.robustSd(x, search.tolerance())) {
      sd = next;
      problem.objective().loss = Criterion.robustLoss(sd);
      reason = problem.minimize(x);
    }
    return sd;
  }

  /** Takes each better minimum. Of two equal ones a lone point takes the lower, as a track does. */
  private final class Improver implements Consumer<OtherMinima.Alternative> {
    private final double[] x;
    boolean moved;

    /** Whether a move may have opened a better minimum to other points. */
    boolean movedOthers;

    Improver(double[] x) {
      this.x = x;
    }

    @Override
    public void accept(OtherMinima.Alternative other) {
      Components components = problem.components(x);
      int v = other.blocks()[0];
      int last = graph.dimension - 1;
      boolean alone =
          other.blocks().length == 1
              && (components.size(components.of(v)) == 1 || seesOnlyAnchors(v));
      double rise = other.values()[last] - x[v * graph.dimension + last];
      boolean lower = normalized.instance.knownPositions().hasDepths() ? rise > 0 : rise < 0;
      boolean better = other.excess() < -OtherMinima.SAME;
      if (better || (alone && lower)) {
        other.applyTo(x);
        moved = true;
        int c = components.of(v);
        movedOthers |= better && components.size(c) > 1 && (components.isSmall(c) || !searched);
      }
    }

    private boolean seesOnlyAnchors(int v) {
      return v < graph.vertices && Search.seesOnlyAnchors(graph, v);
    }
  }

  /** Scores a minimum of the smooth loss, after sharpening it if another loss was asked for. */
  private Minimum finish(double[] x) {
    Objective objective = problem.objective();
    return switch (criterion) {
      case SQUARES -> new Minimum(x, objective.cost(x), Double.NaN, objective.loss);
      case ROBUST -> criterion.judge(objective, x);
      case ABSOLUTE, MAX -> criterion.sharpen(objective, x, 0);
    };
  }

  /** Of the fits that are as good as the best, the one that the start points to. */
  private double[] nearestTo(double[] start, double[] best) {
    if (criterion == Criterion.MAX || criterion == Criterion.ABSOLUTE) {
      problem.objective().loss =
          criterion == Criterion.MAX ? LossFunction.SQUARES : criterion.roughLoss();
      problem.minimize(best);
    }
    problem.listPairsInRange(best);
    double least = problem.objective().cost(best);
    double spare = Math.max(1, LeastSquaresProblem.countRedundancy(normalized));
    // One or two spare measurements can fit by chance far better than the noise allows.
    double variance = Math.max(2 * least / spare, Math.pow(problem.leastSd(search.tolerance()), 2));
    double allowed = OtherMinima.AS_GOOD * variance * (1 + OtherMinima.AS_GOOD / (spare * spare));
    double[] own = problem.unknownsAt(start, problem.parameters.calibration(best));
    problem.minimize(own);
    boolean asGood = 2 * (problem.objective().cost(own) - least) < allowed;
    double[] chosen = asGood ? own : best;
    double[] x =
        problem.unknownsAt(
            Datum.nearestTo(normalized, problem.positionsIn(chosen), start),
            problem.parameters.calibration(chosen));
    problem.listPairsInRange(x);
    boolean[] moved = {!asGood};
    for (int pass = 0; moved[0] && pass < MAX_PASSES; pass++) {
      moved[0] = false;
      OtherMinima.forEach(
          problem,
          x,
          variance,
          OtherMinima.Goal.AS_GOOD,
          other -> {
            if (other.isNearer(x, start)) {
              other.applyTo(x);
              moved[0] = true;
            }
          });
    }
    reason = problem.minimize(x);
    return finish(x).x();
  }
}
