package org.cycledg.fit;

import java.util.Arrays;
import org.cycledg.graph.DistanceGraph;

/**
 * The squared errors of a full table of exact distances at equal weights. Every pair is there, so
 * its loops need no gathering and scattering by vertex, and the compiler vectorizes them.
 */
final class TableKernel {
  /** Below this many vertices the rows are too short to gain from vector instructions. */
  static final int MIN_VERTICES = 200;

  /** Row u has the distances to the vertices before u. */
  private final double[][] distances;

  /** The coordinates and the gradient, axis by axis. */
  private final double[][] axes;

  private final double[][] forces;
  private final double[] slopes;
  private final double[] scratch;

  TableKernel(DistanceGraph graph, int dimension) {
    distances = new double[graph.vertices][];
    for (int u = 0; u < distances.length; u++) {
      distances[u] = new double[u];
      copyRow(graph, u);
    }
    axes = new double[dimension][graph.vertices];
    forces = new double[dimension][graph.vertices];
    slopes = new double[graph.vertices];
    scratch = new double[graph.vertices];
  }

  private void copyRow(DistanceGraph graph, int u) {
    for (int arc = graph.firstArc[u]; arc < graph.firstArc[u + 1]; arc++) {
      if (graph.arcTarget[arc] < u) {
        distances[u][graph.arcTarget[arc]] = graph.lower[graph.arcEdge[arc]];
      }
    }
  }

  /** Whether a graph with as many edges as pairs has each pair exactly once, and no interval. */
  static boolean suits(DistanceGraph graph) {
    boolean suits = Arrays.equals(graph.lower, graph.upper);
    int[] seenFrom = new int[suits ? graph.vertices : 0];
    for (int u = 0; u < seenFrom.length && suits; u++) {
      suits = hasNoRepeat(graph, u, seenFrom);
    }
    return suits;
  }

  private static boolean hasNoRepeat(DistanceGraph graph, int u, int[] seenFrom) {
    for (int arc = graph.firstArc[u]; arc < graph.firstArc[u + 1]; arc++) {
      if (seenFrom[graph.arcTarget[arc]] == u + 1) {
        return false;
      }
      seenFrom[graph.arcTarget[arc]] = u + 1;
    }
    return true;
  }

  /** Returns the cost, and adds its gradient. */
  double addCost(double[] x, double weight, double[] gradient) {
    int dimension = axes.length;
    for (int i = 0; i < dimension * distances.length; i++) {
      axes[i % dimension][i / dimension] = x[i];
      forces[i % dimension][i / dimension] = 0;
    }
    double squares = 0;
    for (int u = 1; u < distances.length; u++) {
      Arrays.fill(slopes, 0, u, RangeKernels.TINY);
      for (double[] axis : axes) {
        addSquares(axis, axis[u], slopes, u);
      }
      toSlopes(distances[u], slopes, scratch);
      squares += sum(scratch, u);
      for (int k = 0; k < dimension; k++) {
        pull(axes[k], axes[k][u], slopes, forces[k], scratch, u);
        forces[k][u] -= sum(scratch, u);
      }
    }
    for (int i = 0; i < dimension * distances.length; i++) {
      gradient[i] += weight * forces[i % dimension][i / dimension];
    }
    return weight * squares / 2;
  }

  private static void addSquares(double[] axis, double own, double[] squares, int count) {
    for (int v = 0; v < count; v++) {
      squares[v] += (axis[v] - own) * (axis[v] - own);
    }
  }

  /** Turns each squared length into its error over the length, and sets the squared errors. */
  private static void toSlopes(double[] wanted, double[] slopes, double[] squares) {
    for (int v = 0; v < wanted.length; v++) {
      double length = Math.sqrt(slopes[v]);
      double error = length - wanted[v];
      squares[v] = error * error;
      slopes[v] = error / length;
    }
  }

  private static void pull(
      double[] axis, double own, double[] slopes, double[] forces, double[] each, int count) {
    for (int v = 0; v < count; v++) {
      double force = slopes[v] * (axis[v] - own);
      each[v] = force;
      forces[v] += force;
    }
  }

  /** Four sums advance side by side, since the compiler may not reorder one. */
  private static double sum(double[] values, int count) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i + 4 <= count; i += 4) {
      s0 += values[i];
      s1 += values[i + 1];
      s2 += values[i + 2];
      s3 += values[i + 3];
    }
    for (; i < count; i++) {
      s0 += values[i];
    }
    return (s0 + s1) + (s2 + s3);
  }
}
