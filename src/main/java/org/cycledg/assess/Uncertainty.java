package org.cycledg.assess;

import java.util.Objects;
import org.cycledg.linalg.Svd;

/**
 * How well one point is known, in the coordinates' unit. Immutable. The ellipse, or ellipsoid, is
 * that of one standard deviation; {@link #confidenceFactor} widens it to 95%. It spans the
 * coordinates that are not fixed, so a point of known height has an ellipse in the plane.
 */
public final class Uncertainty {
  private final int dimension;
  private final double[] covariance;
  private final Svd axes;
  private final int freeCoordinates;
  private final double confidenceFactor;

  Uncertainty(double[] covariance, int dimension, int freeCoordinates, double confidenceFactor) {
    this.freeCoordinates = freeCoordinates;
    this.confidenceFactor = confidenceFactor;
    this.dimension = dimension;
    this.covariance = covariance;
    axes = new Svd(dimension);
    // The decomposition takes fourth powers, which would underflow in a small unit.
    double trace = trace();
    for (int i = 0; i < covariance.length; i++) {
      axes.columns[i / dimension][i % dimension] = covariance[i] / trace;
    }
    axes.decompose();
  }

  private double trace() {
    double trace = Double.MIN_NORMAL;
    for (int k = 0; k < dimension; k++) {
      trace += Math.abs(covariance(k, k));
    }
    return trace;
  }

  public double covariance(int axis, int other) {
    return covariance[
        Objects.checkIndex(axis, dimension) * dimension + Objects.checkIndex(other, dimension)];
  }

  /** The standard deviation of a coordinate. */
  public double sd(int axis) {
    return Math.sqrt(Math.max(0, covariance(axis, axis)));
  }

  /** The length of a half axis; the longest is number 0. */
  public double halfAxis(int rank) {
    return Math.sqrt(axes.values[rank] * trace());
  }

  /** The unit vector along a half axis. */
  public double[] direction(int rank) {
    return axes.vectors[rank].clone();
  }

  /** The standard deviation in the worst direction. */
  public double major() {
    return halfAxis(0);
  }

  /** The standard deviation in the best direction that is not fixed. */
  public double minor() {
    return halfAxis(Math.max(0, freeCoordinates - 1));
  }

  /** The ellipse times this holds the true point in 95% of surveys. */
  public double confidenceFactor() {
    return confidenceFactor;
  }
}
