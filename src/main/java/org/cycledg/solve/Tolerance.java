package org.cycledg.solve;

import org.cycledg.model.Instance;

/** The default for the largest error that counts as realized: the data's own precision. */
final class Tolerance {
  private static final double RELATIVE = 2e-5;

  /** A last digit coarser than this many mean distances is more likely meant than rounded. */
  private static final double COARSEST_ROUNDING = 1e-3;

  /** A least-squares fit can leave this many units of the last digit on one edge. */
  private static final double LAST_DIGITS = 2;

  private Tolerance() {}

  static double of(Instance instance, double meanDistance) {
    double least = RELATIVE * meanDistance;
    for (double digit = 0.1; LAST_DIGITS * digit > least; digit /= 10) {
      if (allMultiples(instance, digit)) {
        boolean rounded = digit <= COARSEST_ROUNDING * meanDistance && !allMultiples(instance, 1);
        return rounded ? LAST_DIGITS * digit : least;
      }
    }
    return least;
  }

  private static boolean allMultiples(Instance instance, double digit) {
    for (int e = 0; e < instance.edgeCount(); e++) {
      double units = instance.lower(e) / digit;
      if (Math.abs(units - Math.rint(units)) > 1e-13 * units) {
        return false;
      }
    }
    return true;
  }
}
