package org.cycledg.model;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.cycledg.text.Prose;

/** The rules for a caller's numbers. Each throws {@link IllegalArgumentException}. */
final class Checks {
  /** Distances and weights stay below this, so that no square of theirs overflows. */
  private static final double LARGEST = 1e100;

  private Checks() {}

  static void requireDimension(int dimension) {
    if (dimension < 1 || dimension > Instance.MAX_DIMENSION) {
      throw new IllegalArgumentException(
          "the dimension is " + dimension + " but must be from 1 to " + Instance.MAX_DIMENSION);
    }
  }

  static double requireSd(double sd) {
    if (!(sd > 0 && sd < LARGEST && 1 / (sd * sd) < LARGEST)) {
      throw new IllegalArgumentException(
          "the standard deviation " + sd + " is not positive and finite");
    }
    return sd;
  }

  static void requireSuited(MeasurementKind kind, int dimension) {
    if (!kind.suits(dimension)) {
      throw new IllegalArgumentException(
          "a measurement of "
              + kind.name().toLowerCase(Locale.ROOT)
              + " has no meaning in "
              + Prose.count(dimension, "dimension"));
    }
  }

  static double requireRange(double range) {
    if (!(range > 0 && Double.isFinite(range))) {
      throw new IllegalArgumentException("the range is " + range + " but must be positive");
    }
    return range;
  }

  static void requireVertices(Realization anchors, List<String> vertices) {
    Set<String> left = new HashSet<>(vertices);
    for (int a = 0; a < anchors.size(); a++) {
      String label = anchors.labels().get(a);
      if (!left.remove(label)) {
        throw new IllegalArgumentException(
            "anchor "
                + label
                + (anchors.indexOf(label) < a
                    ? " is given twice"
                    : " is not a vertex of the instance"));
      }
    }
  }

  static void requireFrame(List<String> frame, List<String> vertices, int dimension) {
    int given = frame.size();
    if (given < dimension || given > dimension + 1 || Set.copyOf(frame).size() < given) {
      throw new IllegalArgumentException(
          "a frame in "
              + Prose.count(dimension, "dimension")
              + " needs "
              + dimension
              + " or "
              + (dimension + 1)
              + " different vertices");
    }
    for (String label : frame) {
      if (!vertices.contains(label)) {
        throw new IllegalArgumentException(
            "the frame's " + label + " is not a vertex of the instance");
      }
    }
  }

  static void requireDifferent(List<String> points) {
    if (points.size() < 2 || Set.copyOf(points).size() < points.size()) {
      throw new IllegalArgumentException(
          "a measurement needs two or more different points, not " + points);
    }
  }

  static void requireReading(
      MeasurementKind kind, int points, double lower, double upper, double weight, double sd) {
    if (points != kind.points()) {
      throw new IllegalArgumentException(
          "a measurement of "
              + kind.name().toLowerCase(Locale.ROOT)
              + " names "
              + kind.points()
              + " points, not "
              + points);
    } else if (!Double.isNaN(sd)) {
      requireSd(sd);
    }
    boolean exact = Double.compare(lower, upper) == 0;
    requireValue(
        kind,
        !exact ? "the lower bound " : kind.isDistance() ? "the distance " : "the value ",
        lower);
    if (upper != Double.POSITIVE_INFINITY) {
      requireValue(kind, "the upper bound ", upper);
    }
    if (lower > upper) {
      throw new IllegalArgumentException(
          "the lower bound " + lower + " is above the upper bound " + upper);
    } else if (!(weight > 0 && weight < LARGEST)) {
      throw new IllegalArgumentException("the weight " + weight + " is not positive and finite");
    }
  }

  private static void requireValue(MeasurementKind kind, String what, double value) {
    boolean negative = value < 0 && kind.isDistance();
    if (negative || !(Math.abs(value) < LARGEST)) {
      throw new IllegalArgumentException(
          what
              + value
              + " is "
              + (negative ? "negative" : Double.isFinite(value) ? "too large" : "not finite"));
    }
  }
}
