package org.cycledg.search;

/**
 * When a descent has gone far enough.
 *
 * @param tolerance with no error above this, the data is fitted: go on only while the cost plunges
 * @param stall otherwise stop when ten steps, or one of second order, gain less than this share
 */
record Goal(double tolerance, double stall) {
  /** Errors below this many mean distances are rounding. */
  static final double EXACT = 1e-11;

  boolean isMet(Stress stress, double[] x, double before, double cost) {
    double gain = (before - cost) / before;
    double meanSquare = 2 * cost / stress.graph.edges;
    if (!(gain > stall) || meanSquare < 0.01 * EXACT * EXACT) {
      return true;
    }
    return gain < 0.5
        && meanSquare < tolerance * tolerance
        && stress.largestError(x) <= tolerance / 2;
  }
}
