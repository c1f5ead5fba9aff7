package org.cycledg.formulation;

import java.util.Arrays;
import org.cycledg.graph.DistanceGraph;
import org.cycledg.graph.SpanningForest;
import org.cycledg.ipopt.Problem;
import org.cycledg.linalg.Elimination;

/**
 * The paper's Eq. (3), with the centroid of each floating component at the origin:
 *
 * <pre>
 * minimize    sum_e w_e (|x_tail - x_head|^2 - d_e^2)^2
 * subject to  sum_v x_v = 0
 * </pre>
 *
 * On an interval, d_e is the nearest length within it. {@link EdgeLayout} numbers the variables.
 */
public final class EdgeFormulation implements Formulation {
  private final DistanceGraph graph;
  private final SpanningForest forest;
  private final int dimension;
  final EdgeLayout layout;

  public EdgeFormulation(DistanceGraph graph) {
    this.graph = graph;
    forest = new SpanningForest(graph);
    dimension = graph.dimension;
    layout = new EdgeLayout(graph, forest);
  }

  @Override
  public Problem problem(boolean condensed) {
    double[] zero = new double[layout.groupSize.length * dimension];
    Problem.Builder builder =
        Problem.builder(layout.free * dimension)
            .objective(this::objective, this::gradient)
            .constraints(zero, zero, this::constraints)
            .jacobian(layout.jacobianSparsity(), (x, values) -> Arrays.fill(values, 1))
            .hessian(layout.hessianSparsity(), this::hessian);
    if (condensed) {
      Elimination plan =
          new Elimination(layout.tail, layout.head, new boolean[layout.free], dimension);
      builder.kktSolver(() -> new EdgeKkt(layout, plan));
    }
    return builder.build();
  }

  /** Coordinate k of x_tail - x_head. */
  private double difference(double[] x, int e, int k) {
    return coordinate(x, graph.tail[e], k) - coordinate(x, graph.head[e], k);
  }

  private double coordinate(double[] x, int vertex, int k) {
    int free = layout.freeIndex[vertex];
    return free >= 0 ? x[free * dimension + k] : graph.anchors[vertex * dimension + k];
  }

  /** |x_tail - x_head|^2 - d^2. */
  private double residual(double[] x, int e) {
    double squared = 0;
    for (int k = 0; k < dimension; k++) {
      double difference = difference(x, e, k);
      squared += difference * difference;
    }
    double low = graph.lower[e] * graph.lower[e];
    double high = graph.upper[e] * graph.upper[e];
    return low == high || squared < low ? squared - low : Math.max(0, squared - high);
  }

  double objective(double[] x) {
    double sum = 0;
    for (int e = 0; e < graph.edges; e++) {
      double residual = residual(x, e);
      sum += graph.weight[e] * residual * residual;
    }
    return sum;
  }

  void gradient(double[] x, double[] values) {
    Arrays.fill(values, 0);
    for (int e = 0; e < graph.edges; e++) {
      double factor = 4 * graph.weight[e] * residual(x, e);
      int u = layout.freeIndex[graph.tail[e]];
      int v = layout.freeIndex[graph.head[e]];
      for (int k = 0; k < dimension; k++) {
        double force = factor * difference(x, e, k);
        if (u >= 0) {
          values[u * dimension + k] += force;
        }
        if (v >= 0) {
          values[v * dimension + k] -= force;
        }
      }
    }
  }

  void constraints(double[] x, double[] values) {
    Arrays.fill(values, 0);
    for (int v = 0; v < layout.free; v++) {
      for (int k = 0; k < dimension && layout.group[v] >= 0; k++) {
        values[layout.group[v] * dimension + k] += x[v * dimension + k];
      }
    }
  }

  /** An edge adds w (8 y y^T + 4 r I) to its ends' blocks, and subtracts it between them. */
  void hessian(double[] x, double objectiveFactor, double[] multipliers, double[] values) {
    int block = layout.free * layout.triangle;
    Arrays.fill(values, 0, block, 0);
    for (int e = 0; e < graph.edges; e++) {
      double residual = residual(x, e);
      boolean slack = residual == 0 && !graph.isExact(e);
      double factor = slack ? 0 : 4 * objectiveFactor * graph.weight[e];
      int u = layout.freeIndex[graph.tail[e]];
      int v = layout.freeIndex[graph.head[e]];
      int inTriangle = 0;
      for (int k = 0; k < dimension; k++) {
        double twice = 2 * difference(x, e, k);
        for (int l = 0; l <= k; l++, inTriangle++) {
          double value = factor * (twice * difference(x, e, l) + (k == l ? residual : 0));
          if (u >= 0) {
            values[u * layout.triangle + inTriangle] += value;
          }
          if (v >= 0) {
            values[v * layout.triangle + inTriangle] += value;
          }
          if (u >= 0 && v >= 0) {
            values[block + k * dimension + l] = -value;
            values[block + l * dimension + k] = -value;
          }
        }
      }
      block += u >= 0 && v >= 0 ? dimension * dimension : 0;
    }
  }

  @Override
  public double[] variablesAt(double[] positions) {
    double[] centred = positions.clone();
    Centroids.moveToOrigin(graph, forest, centred);
    double[] x = new double[layout.free * dimension];
    for (int v = 0; v < graph.vertices; v++) {
      if (layout.freeIndex[v] >= 0) {
        System.arraycopy(centred, v * dimension, x, layout.freeIndex[v] * dimension, dimension);
      }
    }
    return x;
  }

  @Override
  public double[] positionsOf(double[] x) {
    double[] positions = new double[graph.vertices * dimension];
    Arrays.setAll(positions, i -> coordinate(x, i / dimension, i % dimension));
    return positions;
  }
}
