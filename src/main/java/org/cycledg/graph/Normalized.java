package org.cycledg.graph;

import java.util.List;
import org.cycledg.model.Instance;
import org.cycledg.model.Realization;

/**
 * An instance with mean distance 1, mean weight 1 and its anchors around the origin. Solvers work
 * on this form, so that no result depends on the user's units or on far-off map coordinates.
 */
public final class Normalized {
  public final DistanceGraph graph;

  /** The user's length of one normalized unit. */
  public final double unit;

  private final Instance instance;
  private final double[] origin;

  public Normalized(Instance instance) {
    this.instance = instance;
    int m = instance.edgeCount();
    int dimension = instance.dimension();
    double lengths = 0;
    double weights = 0;
    for (int e = 0; e < m; e++) {
      lengths += DistanceGraph.typicalLength(instance.lower(e), instance.upper(e));
      weights += instance.weight(e);
    }
    unit = lengths > 0 ? lengths / m : 1;
    DistanceGraph.Edges edges = new DistanceGraph.Edges(m);
    for (int e = 0; e < m; e++) {
      edges.tail()[e] = instance.tail(e);
      edges.head()[e] = instance.head(e);
      edges.lower()[e] = instance.lower(e) / unit;
      edges.upper()[e] = instance.upper(e) / unit;
      edges.weight()[e] = instance.weight(e) / (weights / m);
    }
    Realization known = instance.anchors();
    origin = new double[dimension];
    for (int i = 0; i < known.size() * dimension; i++) {
      origin[i % dimension] += known.coordinate(i / dimension, i % dimension) / known.size();
    }
    boolean[] anchored = new boolean[instance.vertexCount()];
    double[] anchors = new double[Math.multiplyExact(anchored.length, dimension)];
    for (int v = 0; v < anchored.length && known.size() > 0; v++) {
      int anchor = known.indexOf(instance.labels().get(v));
      anchored[v] = anchor >= 0;
      for (int k = 0; k < dimension && anchor >= 0; k++) {
        anchors[v * dimension + k] = (known.coordinate(anchor, k) - origin[k]) / unit;
      }
    }
    graph = new DistanceGraph(dimension, edges, anchored, anchors);
  }

  /** Normalizes the user's points, with the anchors at their known positions. */
  public double[] positionsOf(Realization points) {
    if (points.dimension() != graph.dimension) {
      throw new IllegalArgumentException(
          "the points have "
              + points.dimension()
              + " coordinates, but the dimension is "
              + graph.dimension);
    }
    double[] positions = points.select(instance.labels()).coordinates();
    for (int i = 0; i < positions.length; i++) {
      positions[i] = (positions[i] - origin[i % origin.length]) / unit;
    }
    graph.placeAnchors(positions);
    return positions;
  }

  /** Returns to the user's units. Anchors get their given coordinates to the last bit. */
  public Realization realizationOf(double[] positions) {
    int dimension = graph.dimension;
    List<String> labels = instance.labels();
    double[] coordinates = new double[positions.length];
    for (int v = 0; v < graph.vertices; v++) {
      int anchor = graph.anchored[v] ? instance.anchors().indexOf(labels.get(v)) : -1;
      for (int k = 0; k < dimension; k++) {
        coordinates[v * dimension + k] =
            anchor >= 0
                ? instance.anchors().coordinate(anchor, k)
                : positions[v * dimension + k] * unit + origin[k];
      }
    }
    return Realization.of(labels, dimension, coordinates);
  }
}
