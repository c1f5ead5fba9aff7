package org.cycledg.model;

import java.util.List;
import java.util.Objects;

/**
 * A distance geometry problem: a simple graph with a distance or an interval on each edge, and the
 * dimension to realize it in. Vertices and edges are numbered from 0 in the order of their first
 * mention. Immutable.
 */
public final class Instance {
  /** The largest dimension. */
  public static final int MAX_DIMENSION = 100;

  /** Distances and weights stay below this, so that no square of theirs overflows. */
  private static final double LARGEST = 1e100;

  private final int dimension;
  private final List<String> labels;
  private final EdgeTable edges;
  private final Realization anchors;
  private final Norm norm;

  private Instance(
      int dimension, List<String> labels, EdgeTable edges, Realization anchors, Norm norm) {
    this.norm = norm;
    this.dimension = dimension;
    this.labels = labels;
    this.edges = edges;
    this.anchors = anchors;
  }

  /** Begins an instance in this many dimensions. */
  public static Builder builder(int dimension) {
    requireDimension(dimension);
    return new Builder(dimension);
  }

  static void requireDimension(int dimension) {
    if (dimension < 1 || dimension > MAX_DIMENSION) {
      throw new IllegalArgumentException(
          "the dimension is " + dimension + " but must be from 1 to " + MAX_DIMENSION);
    }
  }

  public int dimension() {
    return dimension;
  }

  public int vertexCount() {
    return labels.size();
  }

  public int edgeCount() {
    return edges.size;
  }

  public List<String> labels() {
    return labels;
  }

  /** The vertex that an edge named first. */
  public int tail(int edge) {
    return edges.tail[edge];
  }

  /** The vertex that an edge named second. */
  public int head(int edge) {
    return edges.head[edge];
  }

  /** The least length of an edge; equal to {@link #upper} where the distance is exact. */
  public double lower(int edge) {
    return edges.lower[edge];
  }

  /** The greatest length of an edge, which may be infinite. */
  public double upper(int edge) {
    return edges.upper[edge];
  }

  /** The factor of an edge's squared error: 1/sd^2 for a standard deviation sd. */
  public double weight(int edge) {
    return edges.weight[edge];
  }

  /** The vertices whose positions are known; none unless {@link #withAnchors} gave some. */
  public Realization anchors() {
    return anchors;
  }

  /** How many measurements differed from an earlier one of the same pair, and were combined. */
  public int combinedMeasurements() {
    return edges.disagreements;
  }

  /** The same distances in another dimension, without anchors. */
  public Instance withDimension(int dimension) {
    return new Instance(dimension, labels, edges, Realization.of(List.of(), dimension), norm);
  }

  /**
   * The same distances with these vertices fixed, which fixes the frame and the handedness.
   *
   * @throws IllegalArgumentException if an anchor is not a vertex, or has another dimension
   */
  public Instance withAnchors(Realization anchors) {
    if (anchors.dimension() != dimension) {
      throw new IllegalArgumentException(
          "the anchors have "
              + anchors.dimension()
              + " coordinates, but the dimension is "
              + dimension);
    }
    boolean[] found = new boolean[anchors.size()];
    for (String label : labels) {
      if (anchors.indexOf(label) >= 0) {
        found[anchors.indexOf(label)] = true;
      }
    }
    for (int a = 0; a < found.length; a++) {
      String label = anchors.labels().get(a);
      if (!found[a]) {
        boolean twice = anchors.indexOf(label) < a;
        throw new IllegalArgumentException(
            "anchor " + label + (twice ? " is given twice" : " is not a vertex of the instance"));
      }
    }
    return new Instance(dimension, labels, edges, anchors, norm);
  }

  public Norm norm() {
    return norm;
  }

  /** The same distances, measured in another norm than Euclid's. */
  public Instance withNorm(Norm norm) {
    return new Instance(dimension, labels, edges, anchors, Objects.requireNonNull(norm, "norm"));
  }

  /** Collects measurements. A bad one throws {@link IllegalArgumentException} and is not kept. */
  public static final class Builder {
    private final int dimension;
    private final Labels labels = new Labels();
    private final EdgeTable edges = new EdgeTable();

    private Builder(int dimension) {
      this.dimension = dimension;
    }

    /** Adds a vertex unless it is known. Edges add their own vertices. */
    public Builder vertex(String label) {
      labels.indexOf(label);
      return this;
    }

    /** Adds an exact distance of weight 1. */
    public Builder distance(String u, String v, double distance) {
      return edge(u, v, distance, distance, 1);
    }

    /** Adds an interval of weight 1. It is one-sided if lower is 0 or upper is infinite. */
    public Builder interval(String u, String v, double lower, double upper) {
      return edge(u, v, lower, upper, 1);
    }

    /** Adds a measurement; see {@link Instance#weight}. A vertex is at distance 0 from itself. */
    public Builder edge(String u, String v, double lower, double upper, double weight) {
      boolean exact = Double.compare(lower, upper) == 0;
      requireLength(exact ? "the distance " : "the lower bound ", lower);
      if (upper != Double.POSITIVE_INFINITY) {
        requireLength("the upper bound ", upper);
      }
      if (lower > upper) {
        throw new IllegalArgumentException(
            "the lower bound " + lower + " is above the upper bound " + upper);
      }
      if (!(weight > 0 && weight < LARGEST)) {
        throw new IllegalArgumentException("the weight " + weight + " is not positive and finite");
      }
      if (!u.equals(Objects.requireNonNull(v, "v"))) {
        edges.add(labels.indexOf(u), labels.indexOf(v), lower + 0.0, upper + 0.0, weight);
      } else if (lower == 0) {
        labels.indexOf(u);
      } else {
        throw new IllegalArgumentException("vertex " + u + " cannot be " + lower + " from itself");
      }
      return this;
    }

    private static void requireLength(String what, double value) {
      if (!(value >= 0 && value < LARGEST)) {
        String fault = value < 0 ? "negative" : Double.isFinite(value) ? "too large" : "not finite";
        throw new IllegalArgumentException(what + value + " is " + fault);
      }
    }

    /**
     * Returns the instance. All measurements of a pair, in either direction, become one edge with
     * the largest of their weights. It gets the interval that they share; if they share none, the
     * weighted mean of the exact ones, or else the middle of the gap between them.
     */
    public Instance build() {
      return new Instance(
          dimension,
          List.copyOf(labels.inOrder),
          edges.merged(labels.inOrder.size()),
          Realization.of(List.of(), dimension),
          Norm.L2);
    }
  }
}
