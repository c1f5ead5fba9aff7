package org.cycledg.adjust;

import java.util.Arrays;
import org.cycledg.model.MeasurementKind;

/**
 * A time difference of arrival: the range from a tag to the second anchor less that to the first.
 */
enum RangeDifference implements MeasurementKind {
  TDOA;

  @Override
  public int points() {
    return 3;
  }

  @Override
  public double predict(double[] points, double[] gradient) {
    int dimension = points.length / 3;
    Arrays.fill(gradient, 0);
    double difference = 0;
    for (int anchor = 1; anchor <= 2; anchor++) {
      double square = 0;
      for (int k = 0; k < dimension; k++) {
        square += Math.pow(points[k] - points[anchor * dimension + k], 2);
      }
      double sign = anchor == 1 ? -1 : 1;
      difference += sign * Math.sqrt(square);
      for (int k = 0; k < dimension && square > 0; k++) {
        double slope = sign * (points[k] - points[anchor * dimension + k]) / Math.sqrt(square);
        gradient[k] += slope;
        gradient[anchor * dimension + k] = -slope;
      }
    }
    return difference;
  }
}
