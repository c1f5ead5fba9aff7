package org.cycledg.adjust;

import org.cycledg.model.MeasurementKind;
import org.cycledg.model.Quantity;

/** The direction from the first point to the second, in radians clockwise from the y axis. */
enum Bearing implements MeasurementKind {
  BEARING;

  @Override
  public Quantity quantity() {
    return Quantity.ANGLE;
  }

  @Override
  public boolean suits(int dimension) {
    return dimension == 2;
  }

  @Override
  public double predict(double[] points, double[] gradient) {
    double east = points[2] - points[0];
    double north = points[3] - points[1];
    double square = east * east + north * north;
    gradient[2] = square > 0 ? north / square : 0;
    gradient[3] = square > 0 ? -east / square : 0;
    gradient[0] = -gradient[2];
    gradient[1] = -gradient[3];
    return Math.atan2(east, north);
  }

  @Override
  public double error(double predicted, double measured) {
    return Math.IEEEremainder(predicted - measured, 2 * Math.PI);
  }
}
