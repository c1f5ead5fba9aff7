package org.cycledg.model;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** All that an {@link Instance} holds. Changed only before it is wrapped. */
final class InstanceParts implements Cloneable {
  int dimension;
  List<String> labels;
  Measurements measurements;
  EdgeTable edges;
  Anchors known;
  Realization fixed;
  Norm norm = Norm.L2;

  /** The unit of all numbers here. Anchors that state one decide it. */
  Unit unit = Unit.NONE;

  /**
   * The unit that the caller stated for the measurements, and so for an sd or a range without one.
   */
  private Unit statedUnit = Unit.NONE;

  @Nullable Side side;
  OptionalDouble range = OptionalDouble.empty();
  List<String> frame = List.of();
  Set<InstrumentError> instrumentErrors = Set.of();
  @Nullable Epochs epochs;
  Map<String, Atom> atoms = Map.of();
  List<String> readingNotes = List.of();
  List<String> notes = List.of();

  InstanceParts(int dimension, List<String> labels, Measurements measurements) {
    this.dimension = dimension;
    this.labels = labels;
    this.measurements = measurements;
    edges = new EdgeTable(measurements, labels.size());
    fixed = Realization.of(List.of(), dimension);
    known = Anchors.of(fixed);
  }

  InstanceParts copy() {
    try {
      return (InstanceParts) clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  InstanceParts setMeasurements(Measurements changed) {
    measurements = changed;
    edges = new EdgeTable(changed, labels.size());
    return this;
  }

  InstanceParts setDimension(int changed) {
    for (int i = 0; !measurements.areRanges() && i < measurements.size; i++) {
      if (!(measurements.kind(i) instanceof LocalMap)) {
        Checks.requireSuited(measurements.kind(i), changed);
      }
    }
    dimension = changed;
    return setAnchors(Anchors.of(Realization.of(List.of(), changed)));
  }

  InstanceParts setAnchors(Anchors anchors) {
    if (anchors.dimension() != dimension) {
      throw new IllegalArgumentException(
          "the anchors have "
              + anchors.dimension()
              + " coordinates, but the dimension is "
              + dimension);
    }
    boolean mapChanges = !anchors.map().equals(known.map());
    AnchorMatch match = AnchorMatch.of(anchors, labels);
    setKnown(match.anchors());
    notes = match.notes();
    if (anchors.unit() != Unit.NONE) {
      convertTo(anchors.unit());
    }
    if (mapChanges) {
      Measurements changed = measurements.copy();
      changed.kinds = null;
      MeasurementKind distance = anchors.map().isPresent() ? anchors.map().get() : Range.DISTANCE;
      for (int i = 0; i < changed.size; i++) {
        MeasurementKind kind = measurements.kind(i);
        changed.setKind(i, kind == Range.DISTANCE || kind instanceof LocalMap ? distance : kind);
      }
      setMeasurements(changed);
    }
    return this;
  }

  private void setKnown(Anchors anchors) {
    known = anchors;
    fixed =
        anchors.size() == 0
            ? Realization.of(List.of(), dimension)
            : anchors.points(anchors::isFixed);
  }

  InstanceParts stateUnit(Unit target) {
    if (target != unit && known.map().isPresent()) {
      throw new IllegalArgumentException(
          "anchors in WGS 84 fix the unit to m; state the measurements' unit before the anchors");
    } else if (target != unit && statedUnit == Unit.NONE && known.unit() != Unit.NONE) {
      // The caller may mean that the readings are in the target unit, or ask for a conversion.
      throw new IllegalArgumentException(
          "the measurements were taken to be in the anchors' "
              + unit.symbol()
              + "; state their own unit before the anchors");
    }
    if (known.size() > 0 && target != unit) {
      setKnown(known.convertedTo(target, unit.to(target)));
    }
    statedUnit = target;
    convertTo(target);
    return this;
  }

  private void convertTo(Unit target) {
    double factor = unit.to(target);
    unit = target;
    if (factor != 1) {
      range = range.isEmpty() ? range : OptionalDouble.of(factor * range.getAsDouble());
      setMeasurements(measurements.select(i -> true, factor));
    }
  }

  /** The factor that turns a caller's length into the unit of all numbers here. */
  double factorFrom(Unit given) {
    if (given != Unit.NONE && unit == Unit.NONE) {
      throw new IllegalArgumentException(
          "a length in " + given.symbol() + " needs measurements that have a unit");
    }
    return (given == Unit.NONE ? statedUnit : given).to(unit);
  }

  void setDefaultSd(double sd, double lengthFactor) {
    Measurements changed = measurements.copy();
    for (int i = 0; i < changed.size; i++) {
      if (Double.isNaN(changed.sd(i))) {
        double own = changed.isLength(i) ? lengthFactor * sd : sd;
        changed.setSd(i, Checks.requireSd(own / Math.sqrt(changed.weight(i))));
      }
    }
    setMeasurements(changed);
  }

  InstanceParts splitByEpoch(Collection<String> alsoStationary) {
    Set<String> stationary = new HashSet<>(alsoStationary);
    stationary.addAll(known.points(known::isComplete).labels());
    Epochs split = Epochs.split(measurements, labels, stationary);
    epochs = split;
    labels = List.copyOf(split.labels());
    setKnown(split.repeat(known));
    return setMeasurements(split.measurements());
  }
}
