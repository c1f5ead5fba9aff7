package org.cycledg.formulation;

import java.util.Arrays;
import java.util.List;
import org.cycledg.collect.IntList;
import org.cycledg.graph.DistanceGraph;
import org.cycledg.graph.SpanningForest;
import org.cycledg.ipopt.Problem;
import org.cycledg.ipopt.Sparsity;
import org.cycledg.linalg.Elimination;
import org.cycledg.linalg.Vectors;

/**
 * Eq. (18) with y_e = x_tail - x_head put in, which leaves no cycle rows:
 *
 * <pre>
 * minimize    sum_e sqrt(w_e) (sPlus_e + sMinus_e)            sPlus, sMinus >= 0
 * subject to  lower_e^2 <= |x_tail - x_head|^2 - sPlus_e + sMinus_e <= upper_e^2
 * </pre>
 *
 * Anchors are constants, and so is one vertex of each component without any. The variables are
 * sPlus, then sMinus, then the other vertices' coordinates.
 */
public final class EdgeSlackFormulation implements Formulation {
  private final DistanceGraph graph;
  private final SpanningForest forest;
  private final int dimension;
  private final int m;
  private final boolean[] pinned;

  /** Each vertex's first variable, or -1. */
  private final int[] place;

  private final double[] cost;

  public EdgeSlackFormulation(DistanceGraph graph) {
    this.graph = graph;
    forest = new SpanningForest(graph);
    dimension = graph.dimension;
    m = graph.edges;
    pinned = graph.anchored.clone();
    for (int root : forest.roots) {
      pinned[root] = true;
    }
    place = new int[graph.vertices];
    int next = 2 * m;
    for (int v = 0; v < place.length; v++) {
      place[v] = pinned[v] ? -1 : next;
      next = Math.addExact(next, pinned[v] ? 0 : dimension);
    }
    cost = new double[next];
    for (int e = 0; e < 2 * m; e++) {
      cost[e] = Math.sqrt(graph.weight[e % m]);
    }
  }

  @Override
  public Problem problem(boolean condensed) {
    double[] lower = new double[cost.length];
    double[] upper = new double[cost.length];
    Arrays.fill(lower, 2 * m, lower.length, Double.NEGATIVE_INFINITY);
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
    Problem.Builder builder =
        Problem.builder(cost.length)
            .bounds(lower, upper)
            .objective(
                variables -> Vectors.dot(cost, variables),
                (variables, values) -> System.arraycopy(cost, 0, values, 0, cost.length))
            .constraints(squares(graph.lower), squares(graph.upper), this::constraints)
            .jacobian(jacobianSparsity(), this::jacobian)
            .hessian(hessianSparsity(), this::hessian);
    if (condensed) {
      Elimination plan = new Elimination(graph.tail, graph.head, pinned, dimension);
      builder.kktSolver(() -> new EdgeSlackKkt(graph, place, plan));
    }
    return builder.build();
  }

  private static double[] squares(double[] lengths) {
    return Arrays.stream(lengths).map(length -> length * length).toArray();
  }

  private double coordinate(double[] variables, int v, int k) {
    return place[v] < 0 ? graph.anchors[v * dimension + k] : variables[place[v] + k];
  }

  private double difference(double[] variables, int e, int k) {
    return coordinate(variables, graph.tail[e], k) - coordinate(variables, graph.head[e], k);
  }

  private double squaredLength(double[] variables, int e) {
    double sum = 0;
    for (int k = 0; k < dimension; k++) {
      double difference = difference(variables, e, k);
      sum += difference * difference;
    }
    return sum;
  }

  private void constraints(double[] variables, double[] values) {
    for (int e = 0; e < m; e++) {
      values[e] = squaredLength(variables, e) - variables[e] + variables[m + e];
    }
  }

  /** The slacks' entries; then, edge by edge, those of its free ends, the tail first. */
  private Sparsity jacobianSparsity() {
    IntList rows = new IntList();
    IntList columns = new IntList();
    for (int i = 0; i < 2 * m; i++) {
      rows.add(i % m);
      columns.add(i);
    }
    for (int e = 0; e < m; e++) {
      for (int v : new int[] {graph.tail[e], graph.head[e]}) {
        for (int k = 0; k < dimension && !pinned[v]; k++) {
          rows.add(e);
          columns.add(place[v] + k);
        }
      }
    }
    return Sparsity.of(rows.toArray(), columns.toArray());
  }

  private void jacobian(double[] variables, double[] values) {
    Arrays.fill(values, 0, m, -1);
    Arrays.fill(values, m, 2 * m, 1);
    int at = 2 * m;
    for (int e = 0; e < m; e++) {
      for (int k = 0; k < dimension && !pinned[graph.tail[e]]; k++) {
        values[at++] = 2 * difference(variables, e, k);
      }
      for (int k = 0; k < dimension && !pinned[graph.head[e]]; k++) {
        values[at++] = -2 * difference(variables, e, k);
      }
    }
  }

  /** The coordinates' diagonal; then that of the block of each edge with two free ends. */
  private Sparsity hessianSparsity() {
    IntList rows = new IntList();
    IntList columns = new IntList();
    for (int i = 2 * m; i < cost.length; i++) {
      rows.add(i);
      columns.add(i);
    }
    for (int e = 0; e < m; e++) {
      int first = Math.min(place[graph.tail[e]], place[graph.head[e]]);
      for (int k = 0; k < dimension && first >= 0; k++) {
        rows.add(Math.max(place[graph.tail[e]], place[graph.head[e]]) + k);
        columns.add(first + k);
      }
    }
    return Sparsity.of(rows.toArray(), columns.toArray());
  }

  private void hessian(
      double[] variables, double objectiveFactor, double[] multipliers, double[] values) {
    int at = cost.length - 2 * m;
    Arrays.fill(values, 0, at, 0);
    for (int e = 0; e < m; e++) {
      int u = place[graph.tail[e]] - 2 * m;
      int v = place[graph.head[e]] - 2 * m;
      for (int k = 0; k < dimension; k++) {
        if (u >= 0) {
          values[u + k] += 2 * multipliers[e];
        }
        if (v >= 0) {
          values[v + k] += 2 * multipliers[e];
        }
        if (u >= 0 && v >= 0) {
          values[at++] = -2 * multipliers[e];
        }
      }
    }
  }

  /** The slacks take up each edge's error, so that every constraint holds. */
  @Override
  public double[] variablesAt(double[] positions) {
    double[] variables = new double[cost.length];
    for (int v = 0; v < place.length; v++) {
      int root = forest.roots[forest.component[v]] * dimension;
      for (int k = 0; k < dimension && !pinned[v]; k++) {
        variables[place[v] + k] =
            positions[v * dimension + k] - positions[root + k] + graph.anchors[root + k];
      }
    }
    for (int e = 0; e < m; e++) {
      double value = squaredLength(variables, e);
      variables[e] = Math.max(0, value - graph.upper[e] * graph.upper[e]);
      variables[m + e] = Math.max(0, graph.lower[e] * graph.lower[e] - value);
    }
    return variables;
  }

  @Override
  public double[] positionsOf(double[] variables) {
    double[] positions = new double[graph.anchors.length];
    Arrays.setAll(positions, i -> coordinate(variables, i / dimension, i % dimension));
    forest.centreFloatingComponents(graph, positions);
    return positions;
  }

  @Override
  public NlProgram export(List<String> labels) {
    NlProgram program = new NlProgram(cost.length, 2 * m, cost.length - 2 * m);
    program.declarePoints(labels, dimension, v -> place[v]);
    for (int e = 0; e < m; e++) {
      String ends = labels.get(graph.tail[e]) + "," + labels.get(graph.head[e]);
      NlProgram.Function row = Slacks.export(program, graph, e, ends, 0);
      row.formula(row.squaredLength(graph, e, v -> place[v]));
    }
    return program;
  }
}
