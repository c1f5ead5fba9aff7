package org.cycledg.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * What is known of some vertices' positions. Each coordinate is fixed, or measured with a standard
 * deviation, or free. Immutable.
 */
public final class Anchors {
  private static final double LARGEST_COORDINATE = 1e150;

  private final List<String> labels;
  private final int dimension;
  private final double[] coordinates;
  private final double[] deviations;
  private final Unit unit;
  private final @Nullable LocalMap map;
  private final boolean depths;

  private Anchors(
      List<String> labels,
      int dimension,
      double[] coordinates,
      double[] deviations,
      Unit unit,
      @Nullable LocalMap map,
      boolean depths) {
    this.depths = depths;
    this.labels = labels;
    this.dimension = dimension;
    this.coordinates = coordinates;
    this.deviations = deviations;
    this.unit = unit;
    this.map = map;
  }

  /** Begins anchors with this many Cartesian coordinates. */
  public static Builder builder(int dimension) {
    Checks.requireDimension(dimension);
    return new Builder(dimension, false);
  }

  /**
   * Begins anchors in WGS 84: latitude and longitude in degrees, and in three dimensions a height
   * in metres. Standard deviations are in metres east, north and up.
   */
  public static Builder wgs84(int dimension) {
    if (dimension != 2 && dimension != 3) {
      throw new IllegalArgumentException("WGS 84 has 2 or 3 coordinates, not " + dimension);
    }
    return new Builder(dimension, true);
  }

  /** These points, all fixed. */
  public static Anchors of(Realization points) {
    double[] coordinates = points.coordinates();
    return new Anchors(
        points.labels(),
        points.dimension(),
        coordinates,
        new double[coordinates.length],
        Unit.NONE,
        null,
        false);
  }

  public int size() {
    return labels.size();
  }

  public int dimension() {
    return dimension;
  }

  public List<String> labels() {
    return labels;
  }

  /** NaN if it is free. Anchors in WGS 84 have their coordinates on the {@link #map}. */
  public double coordinate(int anchor, int axis) {
    return coordinates[anchor * dimension + Objects.checkIndex(axis, dimension)];
  }

  /** The standard deviation of a coordinate; 0 if it is fixed or free. */
  public double sd(int anchor, int axis) {
    return deviations[anchor * dimension + Objects.checkIndex(axis, dimension)];
  }

  public Unit unit() {
    return unit;
  }

  /** Whether the last coordinate is a depth, which grows downwards. */
  public boolean hasDepths() {
    return depths;
  }

  /** Present if they were given in WGS 84. */
  public Optional<LocalMap> map() {
    return Optional.ofNullable(map);
  }

  /** Whether none of an anchor's coordinates is free. */
  public boolean isComplete(int anchor) {
    for (int k = 0; k < dimension; k++) {
      if (Double.isNaN(coordinate(anchor, k))) {
        return false;
      }
    }
    return true;
  }

  /** Whether an anchor is complete and states no standard deviation. */
  public boolean isFixed(int anchor) {
    for (int k = 0; k < dimension; k++) {
      if (sd(anchor, k) > 0) {
        return false;
      }
    }
    return isComplete(anchor);
  }

  /** Whether any coordinate has a standard deviation. */
  public boolean statesSd() {
    for (double sd : deviations) {
      if (sd > 0) {
        return true;
      }
    }
    return false;
  }

  /** The anchors that pass a test, each of which must be complete, as points. */
  Realization points(IntPredicate wanted) {
    List<Integer> places = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (int a = 0; a < size(); a++) {
      if (wanted.test(a)) {
        places.add(a);
        names.add(labels.get(a));
      }
    }
    return Realization.of(names, dimension, select(places, names).coordinates);
  }

  /** The anchors at these places, under new labels. */
  Anchors select(List<Integer> places, List<String> names) {
    double[] values = new double[places.size() * dimension];
    double[] sds = new double[values.length];
    for (int i = 0; i < places.size(); i++) {
      System.arraycopy(coordinates, places.get(i) * dimension, values, i * dimension, dimension);
      System.arraycopy(deviations, places.get(i) * dimension, sds, i * dimension, dimension);
    }
    return new Anchors(List.copyOf(names), dimension, values, sds, unit, map, depths);
  }

  /** The same anchors in another unit, into which this factor turns their numbers. */
  Anchors convertedTo(Unit target, double factor) {
    return new Anchors(
        labels,
        dimension,
        Arrays.stream(coordinates).map(value -> factor * value).toArray(),
        Arrays.stream(deviations).map(sd -> factor * sd).toArray(),
        unit == Unit.NONE ? unit : target,
        map,
        depths);
  }

  /** Collects anchors. A bad one throws {@link IllegalArgumentException} and is not kept. */
  public static final class Builder {
    private final int dimension;
    private final boolean geographic;
    private final Set<String> labels = new LinkedHashSet<>();
    private double[] coordinates = {};
    private double[] deviations = {};
    private Unit unit = Unit.NONE;
    private boolean depths;

    private Builder(int dimension, boolean geographic) {
      this.dimension = dimension;
      this.geographic = geographic;
    }

    /** States the unit of Cartesian coordinates, to which the measurements are converted. */
    public Builder unit(Unit unit) {
      this.unit = Objects.requireNonNull(unit, "unit");
      return this;
    }

    /** States whether the last Cartesian coordinate is a depth, so that below means larger. */
    public Builder depths(boolean depths) {
      this.depths = depths;
      return this;
    }

    /** Adds an anchor that does not move. NaN leaves a coordinate free. */
    public Builder fixed(String label, double... position) {
      return measured(label, position, 0);
    }

    /**
     * Adds an anchor whose position is a measurement, with one standard deviation or one for each
     * coordinate. NaN leaves a coordinate free, and an sd of 0 fixes it.
     */
    public Builder measured(String label, double[] position, double... sd) {
      if (position.length != dimension || (sd.length != 1 && sd.length != dimension)) {
        throw new IllegalArgumentException(
            "anchor "
                + label
                + " needs "
                + dimension
                + " coordinates, with one sd or one for each");
      }
      for (int k = 0; k < dimension; k++) {
        if (Math.abs(position[k]) >= LARGEST_COORDINATE) {
          throw new IllegalArgumentException(
              "the coordinate " + position[k] + " is not finite, or too large");
        } else if (sd[k % sd.length] != 0) {
          Checks.requireSd(sd[k % sd.length]);
        }
      }
      if (geographic) {
        LocalMap.requireDegrees(position[0], position[1]);
      }
      int at = labels.size() * dimension;
      if (!labels.add(Objects.requireNonNull(label, "label"))) {
        throw new IllegalArgumentException("anchor " + label + " is given twice");
      }
      if (at == coordinates.length) {
        coordinates = Arrays.copyOf(coordinates, 2 * at + dimension);
        deviations = Arrays.copyOf(deviations, coordinates.length);
      }
      for (int k = 0; k < dimension; k++) {
        coordinates[at + k] = position[k];
        deviations[at + k] = Double.isNaN(position[k]) ? 0 : sd[k % sd.length];
      }
      return this;
    }

    public Anchors build() {
      double[] values = Arrays.copyOf(coordinates, labels.size() * dimension);
      LocalMap map = geographic ? LocalMap.around(values, dimension) : null;
      return new Anchors(
          List.copyOf(labels),
          dimension,
          map == null ? values : map.project(values, dimension),
          Arrays.copyOf(deviations, values.length),
          geographic ? Unit.METRE : unit,
          map,
          depths && !geographic);
    }
  }
}
