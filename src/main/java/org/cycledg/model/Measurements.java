package org.cycledg.model;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * An instance's measurements as they were given, repeats included, numbered from 0. Each is a
 * reading, or an interval, among two or more vertices. Immutable.
 */
public final class Measurements {
  /** Rounding leaves about this share of a number that was read from decimal digits. */
  private static final double PARSING_ERROR = 1e-13;

  /** A last digit finer than this share of the mean is no sign of rounding. */
  private static final double FINEST_DIGIT = 1e-9;

  int size;
  int[] from = new int[16];
  int[] to = new int[16];
  int[] lines = new int[16];
  double[] lower = new double[16];

  // These are null for as long as every measurement has the usual value.
  double @Nullable [] upper;
  double @Nullable [] weights;
  double @Nullable [] deviations;
  MeasurementKind @Nullable [] kinds;
  String @Nullable [] epochs;

  /** The vertices after the first two. An entry is null where a measurement has only two. */
  int @Nullable [][] further;

  /** By which the values have been converted since they were given. */
  private double conversion = 1;

  Measurements() {}

  public int size() {
    return size;
  }

  /** The vertex that a measurement named first. */
  public int from(int measurement) {
    return from[measurement];
  }

  /** The vertex that a measurement named second. */
  public int to(int measurement) {
    return to[measurement];
  }

  /** One of the {@link MeasurementKind#points} vertices of a measurement, counted from 0. */
  public int point(int measurement, int index) {
    return index == 0
        ? from[measurement]
        : index == 1 ? to[measurement] : Objects.requireNonNull(further)[measurement][index - 2];
  }

  /** How far a fitted value is above the reading or the interval; negative if it is below. */
  public double error(int measurement, double fitted) {
    MeasurementKind kind = kind(measurement);
    double least = lower[measurement];
    double most = upper(measurement);
    if (least == most) {
      return kind.error(fitted, least);
    } else if (most == Double.POSITIVE_INFINITY) {
      return Math.min(0, kind.error(fitted, least));
    }
    // The middle decides which end is the nearer, also where the readings wrap around.
    return kind.error(fitted, (least + most) / 2) < 0
        ? Math.min(0, kind.error(fitted, least))
        : Math.max(0, kind.error(fitted, most));
  }

  /** Whether a measurement is in the coordinates' unit. */
  public boolean isLength(int measurement) {
    return kinds == null || kinds[measurement].quantity() == Quantity.LENGTH;
  }

  /** The reading, or an interval's lower bound. */
  public double lower(int measurement) {
    return lower[measurement];
  }

  /** The reading, or an interval's upper bound, which may be infinite. */
  public double upper(int measurement) {
    return upper == null ? lower[measurement] : upper[measurement];
  }

  /** The factor of its squared error: 1/sd^2 if it states an sd. */
  public double weight(int measurement) {
    return weights == null ? 1 : weights[measurement];
  }

  /** Its standard deviation, or NaN if it states none. */
  public double sd(int measurement) {
    return deviations == null || deviations[measurement] == 0
        ? Double.NaN
        : deviations[measurement];
  }

  public MeasurementKind kind(int measurement) {
    return kinds == null ? Range.DISTANCE : kinds[measurement];
  }

  /** Its line in its file, or 0. */
  public int line(int measurement) {
    return lines[measurement];
  }

  /** Whether none states a weight or an sd. */
  public boolean areUnweighted() {
    return weights == null;
  }

  /** Whether all are straight distances. */
  public boolean areRanges() {
    return kinds == null;
  }

  /** Whether the kind of every measurement has a property. */
  public boolean allKinds(Predicate<MeasurementKind> property) {
    for (int i = 0; i < (kinds == null ? 1 : size); i++) {
      if (!property.test(kind(i))) {
        return false;
      }
    }
    return true;
  }

  /** How many state a standard deviation. */
  public int countWithSd() {
    int count = 0;
    for (int i = 0; deviations != null && i < size; i++) {
      count += deviations[i] > 0 ? 1 : 0;
    }
    return count;
  }

  /** How many are intervals, and not single readings. */
  public int countIntervals() {
    int count = 0;
    for (int i = 0; upper != null && i < size; i++) {
      count += upper[i] > lower[i] ? 1 : 0;
    }
    return count;
  }

  /**
   * The coarsest decimal place that all lengths were rounded to, such as 0.001; or 0 if there is
   * none.
   */
  public double resolution() {
    return resolution(0);
  }

  /** The same for at least half of the lengths, as where a file keeps six significant digits. */
  public double usualResolution() {
    return resolution(size / 2);
  }

  private double resolution(int exceptions) {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += isLength(i) ? Math.abs(lower[i]) : 0;
    }
    double mean = sum / size / conversion;
    for (int power = (int) Math.ceil(Math.log10(mean));
        mean > 0 && Math.pow(10, power) > FINEST_DIGIT * mean;
        power--) {
      if (areMultiplesOf(Math.pow(10, power) * conversion, exceptions)) {
        return Math.pow(10, power) * conversion;
      }
    }
    return 0;
  }

  private boolean areMultiplesOf(double digit, int exceptions) {
    int others = 0;
    for (int i = 0; i < size; i++) {
      double units = isLength(i) ? Math.abs(lower[i]) / digit : 0;
      if (Math.abs(units - Math.rint(units)) > PARSING_ERROR * units && ++others > exceptions) {
        return false;
      }
    }
    return true;
  }

  /** Appends a distance of weight 1, and returns its number for the setters. */
  int add(int u, int v, double low, double high, int line) {
    if (size == from.length) {
      copyArrays(this, 2 * size + 1);
    }
    if (upper == null && high != low) {
      upper = lower.clone();
    }
    from[size] = u;
    to[size] = v;
    lower[size] = low;
    lines[size] = line;
    if (upper != null) {
      upper[size] = high;
    }
    return size++;
  }

  /**
   * Sets all that {@link #add} leaves at its usual value. An sd, unless NaN, decides the weight.
   */
  void describe(int i, MeasurementKind kind, double weight, double sd, @Nullable String epoch) {
    setKind(i, kind);
    setWeight(i, weight);
    if (sd > 0) {
      setSd(i, sd);
    }
    if (epoch != null) {
      setEpoch(i, epoch);
    }
  }

  void setWeight(int i, double weight) {
    if (weights == null && weight != 1) {
      weights = new double[from.length];
      Arrays.fill(weights, 1);
    }
    if (weights != null) {
      weights[i] = weight;
    }
  }

  void setSd(int i, double sd) {
    deviations = deviations == null ? new double[from.length] : deviations;
    deviations[i] = sd;
    setWeight(i, 1 / (sd * sd));
  }

  void setKind(int i, MeasurementKind kind) {
    if (kinds == null && kind != Range.DISTANCE) {
      kinds = new MeasurementKind[from.length];
      Arrays.fill(kinds, Range.DISTANCE);
    }
    if (kinds != null) {
      kinds[i] = kind;
    }
  }

  void setFurther(int i, int[] vertices) {
    further = further == null ? new int[from.length][] : further;
    further[i] = vertices;
  }

  void setEpoch(int i, String epoch) {
    epochs = epochs == null ? new String[from.length] : epochs;
    epochs[i] = epoch;
  }

  /** A copy that may be changed until it is handed to an instance. */
  Measurements copy() {
    Measurements copy = new Measurements();
    copyArrays(copy, size);
    copy.size = size;
    copy.conversion = conversion;
    return copy;
  }

  private void copyArrays(Measurements target, int capacity) {
    target.from = Arrays.copyOf(from, capacity);
    target.to = Arrays.copyOf(to, capacity);
    target.lines = Arrays.copyOf(lines, capacity);
    target.lower = Arrays.copyOf(lower, capacity);
    target.upper = upper == null ? null : Arrays.copyOf(upper, capacity);
    target.weights = weights == null ? null : Arrays.copyOf(weights, capacity);
    target.deviations = deviations == null ? null : Arrays.copyOf(deviations, capacity);
    target.kinds = kinds == null ? null : Arrays.copyOf(kinds, capacity);
    target.further = further == null ? null : Arrays.copyOf(further, capacity);
    target.epochs = epochs == null ? null : Arrays.copyOf(epochs, capacity);
  }

  /** Those that are kept, with their lengths and those lengths' sd times a factor. */
  Measurements select(IntPredicate keep, double lengthFactor) {
    Measurements kept = new Measurements();
    kept.conversion = conversion * lengthFactor;
    for (int i = 0; i < size; i++) {
      if (keep.test(i)) {
        double factor = isLength(i) ? lengthFactor : 1;
        int j = kept.add(from[i], to[i], factor * lower[i], factor * upper(i), lines[i]);
        kept.describe(j, kind(i), weight(i), factor * sd(i), epochs == null ? null : epochs[i]);
        if (further != null) {
          kept.setFurther(j, further[i]);
        }
      }
    }
    return kept.copy();
  }
}
