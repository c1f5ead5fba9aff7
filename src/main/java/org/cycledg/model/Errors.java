package org.cycledg.model;

/**
 * How far a realization is from an instance's distances. An edge's error is the distance from its
 * length, in the instance's norm, to its interval; weights play no part.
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
    double sum = 0;
    double largest = 0;
    for (double error : byEdge(instance, realization)) {
      sum += Math.abs(error);
      largest = Math.max(largest, Math.abs(error));
    }
    return new Errors(sum / Math.max(1, instance.edgeCount()), largest);
  }

  /** Each edge's error: positive where it is too long, negative where it is too short. */
  public static double[] byEdge(Instance instance, Realization realization) {
    Realization points = realization.select(instance.labels());
    double[] errors = new double[instance.edgeCount()];
    for (int e = 0; e < errors.length; e++) {
      double length = points.distance(instance.tail(e), instance.head(e), instance.norm());
      errors[e] = length - Math.max(instance.lower(e), Math.min(instance.upper(e), length));
    }
    return errors;
  }
}
