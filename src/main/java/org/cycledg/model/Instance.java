package org.cycledg.model;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A distance geometry problem: measurements between vertices, what is known of the vertices'
 * positions, and the dimension to realize them in. Its graph has one edge for each measured pair.
 * Vertices and edges are numbered from 0 in the order of their first mention. Immutable: each
 * {@code with} method returns a copy, or throws {@link IllegalArgumentException}.
 */
public final class Instance {
  /** The largest dimension. */
  public static final int MAX_DIMENSION = 100;

  private final InstanceParts parts;

  private Instance(InstanceParts parts) {
    this.parts = parts;
  }

  /** Begins an instance in this many dimensions. */
  public static Builder builder(int dimension) {
    Checks.requireDimension(dimension);
    return new Builder(dimension);
  }

  private Instance with(Consumer<InstanceParts> change) {
    InstanceParts changed = parts.copy();
    change.accept(changed);
    return new Instance(changed);
  }

  public int dimension() {
    return parts.dimension;
  }

  public int vertexCount() {
    return parts.labels.size();
  }

  public int edgeCount() {
    return parts.edges.size;
  }

  public List<String> labels() {
    return parts.labels;
  }

  /** What the fit, the errors and the statistics see. */
  public Measurements measurements() {
    return parts.measurements;
  }

  /** The edge of a measurement's pair. */
  public int edgeOf(int measurement) {
    return parts.edges.edgeOf(measurement);
  }

  /** The vertex that an edge named first. */
  public int tail(int edge) {
    return parts.edges.tail[edge];
  }

  /** The vertex that an edge named second. */
  public int head(int edge) {
    return parts.edges.head[edge];
  }

  /** The least length of an edge; equal to {@link #upper} where the distance is exact. */
  public double lower(int edge) {
    return parts.edges.lower[edge];
  }

  /** The greatest length of an edge, which may be infinite. */
  public double upper(int edge) {
    return parts.edges.upper[edge];
  }

  /** The largest {@linkplain Measurements#weight weight} among an edge's measurements. */
  public double weight(int edge) {
    return parts.edges.weight(edge);
  }

  /** How many measurements differ from an earlier one of the same pair. */
  public int combinedMeasurements() {
    return parts.edges.disagreements;
  }

  /** The vertices that are fixed in every coordinate. */
  public Realization anchors() {
    return parts.fixed;
  }

  /** All anchors that are vertices, partly known and uncertain ones included. */
  public Anchors knownPositions() {
    return parts.known;
  }

  /** How its files were read, and which anchors were left out or matched in another letter case. */
  public List<String> notes() {
    return Stream.concat(parts.readingNotes.stream(), parts.notes.stream()).toList();
  }

  /** Records how its files were read. */
  public Instance withNotes(List<String> notes) {
    return with(p -> p.readingNotes = List.copyOf(notes));
  }

  /** The same measurements in another dimension, without anchors. */
  public Instance withDimension(int dimension) {
    return new Instance(parts.copy().setDimension(dimension));
  }

  /** Fixes these vertices, and so the frame and the handedness. Each must be a vertex. */
  public Instance withAnchors(Realization anchors) {
    if (anchors.dimension() == dimension()) {
      Checks.requireVertices(anchors, labels());
    }
    return withAnchors(Anchors.of(anchors));
  }

  /**
   * Takes a site's anchors as they are: labels match in any letter case, and one that no
   * measurement names gets a {@linkplain #notes note}. The measurements are converted to the
   * anchors' unit.
   */
  public Instance withAnchors(Anchors anchors) {
    return new Instance(parts.copy().setAnchors(anchors));
  }

  public Norm norm() {
    return parts.norm;
  }

  /** The same distances, measured in another norm than Euclid's. */
  public Instance withNorm(Norm norm) {
    return with(p -> p.norm = Objects.requireNonNull(norm, "norm"));
  }

  /** Of the measurements, and so of the coordinates. */
  public Unit unit() {
    return parts.unit;
  }

  /**
   * States the measurements' unit. If one is stated already, it converts the measurements, the
   * anchors and the range to this one.
   */
  public Instance withUnit(Unit unit) {
    return new Instance(parts.copy().stateUnit(Objects.requireNonNull(unit, "unit")));
  }

  /**
   * Gives this standard deviation to the measurements that state none; sd / sqrt(w) at weight w. It
   * is in the measurements' own unit, whether or not anchors have converted them since.
   */
  public Instance withSd(double sd) {
    return withSd(sd, Unit.NONE);
  }

  /** The same with a unit for the lengths; {@link Unit#NONE} means the measurements' own. */
  public Instance withSd(double sd, Unit unit) {
    return with(p -> p.setDefaultSd(Checks.requireSd(sd), p.factorFrom(unit)));
  }

  /**
   * Leaves out the measurements whose numbers pass a test, such as suspects. Keeps all vertices.
   */
  public Instance without(IntPredicate dropped) {
    return new Instance(parts.copy().setMeasurements(measurements().select(dropped.negate(), 1)));
  }

  public Optional<Side> side() {
    return Optional.ofNullable(parts.side);
  }

  /** Puts the other points on one side of the plane nearest to the anchors, or of the frame's. */
  public Instance withSide(Side side) {
    return with(p -> p.side = Objects.requireNonNull(side, "side"));
  }

  /** In the instance's {@link #unit}. */
  public OptionalDouble range() {
    return parts.range;
  }

  /**
   * States that every pair within this distance was measured, so that the others keep farther
   * apart. Like {@link #withSd}, it is in the measurements' own unit.
   */
  public Instance withRange(double range) {
    return withRange(range, Unit.NONE);
  }

  /** The same with a unit; {@link Unit#NONE} means the measurements' own. */
  public Instance withRange(double range, Unit unit) {
    return with(p -> p.range = OptionalDouble.of(Checks.requireRange(range) * p.factorFrom(unit)));
  }

  /** The vertices that {@link #withFrame} named, or none. */
  public List<String> frame() {
    return parts.frame;
  }

  /**
   * Names the frame of a survey without anchors, by K or K + 1 vertices: the first at the origin,
   * the second on +x, the third in the xy plane at +y, and the fourth at +z.
   */
  public Instance withFrame(List<String> frame) {
    Checks.requireFrame(frame, labels(), dimension());
    return with(p -> p.frame = List.copyOf(frame));
  }

  public Set<InstrumentError> instrumentErrors() {
    return parts.instrumentErrors;
  }

  /** Makes these unknowns of the fit. */
  public Instance withInstrumentErrors(InstrumentError... errors) {
    return with(p -> p.instrumentErrors = Set.copyOf(Arrays.asList(errors)));
  }

  /**
   * Whether its measurements have {@linkplain Builder#epoch epochs} that await {@link #byEpoch}.
   */
  public boolean hasUnsplitEpochs() {
    return measurements().epochs != null;
  }

  /**
   * Gives each vertex a position for each of its epochs, under the label "EPOCH/VERTEX". Complete
   * anchors stand still, as do the vertices named here. Comes after the anchors.
   */
  public Instance byEpoch(String... stationary) {
    return hasUnsplitEpochs() ? new Instance(parts.copy().splitByEpoch(List.of(stationary))) : this;
  }

  /** Whether {@link #byEpoch} has split its vertices. */
  public boolean isLog() {
    return parts.epochs != null;
  }

  /** Empty for a vertex that stands still. */
  public String epoch(int vertex) {
    return parts.epochs == null ? "" : parts.epochs.epochs().get(vertex);
  }

  /** A vertex's label without its epoch. */
  public String name(int vertex) {
    return (parts.epochs == null ? labels() : parts.epochs.names()).get(vertex);
  }

  /** The atoms that vertices stand for, by label, where the labels do not tell. */
  public Map<String, Atom> atoms() {
    return parts.atoms;
  }

  public Instance withAtoms(Map<String, Atom> atoms) {
    return with(p -> p.atoms = Map.copyOf(atoms));
  }

  /** Collects measurements. A bad one throws {@link IllegalArgumentException} and is not kept. */
  public static final class Builder {
    private final int dimension;
    private final Measurements measurements = new Measurements();
    private final LabelledEnds ends = new LabelledEnds(measurements);
    private int line;
    private @Nullable String epoch;

    private Builder(int dimension) {
      this.dimension = dimension;
    }

    /** Adds a vertex unless it is known. Measurements add their own vertices. */
    public Builder vertex(String label) {
      ends.vertex(label);
      return this;
    }

    /** Sets the source line of the measurements that follow. */
    public Builder line(int line) {
      this.line = line;
      return this;
    }

    /** Sets the epoch of the measurements that follow; see {@link Instance#byEpoch}. */
    public Builder epoch(String epoch) {
      this.epoch = epoch.equals(this.epoch) ? this.epoch : epoch;
      return this;
    }

    /** Adds an exact distance of weight 1. */
    public Builder distance(String u, String v, double distance) {
      return edge(u, v, distance, distance, 1);
    }

    /** Adds a distance with its standard deviation. */
    public Builder distance(String u, String v, double distance, double sd) {
      return measurement(Range.DISTANCE, u, v, distance, distance, Checks.requireSd(sd));
    }

    /** Adds an interval of weight 1. It is one-sided if lower is 0 or upper is infinite. */
    public Builder interval(String u, String v, double lower, double upper) {
      return edge(u, v, lower, upper, 1);
    }

    /** Adds an {@link Offset}: the position of {@code to} less that of {@code from}. */
    public Builder offset(String from, String to, double offset) {
      return measurement(Offset.OFFSET, from, to, offset, offset, Double.NaN);
    }

    /** Adds a distance or an interval with a relative weight. A vertex is at 0 from itself. */
    public Builder edge(String u, String v, double lower, double upper, double weight) {
      return weighted(Range.DISTANCE, u, v, lower, upper, weight);
    }

    /** Adds a measurement of two points. The bounds are equal for a reading; NaN states no sd. */
    public Builder measurement(
        MeasurementKind kind, String from, String to, double lower, double upper, double sd) {
      return add(kind, from, to, List.of(), lower, upper, 1, sd);
    }

    /** Adds a reading of any number of different points, in the order that its kind expects. */
    public Builder measurement(MeasurementKind kind, List<String> points, double value, double sd) {
      Checks.requireDifferent(points);
      List<String> further = points.subList(2, points.size());
      return add(kind, points.get(0), points.get(1), further, value, value, 1, sd);
    }

    /** Like {@link #measurement}, with a relative weight in place of an sd. */
    public Builder weighted(
        MeasurementKind kind, String from, String to, double lower, double upper, double weight) {
      return add(kind, from, to, List.of(), lower, upper, weight, Double.NaN);
    }

    private Builder add(
        MeasurementKind kind,
        String from,
        String to,
        List<String> further,
        double lower,
        double upper,
        double weight,
        double sd) {
      Checks.requireSuited(kind, dimension);
      Checks.requireReading(kind, 2 + further.size(), lower, upper, weight, sd);
      if (!from.equals(Objects.requireNonNull(to, "to"))) {
        int i = ends.add(from, to, further, lower + 0.0, upper + 0.0, line);
        measurements.describe(i, kind, weight, sd, epoch);
      } else if (lower <= 0 && upper >= 0) {
        ends.vertex(from);
      } else {
        throw new IllegalArgumentException(
            "vertex " + from + " cannot be " + lower + " from itself");
      }
      return this;
    }

    /**
     * Returns the instance, with every measurement kept. A pair's edge gets the interval that its
     * measurements share; if they share none, the weighted mean of the exact ones, or else the
     * middle of the gap between them.
     */
    public Instance build() {
      List<String> labels = ends.finish();
      return new Instance(new InstanceParts(dimension, labels, measurements.copy()));
    }
  }
}
