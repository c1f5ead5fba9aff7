package org.cycledg.fit;

import java.util.Arrays;
import org.cycledg.formulation.Length;
import org.cycledg.graph.DistanceGraph;
import org.jspecify.annotations.Nullable;

/** The lengths of a graph's edges: the search's hot term, run by {@link RangeKernels}. */
public class RangeTerm implements Term {
  /** The passes over a batch of edges find it in the cache. */
  private static final int BATCH = 512;

  /** A smaller share is done before another thread has woken. */
  private static final int EDGES_PER_SHARE = 40_000;

  /** Each further share costs a copy of the gradient. */
  private static final int MAX_SHARES = 4;

  final DistanceGraph graph;
  final int dimension;

  /** Null for Euclid's. Another norm serves gradients only. */
  public @Nullable Length norm;

  private final WorkBudget budget;
  private final double[] weights;
  private final double[] lengths;
  private final double[] slopes;

  /** The size alone decides the shares, so that the number of threads changes no sum. */
  private final double[][] shareGradients;

  private final double[] shareCosts;
  private @Nullable TableKernel table;

  public RangeTerm(DistanceGraph graph, int dimension, WorkBudget budget) {
    this(graph, dimension, graph.weight, budget);
  }

  /** The weights stay the caller's: a 0 leaves an edge out. */
  public RangeTerm(DistanceGraph graph, int dimension, double[] weights, WorkBudget budget) {
    this.weights = weights;
    this.graph = graph;
    this.dimension = dimension;
    this.budget = budget;
    lengths = new double[graph.edges];
    slopes = new double[graph.edges];
    int shares = Integer.highestOneBit(Math.min(MAX_SHARES, 1 + graph.edges / EDGES_PER_SHARE));
    shareGradients = new double[shares - 1][graph.vertices * dimension];
    shareCosts = new double[shares];
  }

  @Override
  public int size() {
    return graph.edges;
  }

  @Override
  public double weight(int edge) {
    return weights[edge];
  }

  @Override
  public boolean isLowerBound(int edge) {
    return graph.upper[edge] == Double.POSITIVE_INFINITY;
  }

  @Override
  public double linearize(int edge, double[] x, Row row) {
    return row.excess(
        row.setDistance(x, graph.tail[edge], graph.head[edge], 1),
        graph.lower[edge],
        graph.upper[edge]);
  }

  @Override
  public void addPattern(int edge, double[] x, Row row) {
    row.append(graph.tail[edge]);
    row.append(graph.head[edge]);
  }

  @Override
  public double addCost(double[] x, LossFunction loss, double[] gradient, Row row) {
    if (loss.shape() == LossFunction.Shape.SQUARE && norm == null && isTable()) {
      table = table == null ? new TableKernel(graph, dimension) : table;
      return table.addCost(x, weights[0], gradient);
    } else if (shareCosts.length == 1) {
      return addShare(0, x, loss, gradient);
    }
    budget.inParallel(
        shareCosts.length,
        s -> shareCosts[s] = addShare(s, x, loss, s == 0 ? gradient : shareGradients[s - 1]));
    double cost = shareCosts[0];
    for (int s = 1; s < shareCosts.length; s++) {
      cost += shareCosts[s];
      for (int i = 0; i < shareGradients[s - 1].length; i++) {
        gradient[i] += shareGradients[s - 1][i];
      }
    }
    return cost;
  }

  /**
   * A caller's own weights may have changed since the last call, so they are compared each time.
   */
  private boolean isTable() {
    if (!graph.isComplete() || graph.vertices < TableKernel.MIN_VERTICES) {
      return false;
    }
    return (table != null && weights == graph.weight)
        || (Arrays.equals(weights, 1, graph.edges, weights, 0, graph.edges - 1)
            && (table != null || TableKernel.suits(graph)));
  }

  private double addShare(int share, double[] x, LossFunction loss, double[] gradient) {
    if (share > 0) {
      Arrays.fill(gradient, 0);
    }
    int end = (int) ((share + 1L) * graph.edges / shareCosts.length);
    double cost = 0;
    for (int from = (int) ((long) share * graph.edges / shareCosts.length);
        from < end;
        from += BATCH) {
      int to = Math.min(end, from + BATCH);
      measure(x, from, to);
      cost += loss.apply(slopes, weights, from, to);
      if (norm == null) {
        RangeKernels.divide(slopes, lengths, from, to);
        RangeKernels.addForces(graph, dimension, x, slopes, gradient, from, to);
      } else {
        RangeKernels.addForces(graph, norm, x, slopes, gradient, from, to);
      }
    }
    return cost;
  }

  private void measure(double[] x, int from, int to) {
    if (norm == null) {
      RangeKernels.squaredLengths(graph, dimension, x, lengths, from, to);
      RangeKernels.errors(graph, lengths, slopes, from, to);
    } else {
      RangeKernels.errors(graph, norm, x, slopes, from, to);
    }
  }

  /** The next call overwrites the array. */
  double[] errors(double[] x) {
    for (int from = 0; from < graph.edges; from += BATCH) {
      measure(x, from, Math.min(graph.edges, from + BATCH));
    }
    return slopes;
  }

  @Override
  public void addDiagonal(double[] x, double[] diagonal, Row row) {
    double[] sums = graph.weightedDegrees();
    for (int v = 0; v < graph.vertices; v++) {
      for (int k = 0; k < dimension; k++) {
        diagonal[v * dimension + k] += sums[v] * (1.0 / graph.dimension);
      }
    }
  }

  @Override
  public void addBlocks(double[] x, LossFunction loss, NormalMatrix matrix, Row row) {
    for (int e = 0; e < graph.edges; e++) {
      double error = linearize(e, x, row.clear());
      double weight = weights[e] * loss.reweighting(weights[e] * error * error);
      if (graph.upper[e] == 0) {
        matrix.addCoincidence(row, weight);
      } else {
        matrix.add(row, weight);
      }
    }
  }
}
