package org.cycledg.fit;

import org.cycledg.graph.DistanceGraph;

/** Pulls to zero the coordinates that a lifted graph has beyond its own dimension. */
public final class FlatteningTerm implements Term {
  final DistanceGraph graph;
  final int dimension;

  /** Relative to the sum of a vertex's weights. */
  public double strength;

  private final double[] weightedDegrees;

  public FlatteningTerm(DistanceGraph graph, int dimension) {
    this.graph = graph;
    this.dimension = dimension;
    weightedDegrees = graph.weightedDegrees();
  }

  @Override
  public int size() {
    return graph.vertices * (dimension - graph.dimension);
  }

  @Override
  public boolean isMeasurement() {
    return false;
  }

  @Override
  public double weight(int residual) {
    return strength * weightedDegrees[residual % graph.vertices];
  }

  @Override
  public double linearize(int residual, double[] x, Row row) {
    int unknown =
        residual % graph.vertices * dimension + graph.dimension + residual / graph.vertices;
    row.add(unknown, 1);
    return x[unknown];
  }

  @Override
  public double addCost(double[] x, LossFunction loss, double[] gradient, Row row) {
    double cost = 0;
    for (int v = 0; v < graph.vertices; v++) {
      for (int i = v * dimension + graph.dimension; i < (v + 1) * dimension; i++) {
        double slope = strength * weightedDegrees[v] * x[i];
        cost += slope * x[i];
        gradient[i] += slope;
      }
    }
    return cost / 2;
  }

  @Override
  public void addDiagonal(double[] x, double[] diagonal, Row row) {
    for (int v = 0; v < graph.vertices; v++) {
      for (int i = v * dimension + graph.dimension; i < (v + 1) * dimension; i++) {
        diagonal[i] += strength * weightedDegrees[v];
      }
    }
  }
}
