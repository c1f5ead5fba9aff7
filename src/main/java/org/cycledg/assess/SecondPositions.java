package org.cycledg.assess;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.cycledg.adjust.Datum;
import org.cycledg.adjust.LeastSquaresProblem;
import org.cycledg.adjust.OtherMinima;
import org.cycledg.graph.DistanceGraph;
import org.cycledg.graph.Normalized;
import org.cycledg.linalg.Svd;
import org.cycledg.linalg.Vectors;
import org.cycledg.model.Realization;
import org.jspecify.annotations.Nullable;

/**
 * Collects the points that another minimum, which fits as well, puts elsewhere. They are compared
 * in the frame that the coordinates are written in.
 */
final class SecondPositions implements Consumer<OtherMinima.Alternative> {
  /** A point is elsewhere beyond this many of its standard deviations along the way there. */
  private static final double OUTSIDE_ELLIPSE = 4;

  /** Or beyond this share of its mean distance, however wide its ellipse is. */
  private static final double FAR = 0.25;

  /** The share of the points that each step of a trimmed alignment keeps. */
  private static final double KEPT = 0.85;

  /** For each vertex, whether it has a second position. */
  final boolean[] found;

  /** Those positions, normalized. */
  final double[] positions;

  private final Normalized normalized;
  private final DistanceGraph graph;
  private final int dimension;
  private final double[] x;
  private final Covariances covariances;
  private final double variance;
  private final double[] written;
  private final double[] factors;
  private final Svd axes;
  private final double @Nullable [] start;
  private final int[] determined;
  private final boolean[] inFrame;

  /**
   * A start, if there is one, rules out the minima that lie farther from it than x does. The
   * written covariances, with the factors by the number of free coordinates, give the 95% ellipses.
   */
  SecondPositions(
      LeastSquaresProblem problem,
      double[] x,
      Covariances covariances,
      double variance,
      double[] written,
      double[] factors,
      @Nullable Realization start) {
    normalized = problem.normalized;
    graph = problem.graph;
    dimension = graph.dimension;
    this.x = problem.positionsIn(x);
    this.covariances = covariances;
    this.variance = variance;
    this.written = written;
    this.factors = factors;
    axes = new Svd(dimension);
    this.start = start == null ? null : normalized.positionsOf(start);
    found = new boolean[graph.vertices];
    positions = this.x.clone();
    determined = IntStream.range(0, graph.vertices).filter(v -> !covariances.loose[v]).toArray();
    inFrame = new boolean[graph.vertices];
    normalized
        .instance
        .frame()
        .forEach(label -> inFrame[normalized.instance.labels().indexOf(label)] = true);
  }

  @Override
  public void accept(OtherMinima.Alternative minimum) {
    OtherMinima.Alternative other = inWrittenFrame(minimum);
    if (start != null && !other.isNearer(x, start)) {
      return;
    }
    for (int b = 0; b < other.blocks().length; b++) {
      int v = other.blocks()[b];
      if (v < graph.vertices && !found[v] && isElsewhere(v, other.values(), b)) {
        found[v] = true;
        System.arraycopy(other.values(), b * dimension, positions, v * dimension, dimension);
      }
    }
  }

  /** Without anchors a minimum is a shape, which the frame or else the fit's own points place. */
  private OtherMinima.Alternative inWrittenFrame(OtherMinima.Alternative minimum) {
    if (graph.anchorCount() > 0) {
      return minimum;
    }
    int[] moved = Arrays.stream(minimum.blocks()).filter(v -> v < graph.vertices).toArray();
    boolean framed = !normalized.instance.frame().isEmpty();
    if (framed
        ? Arrays.stream(moved).noneMatch(v -> inFrame[v])
        : 2 * Arrays.stream(moved).filter(v -> !covariances.loose[v]).count()
            <= determined.length) {
      return minimum;
    }
    double[] shape = x.clone();
    Vectors.scatter(minimum.values(), moved, dimension, shape);
    double[] placed = framed ? inFrame(shape) : alignedWithFit(shape);
    return new OtherMinima.Alternative(
        determined, Vectors.gather(placed, determined, dimension), minimum.excess());
  }

  private double[] inFrame(double[] shape) {
    try {
      return normalized.positionsOf(
          Datum.inFrame(normalized.instance, normalized.realizationOf(shape)));
    } catch (IllegalArgumentException degenerate) {
      // The frame's points lie on a line in this minimum, so it has no coordinates to compare.
      return x;
    }
  }

  /** Aligns on ever fewer of the points that agree best, and keeps what leaves fewest elsewhere. */
  private double[] alignedWithFit(double[] shape) {
    double[] best = shape;
    int fewest = countElsewhere(shape, determined);
    for (int[] counted = determined; counted.length > 0 && fewest > 0; ) {
      double[] aligned = Datum.nearestTo(normalized, shape, x, counted);
      int elsewhere = countElsewhere(aligned, determined);
      best = elsewhere < fewest ? aligned : best;
      fewest = Math.min(fewest, elsewhere);
      counted =
          Arrays.stream(counted)
              .boxed()
              .sorted(Comparator.comparingDouble(v -> squaredGap(v, aligned, v)))
              .limit(countElsewhere(aligned, counted) == 0 ? 0 : (long) (KEPT * counted.length))
              .mapToInt(Integer::intValue)
              .toArray();
    }
    return best;
  }

  private int countElsewhere(double[] shape, int[] vertices) {
    return (int) Arrays.stream(vertices).filter(v -> isElsewhere(v, shape, v)).count();
  }

  private double squaredGap(int v, double[] points, int index) {
    double sum = 0;
    for (int k = 0; k < dimension; k++) {
      sum += Math.pow(points[index * dimension + k] - x[v * dimension + k], 2);
    }
    return sum;
  }

  /** Whether the point at this index is another place for a determined vertex. */
  private boolean isElsewhere(int v, double[] points, int index) {
    double gap = squaredGap(v, points, index);
    // The variance along the gap g is g^T C g / |g|^2.
    double spread = 0;
    for (int k = 0; k < dimension; k++) {
      for (int l = 0; l < dimension; l++) {
        spread +=
            (points[index * dimension + k] - x[v * dimension + k])
                * covariances.cofactorBlocks[(v * dimension + k) * dimension + l]
                * variance
                * (points[index * dimension + l] - x[v * dimension + l]);
      }
    }
    double reach = 0;
    for (int arc = graph.firstArc[v]; arc < graph.firstArc[v + 1]; arc++) {
      int e = graph.arcEdge[arc];
      reach +=
          (graph.upper[e] < Double.POSITIVE_INFINITY ? graph.typicalLength(e) : 1)
              / graph.degree(v);
    }
    return !covariances.loose[v]
        && gap > variance
        && (gap * gap > OUTSIDE_ELLIPSE * OUTSIDE_ELLIPSE * spread
            || gap > Math.pow(FAR * (reach > 0 ? reach : 1), 2)
            || (graph.anchorCount() > 0 && isOutsideWritten(v, points, index)));
  }

  /** Whether the 95% ellipse that the user gets leaves this place out. */
  private boolean isOutsideWritten(int v, double[] points, int index) {
    if (Double.isNaN(written[v * dimension * dimension])) {
      return false;
    }
    NoiseGeometry.decompose(written, v, axes);
    double squares = 0;
    int k = 0;
    for (; k < dimension && axes.values[k] > NoiseGeometry.SINGULAR * axes.values[0]; k++) {
      double along = 0;
      for (int l = 0; l < dimension; l++) {
        along += axes.vectors[k][l] * (points[index * dimension + l] - x[v * dimension + l]);
      }
      squares += along * along / axes.values[k];
    }
    return squares > factors[k] * factors[k];
  }
}
