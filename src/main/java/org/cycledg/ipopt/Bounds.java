package org.cycledg.ipopt;

import java.util.Objects;
import java.util.function.IntToDoubleFunction;

/** The bounds of the variables, or those of the constraints, as one run hands them to Ipopt. */
record Bounds(double[] lower, double[] upper) {
  /** By default Ipopt takes a bound from this magnitude on for none, and its users rely on that. */
  static final double IPOPTS_INFINITY = 1e19;

  /** A huge bound is in play once the value that it limits has reached this share of it. */
  private static final double IN_PLAY = 1e-10;

  /**
   * Widens each inequality by relaxation × max(|bound|, typical size). Ipopt would do so before it
   * scales, with 1 for every size. A bound that is huge even when scaled is left out until it is in
   * play, which the check of the returned point sees to.
   *
   * @param factors the reciprocals of the typical sizes
   * @param values gives each value at the run's start
   */
  Bounds relaxed(double relaxation, double[] factors, IntToDoubleFunction values) {
    Bounds relaxed = new Bounds(lower.clone(), upper.clone());
    for (int i = 0; i < lower.length; i++) {
      if (lower[i] < upper[i]) {
        relaxed.lower[i] = -raised(-lower[i], relaxation, 1 / factors[i], values, i);
        relaxed.upper[i] = raised(upper[i], relaxation, 1 / factors[i], values, i);
      }
    }
    return relaxed;
  }

  private static double raised(
      double bound, double relaxation, double size, IntToDoubleFunction values, int index) {
    boolean absent =
        bound == Double.POSITIVE_INFINITY
            || (bound >= IPOPTS_INFINITY * size
                && !(Math.abs(values.applyAsDouble(index)) >= IN_PLAY * bound));
    return absent ? Double.POSITIVE_INFINITY : bound + relaxation * Math.max(Math.abs(bound), size);
  }

  /** Without the inequalities' bounds that are at or beyond these limits. */
  Bounds within(double lowest, double highest) {
    Bounds finite = new Bounds(lower.clone(), upper.clone());
    for (int i = 0; i < lower.length; i++) {
      if (lower[i] < upper[i]) {
        finite.lower[i] = lower[i] <= lowest ? Double.NEGATIVE_INFINITY : lower[i];
        finite.upper[i] = upper[i] >= highest ? Double.POSITIVE_INFINITY : upper[i];
      }
    }
    return finite;
  }

  /** Refuses arrays of the wrong length, and bounds that no number is within. */
  static void require(String what, int count, double[] lower, double[] upper) {
    if (lower.length != count || Objects.requireNonNull(upper, "upper").length != count) {
      throw new IllegalArgumentException(
          count
              + " "
              + what
              + "s have "
              + lower.length
              + " lower and "
              + upper.length
              + " upper bounds");
    }
    for (int i = 0; i < count; i++) {
      if (!(lower[i] <= upper[i])
          || lower[i] == Double.POSITIVE_INFINITY
          || upper[i] == Double.NEGATIVE_INFINITY) {
        throw new IllegalArgumentException(
            what
                + " "
                + i
                + " has the bounds ["
                + lower[i]
                + ", "
                + upper[i]
                + "], which no number is within");
      }
    }
  }
}
