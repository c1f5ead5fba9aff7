package org.cycledg.generate;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.cycledg.model.Realization;

/** Regions in which sensors are scattered uniformly, one to a unit of volume. */
public enum SensorField {
  /** A square or a cube. */
  BOX(1),
  /** A box with a notch in one side, like the letter C. */
  NOTCHED(1 - 0.7 * 0.4),
  /** A box with a hole through it, like the letter O. */
  RING(1 - 0.5 * 0.5);

  private final double filled;

  SensorField(double filled) {
    this.filled = filled;
  }

  private boolean contains(double x, double y) {
    return switch (this) {
      case BOX -> true;
      case NOTCHED -> x < 0.3 || Math.abs(y - 0.5) > 0.2;
      case RING -> Math.abs(x - 0.5) > 0.25 || Math.abs(y - 0.5) > 0.25;
    };
  }

  /** The sensors are labelled from 1, in no spatial order. */
  public Realization scatter(int sensors, int dimension, long seed) {
    Random random = new Random(seed);
    double side = StrictMath.pow(sensors / (dimension > 1 ? filled : 1), 1.0 / dimension);
    double[] coordinates = new double[Math.multiplyExact(sensors, dimension)];
    List<String> labels = new ArrayList<>();
    while (labels.size() < sensors) {
      int at = labels.size() * dimension;
      for (int k = 0; k < dimension; k++) {
        coordinates[at + k] = side * random.nextDouble();
      }
      if (dimension == 1 || contains(coordinates[at] / side, coordinates[at + 1] / side)) {
        labels.add(Integer.toString(labels.size() + 1));
      }
    }
    return Realization.of(labels, dimension, coordinates);
  }

  /** The range within which a sensor away from the border has this many others, on average. */
  public static double rangeFor(double degree, int dimension) {
    double unitBall = dimension % 2 == 0 ? 1 : 2;
    for (int k = 2 + dimension % 2; k <= dimension; k += 2) {
      unitBall *= 2 * Math.PI / k;
    }
    return StrictMath.pow(degree / unitBall, 1.0 / dimension);
  }
}
