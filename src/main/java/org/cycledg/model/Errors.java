package org.cycledg.model;

/**
 * How far a realization is from an instance's measurements. A measurement's error is the distance
 * from its fitted value, in the instance's norm, to its reading or interval; weights play no part.
 *
 * @param mde the mean distance error
 * @param lde the largest distance error
 */
public record Errors(double mde, double lde) {
  /**
   * Measures the points that have the instance's labels.
   *
   * @throws IllegalArgumentException if a vertex has no coordinates
   */
  public static Errors of(Instance instance, Realization realization) {
    return of(instance, realization, Calibration.NONE);
  }

  /** The same, as an instrument with these errors would measure them. */
  public static Errors of(Instance instance, Realization realization, Calibration calibration) {
    return of(byMeasurement(instance, realization, calibration));
  }

  /** The mean and the largest size of these errors. */
  public static Errors of(double[] errors) {
    double sum = 0;
    double largest = 0;
    for (double error : errors) {
      sum += Math.abs(error);
      largest = Math.max(largest, Math.abs(error));
    }
    return new Errors(sum / Math.max(1, errors.length), largest);
  }

  /** Each edge's error: positive where it is too long, negative where it is too short. */
  public static double[] byEdge(Instance instance, Realization realization) {
    Realization points = realization.select(instance.labels());
    double[] errors = new double[instance.edgeCount()];
    for (int e = 0; e < errors.length; e++) {
      errors[e] =
          excess(
              points.distance(instance.tail(e), instance.head(e), instance.norm()),
              instance.lower(e),
              instance.upper(e));
    }
    return errors;
  }

  /** Each measurement's error: fitted less measured. */
  public static double[] byMeasurement(
      Instance instance, Realization realization, Calibration calibration) {
    Measurements given = instance.measurements();
    double[] errors = fitted(instance, realization, calibration);
    for (int i = 0; i < errors.length; i++) {
      errors[i] = given.error(i, errors[i]);
    }
    return errors;
  }

  /** What each measurement would read among these points. */
  public static double[] fitted(
      Instance instance, Realization realization, Calibration calibration) {
    Realization points = realization.select(instance.labels());
    Measurements given = instance.measurements();
    int dimension = points.dimension();
    double[] ends = new double[2 * dimension];
    double[] gradient = new double[ends.length];
    double[] fitted = new double[given.size()];
    for (int i = 0; i < fitted.length; i++) {
      if (given.kind(i) == Range.DISTANCE) {
        fitted[i] = points.distance(given.from(i), given.to(i), instance.norm());
      } else {
        int size = given.kind(i).points() * dimension;
        if (ends.length != size) {
          ends = new double[size];
          gradient = new double[size];
        }
        for (int k = 0; k < size; k++) {
          ends[k] = points.coordinate(given.point(i, k / dimension), k % dimension);
        }
        fitted[i] = given.kind(i).predict(ends, gradient);
      }
    }
    boolean perfect =
        calibration.scale() == 1
            && calibration.offset() == 0
            && calibration.anchorOffsets().isEmpty();
    for (int i = 0; !perfect && i < fitted.length; i++) {
      if (given.kind(i).hasInstrumentErrors()) {
        fitted[i] =
            calibration.reading(
                fitted[i],
                instance.labels().get(given.from(i)),
                instance.labels().get(given.to(i)));
      }
    }
    return fitted;
  }

  private static double excess(double value, double lower, double upper) {
    return value - Math.max(lower, Math.min(upper, value));
  }
}
