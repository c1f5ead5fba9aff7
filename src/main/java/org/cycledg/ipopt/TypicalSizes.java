package org.cycledg.ipopt;

/**
 * The sizes that a problem has near its start, as {@link AutomaticScaling} finds them.
 *
 * @param scaling their reciprocals
 * @param objective the objective's magnitude near the start
 */
record TypicalSizes(Scaling scaling, double objective) {
  /** Ipopt's own defaults cope with factors between the reciprocal of this and this. */
  private static final double WELL_SCALED_WITHIN = 1e5;

  /** Whether Ipopt can take the problem as it is. */
  boolean areModerate() {
    return areModerate(scaling.objective())
        && areModerate(scaling.variables())
        && areModerate(scaling.constraints());
  }

  private static boolean areModerate(double... factors) {
    for (double factor : factors) {
      if (factor > WELL_SCALED_WITHIN || factor < 1 / WELL_SCALED_WITHIN) {
        return false;
      }
    }
    return true;
  }
}
