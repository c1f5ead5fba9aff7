package org.cycledg.assess;

import java.util.Arrays;
import org.cycledg.adjust.LeastSquaresProblem;
import org.cycledg.fit.Components;
import org.cycledg.graph.DistanceGraph;
import org.cycledg.model.MeasurementKind;
import org.cycledg.model.Measurements;

/** Each block's covariance, and which vertices are undetermined and so have none. Normalized. */
final class Covariances {
  /** Of the vertices that are too loose, those within this factor of the worst go first. */
  private static final double AMONG_THE_WORST = 0.1;

  /** For each vertex, whether it can move while no measurement changes noticeably. */
  final boolean[] loose;

  /** For each unknown, whether it can change while no measurement changes, but for noise. */
  final boolean[] moving;

  /** The blocks at a variance of 1, each row by row. */
  final double[] cofactorBlocks;

  private final LeastSquaresProblem problem;
  private final Cofactors cofactors;
  private final int dimension;

  /**
   * The cofactors must be those at x. The variance is that of the measurements without blunders.
   */
  Covariances(LeastSquaresProblem problem, Cofactors cofactors, double[] x, double variance) {
    this.problem = problem;
    this.cofactors = cofactors;
    dimension = problem.graph.dimension;
    moving = cofactors.loose();
    NoiseGeometry.mark(problem, cofactors, x, variance, moving);
    loose = new boolean[problem.graph.vertices];
    for (int i = 0; i < loose.length * dimension; i++) {
      loose[i / dimension] |= moving[i];
    }
    double[] limits = limits(x);
    double[] blocks = cofactors.blocks(loose);
    // In a free network's datum a loose point lends some of its variance to all the others.
    while (markLoosest(blocks, limits, variance, cofactors.isFree() ? AMONG_THE_WORST : 0)) {
      blocks = cofactors.blocks(loose);
    }
    cofactorBlocks = blocks;
  }

  /**
   * A variance beyond any size that its component can have is a rank deficiency that rounding or
   * the noise has hidden. That size squared is the longest distance squared times sqrt(points).
   */
  private double[] limits(double[] x) {
    DistanceGraph graph = problem.graph;
    Measurements given = problem.normalized.instance.measurements();
    Components components = problem.components(x);
    double[] longest = new double[components.count()];
    Arrays.fill(longest, given.allKinds(MeasurementKind::isDistance) ? 0 : 1);
    for (int e = 0; e < graph.edges; e++) {
      int c = Math.max(components.of(graph.tail[e]), components.of(graph.head[e]));
      if (c >= 0) {
        longest[c] = Math.max(longest[c], graph.typicalLength(e));
      }
    }
    boolean linear = given.allKinds(MeasurementKind::isLinear);
    boolean coupled = graph.couplingEdges() > 0;
    double[] limits = new double[graph.vertices];
    for (int v = 0; v < limits.length; v++) {
      int c = components.of(v);
      limits[v] =
          linear || graph.anchored[v] || longest[c] == 0
              ? Double.POSITIVE_INFINITY
              : longest[c] * longest[c] * (coupled ? Math.sqrt(components.size(c)) : 1);
    }
    return limits;
  }

  private boolean markLoosest(double[] blocks, double[] limits, double variance, double share) {
    double[] ratios = new double[loose.length];
    double worst = 0;
    for (int v = 0; v < loose.length; v++) {
      for (int i = v * dimension; i < (v + 1) * dimension && !loose[v]; i++) {
        ratios[v] += blocks[i * dimension + i % dimension] * variance / limits[v];
      }
      worst = Math.max(worst, ratios[v]);
    }
    for (int v = 0; v < loose.length; v++) {
      loose[v] |= ratios[v] > Math.max(1, share * worst);
    }
    return worst > 1;
  }

  /** The covariances of the least-squares fit where repeated readings share a bias. */
  double[] withBias(RepeatBias bias, double[] x) {
    return bias.propagate(problem, cofactors, x, () -> cofactors.blocks(loose));
  }
}
