package org.cycledg.fit;

import org.jspecify.annotations.Nullable;

/**
 * When a descent has gone far enough.
 *
 * @param tolerance with no error above this, the data is fitted: go on only while the cost plunges
 * @param stall otherwise stop when ten steps, or one of second order, gain less than this share
 */
public record StoppingRule(double tolerance, double stall) {
  /** The stall for a shape that further stages will refine. */
  public static final double ROUGH = 0.01;

  /** The stall for a proposal: its cost is then within about a thousandth of the minimum. */
  public static final double FINE = 1e-5;

  /** A root mean square error below this many mean distances is rounding. */
  private static final double EXACT = 1e-12;

  /** A cost that falls by this share between two checks is on its way to zero. */
  private static final double PLUNGE = 0.5;

  /** Why to stop after the cost fell from {@code before} to {@code cost}; null to go on. */
  @Nullable Termination check(Differentiable function, double[] x, double before, double cost) {
    double gain = (before - cost) / before;
    double meanSquare = 2 * cost / function.measurements();
    if (meanSquare < EXACT * EXACT) {
      return Termination.FITTED;
    } else if (!(gain > stall)) {
      return Termination.CONVERGED;
    }
    return gain < PLUNGE
            && meanSquare < tolerance * tolerance
            && function.largestError(x) <= tolerance / 2
        ? Termination.FITTED
        : null;
  }
}
