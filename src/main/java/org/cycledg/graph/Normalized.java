package org.cycledg.graph;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.cycledg.model.Anchors;
import org.cycledg.model.Instance;
import org.cycledg.model.Measurements;
import org.cycledg.model.Realization;

/**
 * An instance with mean distance 1, mean weight 1 and its anchors around the origin. Solvers work
 * on this form, so that no result depends on the user's units or on far-off map coordinates. The
 * graph holds every complete anchor fixed, uncertain ones too. An angle keeps its value, so one
 * radian counts as one mean distance.
 */
public final class Normalized {
  public final DistanceGraph graph;

  /** The user's length of one normalized unit. */
  public final double unit;

  /** The user's weight of one normalized unit. */
  public final double unitWeight;

  /** The user's coordinates of the normalized origin. */
  public final double[] origin;

  /** Each vertex's place among the instance's known positions, or -1. Empty if there are none. */
  private final int[] anchorOf;

  public final Instance instance;

  public Normalized(Instance instance) {
    this.instance = instance;
    int m = instance.edgeCount();
    int dimension = instance.dimension();
    Anchors known = instance.knownPositions();
    origin = centre(known);
    DistanceGraph.Edges edges = new DistanceGraph.Edges(m);
    double lengths = 0;
    int withLength = 0;
    for (int e = 0; e < m; e++) {
      double lower = instance.lower(e);
      double upper = instance.upper(e);
      edges.tail()[e] = instance.tail(e);
      edges.head()[e] = instance.head(e);
      edges.lower()[e] = lower;
      edges.upper()[e] = upper;
      lengths += DistanceGraph.typicalLength(lower, upper);
      withLength += lower > 0 || upper < Double.POSITIVE_INFINITY ? 1 : 0;
    }
    unit = lengths > 0 ? lengths / withLength : spread(known, origin);
    divide(edges.lower(), unit);
    divide(edges.upper(), unit);
    unitWeight = sumWeights(edges.weight());
    anchorOf = new int[known.size() == 0 ? 0 : instance.vertexCount()];
    Map<String, Integer> places = new HashMap<>();
    for (String label : known.labels()) {
      places.put(label, places.size());
    }
    boolean[] anchored = new boolean[instance.vertexCount()];
    double[] anchors = new double[Math.multiplyExact(anchored.length, dimension)];
    for (int v = 0; v < anchorOf.length; v++) {
      anchorOf[v] = places.getOrDefault(instance.labels().get(v), -1);
      anchored[v] = anchorOf[v] >= 0 && known.isComplete(anchorOf[v]);
      for (int k = 0; k < dimension && anchored[v]; k++) {
        anchors[v * dimension + k] = (known.coordinate(anchorOf[v], k) - origin[k]) / unit;
      }
    }
    graph = new DistanceGraph(dimension, edges, anchored, anchors);
  }

  private static void divide(double[] values, double divisor) {
    for (int i = 0; i < values.length; i++) {
      values[i] /= divisor;
    }
  }

  /** The anchors' spread, or else 1. It is the unit where no reading tells a distance. */
  private static double spread(Anchors known, double[] origin) {
    double sum = 0;
    for (int i = 0; i < known.size() * origin.length; i++) {
      double arm =
          known.coordinate(i / origin.length, i % origin.length) - origin[i % origin.length];
      sum += Double.isNaN(arm) ? 0 : arm * arm / known.size();
    }
    return sum > 0 ? Math.sqrt(sum) : 1;
  }

  /** The user's value of a measurement's reading that is 1 here. */
  public double unitOf(int measurement) {
    return instance.measurements().isLength(measurement) ? unit : 1;
  }

  /** The factor of a measurement's squared normalized error. */
  public double weightOf(int measurement) {
    return weightAsLength(measurement) / unitWeight;
  }

  private double weightAsLength(int measurement) {
    Measurements given = instance.measurements();
    return given.weight(measurement) / (given.isLength(measurement) ? 1 : unit * unit);
  }

  /**
   * Sets each edge's weight: a pair's readings pull as their mean does at the sum of their weights.
   * Scales the weights to a mean of 1, and returns the mean that they had.
   */
  private double sumWeights(double[] weights) {
    Measurements given = instance.measurements();
    if (given.size() == weights.length && given.areUnweighted() && given.areRanges()) {
      Arrays.fill(weights, 1);
      return 1;
    }
    for (int i = 0; i < given.size(); i++) {
      weights[instance.edgeOf(i)] += given.lower(i) == given.upper(i) ? weightAsLength(i) : 0;
    }
    double sum = 0;
    for (int e = 0; e < weights.length; e++) {
      weights[e] = weights[e] > 0 ? weights[e] : instance.weight(e);
      sum += weights[e];
    }
    double mean = weights.length == 0 ? 1 : sum / weights.length;
    divide(weights, mean);
    return mean;
  }

  private static double[] centre(Anchors known) {
    double[] centre = new double[known.dimension()];
    for (int k = 0; k < centre.length; k++) {
      int count = 0;
      for (int a = 0; a < known.size(); a++) {
        if (!Double.isNaN(known.coordinate(a, k))) {
          centre[k] += known.coordinate(a, k);
          count++;
        }
      }
      centre[k] /= Math.max(1, count);
    }
    return centre;
  }

  /** The normalized value that an anchor gives a coordinate, or NaN. */
  public double known(int coordinate) {
    int anchor = anchorAt(coordinate);
    int axis = coordinate % graph.dimension;
    return anchor < 0
        ? Double.NaN
        : (instance.knownPositions().coordinate(anchor, axis) - origin[axis]) / unit;
  }

  /** The standard deviation of that value, in the user's unit; 0 if there is none. */
  public double sd(int coordinate) {
    int anchor = anchorAt(coordinate);
    return anchor < 0 ? 0 : instance.knownPositions().sd(anchor, coordinate % graph.dimension);
  }

  public boolean isFixed(int coordinate) {
    return !Double.isNaN(known(coordinate)) && sd(coordinate) == 0;
  }

  private int anchorAt(int coordinate) {
    return anchorOf.length == 0 ? -1 : anchorOf[coordinate / graph.dimension];
  }

  /** Normalizes the user's points, with the fixed coordinates at their known values. */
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
      positions[i] = isFixed(i) ? known(i) : (positions[i] - origin[i % origin.length]) / unit;
    }
    return positions;
  }

  /** Returns to the user's units. Fixed coordinates get their given values to the last bit. */
  public Realization realizationOf(double[] positions) {
    int dimension = graph.dimension;
    double[] coordinates = new double[graph.vertices * dimension];
    for (int v = 0; v < graph.vertices; v++) {
      boolean known = anchorOf.length > 0 && anchorOf[v] >= 0;
      for (int k = 0; k < dimension; k++) {
        int i = v * dimension + k;
        coordinates[i] =
            known && isFixed(i)
                ? instance.knownPositions().coordinate(anchorOf[v], k)
                : positions[i] * unit + origin[k];
      }
    }
    return Realization.of(instance.labels(), dimension, coordinates);
  }
}
