package org.cycledg.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.cycledg.linalg.Vectors;

/** The measurements' absolute errors, each in its own standard deviations, and their statistics. */
public final class Residuals {
  /** No scale of errors is taken to be smaller than this. */
  static final double NEGLIGIBLE = 1e-9;

  /** The standard deviation of normal noise, in medians of its absolute value. */
  public static final double MEDIAN_TO_SD = 1.48;

  /** A robust fit has all but ignored an error of this many standard deviations. */
  public static final double OUTLIER = 4.5;

  /** The fixed-point iteration for Student's scale has settled after these steps. */
  private static final int SCALE_STEPS = 12;

  public final double[] sizes;
  private final Objective objective;

  public Residuals(Objective objective, double[] x) {
    this.objective = objective;
    sizes = objective.errors(x).clone();
    for (int e = 0; e < sizes.length; e++) {
      sizes[e] = Math.abs(sizes[e]) * Math.sqrt(objective.weight(e));
    }
  }

  public double mean() {
    double sum = 0;
    for (double size : sizes) {
      sum += size;
    }
    return sum / sizes.length;
  }

  public double rootMeanSquare() {
    double sum = 0;
    for (double size : sizes) {
      sum += size * size;
    }
    return Math.sqrt(sum / sizes.length);
  }

  public double largest() {
    double largest = 0;
    for (double size : sizes) {
      largest = Math.max(largest, size);
    }
    return largest;
  }

  /**
   * The noise's standard deviation, from a median that gross errors cannot move. As many errors as
   * there are coordinates can be made zero whatever the noise, so they are left out, as are mere
   * lower bounds.
   */
  public double deviation() {
    double[] readings = new double[sizes.length];
    int count = 0;
    for (int e = 0; e < sizes.length; e++) {
      if (!objective.isLowerBound(e)) {
        readings[count++] = sizes[e];
      }
    }

    int absorbed = Math.min(count - 1, objective.degreesOfFreedom());
    return count == 0
        ? NEGLIGIBLE
        : Math.max(
            NEGLIGIBLE, MEDIAN_TO_SD * Vectors.select(readings, count, (absorbed + count - 1) / 2));
  }

  /** Those far beyond noise of this sd, and beyond the tolerance. Worst first. */
  public List<Integer> outliers(double sd, double tolerance) {
    double limit = OUTLIER * sd;
    List<Integer> outliers = new ArrayList<>();
    for (int e = 0; e < sizes.length; e++) {
      if (sizes[e] > Math.max(limit, tolerance * Math.sqrt(objective.weight(e)))) {
        outliers.add(e);
      }
    }
    outliers.sort(Comparator.comparingDouble(e -> -sizes[e]));
    return List.copyOf(outliers);
  }

  /**
   * The inverse of the errors' likelihood under Student's t with two degrees of freedom, at its
   * best scale. It compares robust fits whatever scale each was made at.
   */
  public double inverseLikelihood() {
    double count = 0;
    for (int e = 0; e < sizes.length; e++) {
      count += objective.isLowerBound(e) ? 0 : 1;
    }
    count = Math.max(1, count);
    double scale = deviation();
    for (int i = 0; i < SCALE_STEPS; i++) {
      double sum = 0;
      for (double size : sizes) {
        sum += size * size / (size * size + scale * scale);
      }
      scale = Math.max(NEGLIGIBLE, scale * 3 * sum / count);
    }
    double logarithms = 0;
    for (double size : sizes) {
      logarithms += Math.log1p(size * size / (scale * scale));
    }
    return scale * Math.exp(1.5 * logarithms / count);
  }
}
