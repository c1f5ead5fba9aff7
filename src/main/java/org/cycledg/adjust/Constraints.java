package org.cycledg.adjust;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cycledg.fit.RangeKernels;
import org.cycledg.fit.SideTerm;
import org.cycledg.graph.DistanceGraph;
import org.cycledg.text.Prose;

/** Tells where the side or the range acts on a fit, against its measurements. */
public final class Constraints {
  /** In mean distances: a point this far beyond the anchors' plane is pressed against it. */
  private static final double ON_THE_PLANE = 1e-9;

  /** In ranges: the points' own errors may bring an unmeasured pair a little within it. */
  private static final double WELL_WITHIN = 0.9;

  private Constraints() {}

  /** A note on the points that only the side holds in the anchors' plane, if there are any. */
  public static Optional<String> sideNote(LeastSquaresProblem problem, double[] x) {
    List<String> held = new ArrayList<>();
    SideTerm side = problem.side;
    for (int i = 0; side != null && i < side.size(); i++) {
      if (side.clearance(x, side.vertices()[i]) < -ON_THE_PLANE) {
        held.add(problem.normalized.instance.labels().get(side.vertices()[i]));
      }
    }
    return held.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "The side holds "
                + Prose.count(held.size(), "point")
                + " in the anchors' plane; the measurements alone would not: "
                + Prose.some(held)
                + ".");
  }

  /**
   * A note on the unmeasured pairs that lie well within the range, and by more than this normalized
   * slack, if there are any.
   */
  public static Optional<String> rangeNote(LeastSquaresProblem problem, double[] x, double slack) {
    if (problem.range == null) {
      return Optional.empty();
    }
    DistanceGraph broken = problem.range.broken(problem.positionsIn(x));
    double limit = Math.min(WELL_WITHIN * problem.range.range, problem.range.range - slack);
    List<String> labels = problem.normalized.instance.labels();
    List<String> pairs = new ArrayList<>();
    int dimension = broken.dimension;
    for (int e = 0; e < broken.edges; e++) {
      if (Math.sqrt(
              RangeKernels.squaredDistance(
                  x, broken.tail[e] * dimension, broken.head[e] * dimension, dimension))
          < limit) {
        pairs.add(labels.get(broken.head[e]) + " to " + labels.get(broken.tail[e]));
      }
    }
    return pairs.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "The result puts "
                + Prose.count(pairs.size(), "unmeasured pair")
                + " well within the range: "
                + Prose.some(pairs)
                + ". The range is too long, measurements are missing, or a fold-over remains.");
  }
}
