package org.cycledg.solve;

import org.cycledg.graph.Normalized;
import org.cycledg.model.Instance;
import org.cycledg.model.Measurements;

/**
 * The default for the largest error that counts as realized: the data's own precision, in any unit.
 */
final class Tolerance {
  private static final double RELATIVE = 2e-5;

  /** A last digit coarser than this many mean distances is more likely meant than rounded. */
  private static final double COARSEST_ROUNDING = 1e-3;

  /** A least-squares fit can leave this many units of the last digit on one edge. */
  private static final double LAST_DIGITS = 2;

  private Tolerance() {}

  /** From the digits alone, whatever sd is stated. */
  static double of(Instance instance, double meanDistance) {
    double digit = instance.measurements().resolution();
    return Math.max(
        RELATIVE * meanDistance,
        digit <= COARSEST_ROUNDING * meanDistance ? LAST_DIGITS * digit : 0);
  }

  /**
   * The least and the greatest stated sd, an angle's as its arc at the mean distance; NaN if a
   * measurement has none.
   */
  static double[] sdRange(Normalized normalized) {
    Measurements given = normalized.instance.measurements();
    double[] range = {
      given.size() == 0 ? Double.NaN : Double.POSITIVE_INFINITY, given.size() == 0 ? Double.NaN : 0
    };
    for (int i = 0; i < given.size() && range[0] > 0; i++) {
      double sd = given.sd(i) * (given.isLength(i) ? 1 : normalized.unit);
      range[0] = Math.min(range[0], sd);
      range[1] = Math.max(range[1], sd);
    }
    return range;
  }
}
