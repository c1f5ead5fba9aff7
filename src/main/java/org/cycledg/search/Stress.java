package org.cycledg.search;

import java.util.Arrays;
import org.cycledg.formulation.Length;
import org.cycledg.graph.DistanceGraph;
import org.cycledg.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The sum of the penalties of all edges' errors, and its gradient, which is zero on anchors. It may
 * have more dimensions than the graph, with a spring that pulls the extra coordinates to zero.
 */
final class Stress {
  /** The passes over a batch of edges find it in the cache. */
  private static final int BATCH = 512;

  private static final int EDGES_A_SHARE = 40_000;
  private static final int MAX_SHARES = 4;

  final DistanceGraph graph;
  final int dimension;
  final Effort effort;
  Penalty penalty = Penalty.SQUARES;

  /** The spring on the extra coordinates, relative to a vertex's own stiffness. */
  double squeeze;

  /** Null for Euclid's. */
  @Nullable Length norm;

  private final double[] lengths;
  private final double[] tensions;
  private final double[] stiffness;

  /** The size alone decides the shares, so that the number of threads changes no sum. */
  private final double[][] shareGradients;

  private final double[] shareCosts;

  Stress(DistanceGraph graph, int dimension, Effort effort) {
    this.graph = graph;
    this.dimension = dimension;
    this.effort = effort;
    lengths = new double[graph.edges];
    tensions = new double[graph.edges];
    stiffness = new double[graph.vertices];
    for (int e = 0; e < graph.edges; e++) {
      stiffness[graph.tail[e]] += graph.weight[e];
      stiffness[graph.head[e]] += graph.weight[e];
    }
    int shares = Integer.highestOneBit(Math.min(MAX_SHARES, 1 + graph.edges / EDGES_A_SHARE));
    shareGradients = new double[shares - 1][graph.vertices * dimension];
    shareCosts = new double[shares];
  }

  Stress(DistanceGraph graph, Penalty penalty, Effort effort) {
    this(graph, graph.dimension, effort);
    this.penalty = penalty;
  }

  /** About the inverse of the Hessian's diagonal; zero on anchors. */
  double[] compliance() {
    double[] compliance = new double[graph.vertices * dimension];
    for (int v = 0; v < graph.vertices; v++) {
      for (int k = 0; k < dimension && !graph.anchored[v]; k++) {
        double spring = k < graph.dimension ? 0 : squeeze;
        compliance[v * dimension + k] =
            1 / (stiffness[v] * (1.0 / graph.dimension + spring) + 1e-30);
      }
    }
    return compliance;
  }

  double evaluate(double[] x, double[] gradient) {
    effort.spend(graph.edges + 2L * graph.vertices + 20);
    if (shareCosts.length == 1) {
      evaluateShare(0, x, gradient);
    } else {
      effort.inParallel(
          shareCosts.length, s -> evaluateShare(s, x, s == 0 ? gradient : shareGradients[s - 1]));
    }
    double cost = shareCosts[0];
    for (int s = 1; s < shareCosts.length; s++) {
      cost += shareCosts[s];
      Vectors.add(gradient, 1, shareGradients[s - 1], gradient);
    }
    return cost + finishVertices(x, gradient);
  }

  private void evaluateShare(int share, double[] x, double[] gradient) {
    Arrays.fill(gradient, 0);
    int end = (int) ((share + 1L) * graph.edges / shareCosts.length);
    double cost = 0;
    for (int from = (int) ((long) share * graph.edges / shareCosts.length);
        from < end;
        from += BATCH) {
      int to = Math.min(end, from + BATCH);
      measure(x, from, to);
      cost += penalty.apply(tensions, graph.weight, from, to);
      if (norm == null) {
        EdgeKernels.divide(tensions, lengths, from, to);
        EdgeKernels.addForces(graph, dimension, x, tensions, gradient, from, to);
      } else {
        EdgeKernels.addForces(graph, norm, x, tensions, gradient, from, to);
      }
    }
    shareCosts[share] = cost;
  }

  private void measure(double[] x, int from, int to) {
    if (norm == null) {
      EdgeKernels.squaredLengths(graph, dimension, x, lengths, from, to);
      EdgeKernels.errors(graph, lengths, tensions, from, to);
    } else {
      EdgeKernels.errors(graph, norm, x, tensions, from, to);
    }
  }

  private double finishVertices(double[] x, double[] gradient) {
    double cost = 0;
    for (int v = 0; v < graph.vertices; v++) {
      for (int i = v * dimension + graph.dimension; i < (v + 1) * dimension; i++) {
        double force = squeeze * stiffness[v] * x[i];
        cost += force * x[i];
        gradient[i] += force;
      }
      if (graph.anchored[v]) {
        Arrays.fill(gradient, v * dimension, (v + 1) * dimension, 0);
      }
    }
    return cost / 2;
  }

  /** Each edge's signed error, without its weight. The next call overwrites the array. */
  double[] errors(double[] x) {
    for (int from = 0; from < graph.edges; from += BATCH) {
      int to = Math.min(graph.edges, from + BATCH);
      measure(x, from, to);
    }
    return tensions;
  }

  double largestError(double[] x) {
    double largest = 0;
    for (double error : errors(x)) {
      largest = Math.abs(error) <= largest ? largest : Math.abs(error);
    }
    return largest;
  }

  /** The cost without the spring. */
  double cost(double[] x) {
    return penalty.apply(errors(x), graph.weight, 0, graph.edges);
  }
}
