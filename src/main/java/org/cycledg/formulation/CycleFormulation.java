package org.cycledg.formulation;

import java.util.Arrays;
import java.util.List;
import org.cycledg.collect.IntList;
import org.cycledg.graph.CycleBasis;
import org.cycledg.graph.DistanceGraph;
import org.cycledg.graph.SpanningForest;
import org.cycledg.ipopt.Problem;
import org.cycledg.ipopt.Sparsity;
import org.cycledg.linalg.Elimination;

/**
 * The paper's Eq. (18), in which y_e stands for x_tail - x_head:
 *
 * <pre>
 * minimize    sum_e sqrt(w_e) (sPlus_e + sMinus_e)            sPlus, sMinus >= 0
 * subject to  lower_e^2 <= |y_e|^2 - sPlus_e + sMinus_e <= upper_e^2   for each edge e
 *             sum_e c_e y_e = 0                               for each cycle c of the basis
 * </pre>
 *
 * Another {@link Length} may stand for the squares. The variables are y, edge by edge, then sPlus,
 * then sMinus. The constraints are the lengths, then the {@link CycleRows}, each for every
 * coordinate.
 */
public final class CycleFormulation implements Formulation {
  /** Under Eq. (8) a zero distance would leave an interior-point method no interior. */
  private static final double NARROWEST_BOUND = 1e-5;

  private final DistanceGraph graph;
  private final SpanningForest forest;
  private final CycleRows rows;
  private final Length length;
  private final boolean bounded;
  private final boolean triangular;
  private final int dimension;
  private final int m;
  private final int sPlus;
  private final int sMinus;
  private final double[] cost;

  /** The Jacobian's entries in the cycle rows, which never change. */
  private final double[] cycleEntries;

  /** With {@code bounded}, y also has the bounds of Eq. (8). */
  public CycleFormulation(DistanceGraph graph, CycleBasis basis, Length length, boolean bounded) {
    this.length = length;
    this.graph = graph;
    this.bounded = bounded;
    triangular = basis.triangular;
    forest = new SpanningForest(graph);
    rows = new CycleRows(graph, forest, basis);
    dimension = graph.dimension;
    m = graph.edges;
    sPlus = Math.multiplyExact(m, dimension);
    sMinus = sPlus + m;
    cost = new double[sMinus + m];
    for (int e = 0; e < m; e++) {
      cost[sPlus + e] = Math.sqrt(graph.weight[e]);
      cost[sMinus + e] = cost[sPlus + e];
    }
    cycleEntries = new double[Math.multiplyExact(rows.sign.length, dimension)];
    for (int i = 0; i < cycleEntries.length; i++) {
      cycleEntries[i] = rows.sign[i / dimension];
    }
  }

  @Override
  public Problem problem(boolean condensed) {
    Problem.Builder builder = Problem.builder(cost.length);
    addBounds(builder);
    addConstraints(builder);
    builder.objective(this::objective, this::gradient);
    builder.jacobian(jacobianSparsity(), this::jacobian);
    builder.hessian(hessianSparsity(), this::hessian);
    if (condensed && triangular) {
      boolean[] pinned = graph.anchored.clone();
      for (int root : forest.roots) {
        pinned[root] = true;
      }
      Elimination plan = new Elimination(graph.tail, graph.head, pinned, dimension);
      builder.kktSolver(() -> new CycleKkt(graph, rows, length.isSeparable(), plan));
    }
    return builder.build();
  }

  private void addBounds(Problem.Builder builder) {
    double[] lower = new double[cost.length];
    double[] upper = new double[cost.length];
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
    for (int i = 0; i < sPlus; i++) {
      upper[i] = boundOfY(i / dimension);
      lower[i] = -upper[i];
    }
    builder.bounds(lower, upper);
  }

  private double boundOfY(int e) {
    return bounded ? Math.max(graph.upper[e], NARROWEST_BOUND) : Double.POSITIVE_INFINITY;
  }

  /** What coordinate k of a cycle row sums to: 0, or along a path the difference of its anchors. */
  private double rowSum(int row, int k) {
    if (row < rows.cycles) {
      return 0;
    }
    int anchor = rows.anchors[row - rows.cycles];
    int root = forest.roots[forest.component[anchor]];
    return graph.anchors[anchor * dimension + k] - graph.anchors[root * dimension + k];
  }

  private void addConstraints(Problem.Builder builder) {
    double[] lower = new double[m + rows.count * dimension];
    for (int i = 0; i < rows.count * dimension; i++) {
      lower[m + i] = rowSum(i / dimension, i % dimension);
    }
    double[] upper = lower.clone();
    for (int e = 0; e < m; e++) {
      lower[e] = length.target(graph.lower[e]);
      upper[e] = length.target(graph.upper[e]);
    }
    builder.constraints(lower, upper, this::constraints);
  }

  double objective(double[] variables) {
    double sum = 0;
    for (int i = sPlus; i < cost.length; i++) {
      sum += cost[i] * variables[i];
    }
    return sum;
  }

  void gradient(double[] variables, double[] values) {
    System.arraycopy(cost, 0, values, 0, cost.length);
  }

  void constraints(double[] variables, double[] values) {
    for (int e = 0; e < m; e++) {
      values[e] =
          length.value(variables, e * dimension, dimension)
              - variables[sPlus + e]
              + variables[sMinus + e];
    }
    for (int row = 0; row < rows.count; row++) {
      for (int k = 0; k < dimension; k++) {
        values[m + row * dimension + k] = rows.sum(row, variables, dimension, k);
      }
    }
  }

  /** Entry i is variable i's in its edge's length row; the cycle rows' entries follow. */
  Sparsity jacobianSparsity() {
    int[] row = new int[Math.addExact(cost.length, cycleEntries.length)];
    int[] column = new int[row.length];
    int at = 0;
    for (; at < cost.length; at++) {
      row[at] = at < sPlus ? at / dimension : (at - sPlus) % m;
      column[at] = at;
    }
    for (int r = 0; r < rows.count; r++) {
      for (int i = rows.first[r]; i < rows.first[r + 1]; i++) {
        for (int k = 0; k < dimension; k++) {
          row[at] = m + r * dimension + k;
          column[at++] = rows.edge[i] * dimension + k;
        }
      }
    }
    return Sparsity.of(row, column);
  }

  void jacobian(double[] variables, double[] values) {
    for (int e = 0; e < m; e++) {
      length.gradient(variables, e * dimension, dimension, values);
    }
    Arrays.fill(values, sPlus, sMinus, -1);
    Arrays.fill(values, sMinus, cost.length, 1);
    System.arraycopy(cycleEntries, 0, values, cost.length, cycleEntries.length);
  }

  /** On y alone: edge by edge, the diagonal or the lower triangle of its block. */
  Sparsity hessianSparsity() {
    IntList row = new IntList();
    IntList column = new IntList();
    for (int i = 0; i < sPlus; i++) {
      for (int j = length.isSeparable() ? i : i - i % dimension; j <= i; j++) {
        row.add(i);
        column.add(j);
      }
    }
    return Sparsity.of(row.toArray(), column.toArray());
  }

  void hessian(double[] variables, double objectiveFactor, double[] multipliers, double[] values) {
    int entries = values.length / m;
    for (int e = 0; e < m; e++) {
      length.hessian(variables, e * dimension, dimension, multipliers[e], values, e * entries);
    }
  }

  /** The slacks take up each edge's error, so that every constraint holds. */
  @Override
  public double[] variablesAt(double[] positions) {
    double[] variables = new double[cost.length];
    for (int e = 0; e < m; e++) {
      for (int k = 0; k < dimension; k++) {
        variables[e * dimension + k] =
            positions[graph.tail[e] * dimension + k] - positions[graph.head[e] * dimension + k];
      }
      double value = length.value(variables, e * dimension, dimension);
      variables[sPlus + e] = Math.max(0, value - length.target(graph.upper[e]));
      variables[sMinus + e] = Math.max(0, length.target(graph.lower[e]) - value);
    }
    return variables;
  }

  /** Solves Eq. (9) along the spanning forest; the cycle rows make the other edges agree. */
  @Override
  public double[] positionsOf(double[] y) {
    double[] positions = graph.anchors.clone();
    for (int v : forest.order) {
      int e = forest.parentEdge[v];
      if (e >= 0 && !graph.anchored[v]) {
        int parent = graph.otherEnd(e, v);
        double sign = graph.tail[e] == v ? 1 : -1;
        for (int k = 0; k < dimension; k++) {
          positions[v * dimension + k] =
              positions[parent * dimension + k] + sign * y[e * dimension + k];
        }
      }
    }
    forest.centreFloatingComponents(graph, positions);
    return positions;
  }

  @Override
  public NlProgram export(List<String> labels) {
    NlProgram program = new NlProgram(cost.length, 0, sPlus);
    for (int e = 0; e < m; e++) {
      int y = e * dimension;
      String ends = labels.get(graph.tail[e]) + "," + labels.get(graph.head[e]);
      for (int k = 0; k < dimension; k++) {
        program.declare(y + k, "y[" + ends + "," + (k + 1) + "]", -boundOfY(e), boundOfY(e));
      }
      NlProgram.Function row = Slacks.export(program, graph, e, ends, sPlus);
      row.formula(NlProgram.sum(dimension, k -> NlProgram.square(row.variable(y + k))));
    }
    for (int r = 0; r < rows.count; r++) {
      for (int k = 0; k < dimension; k++) {
        String name =
            r < rows.cycles
                ? "cycle[" + (r + 1)
                : "path[" + labels.get(rows.anchors[r - rows.cycles]);
        NlProgram.Function row =
            program.constraint(name + "," + (k + 1) + "]", rowSum(r, k), rowSum(r, k));
        for (int i = rows.first[r]; i < rows.first[r + 1]; i++) {
          row.plus(rows.sign[i], rows.edge[i] * dimension + k);
        }
      }
    }
    return program;
  }
}
