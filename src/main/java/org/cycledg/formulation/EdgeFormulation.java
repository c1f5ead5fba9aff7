package org.cycledg.formulation;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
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
  private final EdgeLayout layout;
  private final ThreadLocal<double[]> edgeVector;

  public EdgeFormulation(DistanceGraph graph) {
    this.graph = graph;
    forest = new SpanningForest(graph);
    dimension = graph.dimension;
    layout = new EdgeLayout(graph, forest);
    edgeVector = ThreadLocal.withInitial(() -> new double[graph.dimension]);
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

  /** Where a vertex's coordinates are: among the variables, or among the anchors. */
  private double[] home(double[] x, int free) {
    return free >= 0 ? x : graph.anchors;
  }

  private int offset(int vertex, int free) {
    return (free >= 0 ? free : vertex) * dimension;
  }

  /** Sets y to x_tail - x_head, and returns |y|^2 - d^2. */
  private double residual(double[] x, int e, double[] y) {
    int u = layout.freeIndex[graph.tail[e]];
    int v = layout.freeIndex[graph.head[e]];
    double[] tails = home(x, u);
    double[] heads = home(x, v);
    int tail = offset(graph.tail[e], u);
    int head = offset(graph.head[e], v);
    double squared = 0;
    for (int k = 0; k < y.length; k++) {
      y[k] = tails[tail + k] - heads[head + k];
      squared += y[k] * y[k];
    }
    double low = graph.lower[e] * graph.lower[e];
    double high = graph.upper[e] * graph.upper[e];
    return low == high || squared < low ? squared - low : Math.max(0, squared - high);
  }

  double objective(double[] x) {
    double[] y = edgeVector.get();
    double sum = 0;
    for (int e = 0; e < graph.edges; e++) {
      double residual = residual(x, e, y);
      sum += graph.weight[e] * residual * residual;
    }
    return sum;
  }

  void gradient(double[] x, double[] values) {
    double[] y = edgeVector.get();
    Arrays.fill(values, 0);
    for (int e = 0; e < graph.edges; e++) {
      double factor = 4 * graph.weight[e] * residual(x, e, y);
      int u = layout.freeIndex[graph.tail[e]];
      int v = layout.freeIndex[graph.head[e]];
      for (int k = 0; k < dimension; k++) {
        double force = factor * y[k];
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
    double[] y = edgeVector.get();
    int block = layout.free * layout.triangle;
    Arrays.fill(values, 0, block, 0);
    for (int e = 0; e < graph.edges; e++) {
      double residual = residual(x, e, y);
      boolean slack = residual == 0 && !graph.isExact(e);
      double factor = slack ? 0 : 4 * objectiveFactor * graph.weight[e];
      int u = layout.freeIndex[graph.tail[e]];
      int v = layout.freeIndex[graph.head[e]];
      int inTriangle = 0;
      for (int k = 0; k < dimension; k++) {
        for (int l = 0; l <= k; l++, inTriangle++) {
          double value = factor * (2 * y[k] * y[l] + (k == l ? residual : 0));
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
    forest.centreFloatingComponents(graph, centred);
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
    for (int v = 0; v < graph.vertices; v++) {
      int free = layout.freeIndex[v];
      System.arraycopy(home(x, free), offset(v, free), positions, v * dimension, dimension);
    }
    return positions;
  }

  @Override
  public NlProgram export(List<String> labels) {
    NlProgram program = new NlProgram(layout.free * dimension, 0, layout.free * dimension);
    IntUnaryOperator place = v -> layout.freeIndex[v] < 0 ? -1 : layout.freeIndex[v] * dimension;
    program.declarePoints(labels, dimension, place);
    program.objective.formula(
        NlProgram.sum(
            graph.edges, e -> exportTerm(e, program.objective.squaredLength(graph, e, place))));
    NlProgram.Function[] centroids = new NlProgram.Function[layout.groupSize.length * dimension];
    Arrays.setAll(
        centroids,
        i ->
            program.constraint(
                "centroid[" + (i / dimension + 1) + "," + (i % dimension + 1) + "]", 0, 0));
    for (int i = 0; i < layout.free * dimension; i++) {
      if (layout.group[i / dimension] >= 0) {
        centroids[layout.group[i / dimension] * dimension + i % dimension].plus(1, i);
      }
    }
    return program;
  }

  /** An edge's term of the objective. On an interval it has a square for each finite end. */
  private String exportTerm(int e, String squaredLength) {
    String lacking =
        NlProgram.difference(NlProgram.number(graph.lower[e] * graph.lower[e]), squaredLength);
    String excess =
        NlProgram.difference(squaredLength, NlProgram.number(graph.upper[e] * graph.upper[e]));
    List<String> errors =
        graph.isExact(e)
            ? List.of(excess)
            : Double.isFinite(graph.upper[e])
                ? List.of(NlProgram.positivePart(lacking), NlProgram.positivePart(excess))
                : List.of(NlProgram.positivePart(lacking));
    return NlProgram.product(
        graph.weight[e], NlProgram.sum(errors.size(), i -> NlProgram.square(errors.get(i))));
  }
}
