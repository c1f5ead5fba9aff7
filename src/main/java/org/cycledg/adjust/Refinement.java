package org.cycledg.adjust;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.cycledg.fit.Criterion;
import org.cycledg.fit.LossFunction;
import org.cycledg.fit.Minimum;
import org.cycledg.fit.Objective;
import org.cycledg.fit.SideTerm;
import org.cycledg.fit.StoppingRule;
import org.cycledg.graph.DistanceGraph;
import org.cycledg.graph.Normalized;
import org.cycledg.model.Calibration;
import org.cycledg.model.InstrumentError;
import org.cycledg.model.MeasurementKind;
import org.cycledg.search.Search;
import org.jspecify.annotations.Nullable;

/**
 * Finds the best fit of a whole instance. The search knows only distances and complete anchors, so
 * this gives it the problem in several forms, adjusts each result, and keeps the best.
 */
public final class Refinement {
  /**
   * In mean distances: how far a start lies off the anchors' plane, where a descent has no slope.
   */
  private static final double OFF_THE_PLANE = 0.05;

  /**
   * The search is run again if instrument errors change the mean distance by more than this share.
   */
  private static final double NOTICEABLE = 0.05;

  /** A first guess at an instrument error is worth a search of its own beyond this share. */
  private static final double GROSS = 0.35;

  /** Each pass mends all mirror images at once; more are needed only where one hid another. */
  private static final int MOST_PASSES = 4;

  private final Adjustment adjustment;
  private final Normalized normalized;
  private final DistanceGraph graph;
  private final Search search;
  private final Criterion criterion;

  public Refinement(Normalized normalized, Search search) {
    this.normalized = normalized;
    this.search = search;
    adjustment = new Adjustment(normalized, search.budget());
    graph = normalized.graph;
    criterion = search.criterion();
  }

  public Adjustment adjustment() {
    return adjustment;
  }

  /**
   * Returns the unknowns.
   *
   * @param found the search's positions, or null if it has not run
   * @param start the user's, which decide among equally good fits
   */
  public double[] run(double @Nullable [] found, double @Nullable [] start) {
    if (normalized.instance.measurements().allKinds(MeasurementKind::isLinear)) {
      return adjust(start == null ? graph.anchors : start, Calibration.NONE).x();
    }
    Minimum best =
        fromShape(found == null ? search.realize(graph, copyOf(start)) : found, Calibration.NONE);
    for (Calibration guess : guesses()) {
      best = searchWith(guess).orBetter(best);
    }
    Calibration fitted = adjustment.parameters.calibration(best.x());
    if (Math.abs(fitted.scale() - 1) + Math.abs(meanOffset(fitted)) > NOTICEABLE
        && fitted.scale() > 0) {
      best = searchWith(fitted).orBetter(best);
    }
    adjustment.objective.loss = best.loss();
    return start == null ? best.x() : nearestTo(start, best.x());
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
    double[] x = adjustment.unknownsAt(graph.anchors, calibration);
    DistanceGraph.Edges edges =
        new DistanceGraph.Edges(
            graph.tail, graph.head, new double[graph.edges], new double[graph.edges], graph.weight);
    for (int e = 0; e < graph.edges; e++) {
      double offset = adjustment.parameters.offset(graph.tail[e], graph.head[e], x);
      edges.lower()[e] = Math.max(0, graph.lower[e] - offset) / calibration.scale();
      edges.upper()[e] = Math.max(0, graph.upper[e] - offset) / calibration.scale();
    }
    return new DistanceGraph(graph.dimension, edges, graph.anchored, graph.anchors);
  }

  private Minimum fromShape(double[] shape, Calibration calibration) {
    if (normalized.instance.knownPositions().size() == graph.anchorCount()) {
      return adjust(shape, calibration);
    }
    double[] placed = Datum.ontoKnown(normalized, shape, search.random());
    Minimum best = adjust(placed, calibration);
    for (int axis = 0; axis < graph.dimension && graph.dimension > 1; axis++) {
      double[] level = KnownAxis.search(normalized, corrected(calibration), axis, best.x(), search);
      if (level != null) {
        best =
            adjust(
                    graph.anchorCount() > graph.dimension
                        ? level
                        : Datum.ontoKnown(normalized, level, search.random()),
                    calibration)
                .orBetter(best);
      }
    }
    return best;
  }

  private Minimum adjust(double[] positions, Calibration calibration) {
    search.budget().begin("adjusting");
    double[] x = adjustment.unknownsAt(positions, calibration);
    SideTerm side = adjustment.side;
    for (int i = 0; side != null && i < side.size(); i++) {
      double clearance = side.clearance(x, side.vertices()[i]);
      side.plane()
          .raise(
              x,
              side.vertices()[i],
              side.sign() * (Math.max(OFF_THE_PLANE, Math.abs(clearance)) - clearance));
    }
    Objective objective = adjustment.objective;
    objective.loss = criterion == Criterion.MAX ? LossFunction.SQUARES : criterion.roughLoss();
    boolean independent = graph.isJoinedOnlyToAnchors();
    adjustment.minimize(x);
    for (int pass = 0;
        pass < MOST_PASSES && applyImages(x, image -> isPreferred(image, x, independent));
        pass++) {
      adjustment.minimize(x);
      if (adjustment.localFit(x).isSeparable()) {
        break;
      }
    }
    return sharpen(x);
  }

  /**
   * Of two equal images, an independent point takes the lower, so that a track keeps to one side.
   */
  private boolean isPreferred(MirrorImages.Image image, double[] x, boolean independent) {
    if (Math.abs(image.excess()) > StoppingRule.ROUGH || !independent) {
      return image.excess() < -StoppingRule.ROUGH;
    }
    int last = graph.dimension - 1;
    return image.values()[last] < x[image.blocks()[0] * graph.dimension + last];
  }

  private Minimum sharpen(double[] x) {
    return criterion.sharpen(
        adjustment.objective,
        x,
        0,
        (objective, at, rule) -> {
          // Every caller has minimized the squares already.
          if (criterion != Criterion.SQUARES) {
            adjustment.minimize(at);
          }
        });
  }

  /**
   * Of unit weight: the stated one, or else that of the fit, and never below the data's rounding.
   */
  private double variance(double[] x) {
    double fitted = 2 * adjustment.objective.cost(x) / Math.max(1, adjustment.countedRedundancy());
    boolean stated = normalized.instance.measurements().countWithSd() > 0;
    return Math.max(
        fitted, stated ? 1 / adjustment.unitVariance() : Math.pow(search.tolerance() / 2, 2));
  }

  private boolean applyImages(double[] x, Predicate<MirrorImages.Image> wanted) {
    boolean[] changed = {false};
    new MirrorImages(adjustment, x, variance(x))
        .forEach(
            image -> {
              if (wanted.test(image)) {
                image.applyTo(x);
                changed[0] = true;
              }
            });
    return changed[0];
  }

  /** Of the fits that are as good as the best, the one that the start points to. */
  private double[] nearestTo(double[] start, double[] best) {
    Calibration calibration = adjustment.parameters.calibration(best);
    double[] own = adjustment.unknownsAt(start, calibration);
    adjustment.minimize(own);
    // One or two spare measurements can fit by chance far better than the noise allows.
    double allowed =
        MirrorImages.AS_GOOD
            * variance(best)
            * (1 + MirrorImages.AS_GOOD / Math.pow(Math.max(1, adjustment.countedRedundancy()), 2));
    boolean asGood =
        2 * (adjustment.objective.cost(own) - adjustment.objective.cost(best)) < allowed;
    double[] x =
        adjustment.unknownsAt(
            Datum.nearestTo(normalized, adjustment.positionsIn(asGood ? own : best), start),
            adjustment.parameters.calibration(asGood ? own : best));
    for (int pass = 0; !asGood && pass < MOST_PASSES; pass++) {
      if (!applyImages(x, image -> isNearer(image, x, start, graph.dimension))) {
        break;
      }
    }
    adjustment.minimize(x);
    return sharpen(x).x();
  }

  /** Whether an image lies nearer to the start than x does. */
  public static boolean isNearer(
      MirrorImages.Image image, double[] x, double[] start, int dimension) {
    double gain = 0;
    for (int i = 0; i < image.values().length; i++) {
      int at = image.blocks()[i / dimension] * dimension + i % dimension;
      gain +=
          at < start.length
              ? Math.pow(x[at] - start[at], 2) - Math.pow(image.values()[i] - start[at], 2)
              : 0;
    }
    return gain > 0;
  }
}
