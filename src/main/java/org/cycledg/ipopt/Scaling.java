package org.cycledg.ipopt;

import java.util.Arrays;

/**
 * The factors by which Ipopt multiplies the objective, each variable and each constraint. In the
 * scaling that a user states, a factor of 0 is one that is left to the solve.
 */
record Scaling(double objective, double[] variables, double[] constraints) {
  /**
   * Factors stay within 2 to the power of plus or minus this, so that their products are finite.
   */
  private static final int MAX_EXPONENT = 250;

  /** The same factor for everything. */
  static Scaling uniform(int variableCount, int constraintCount, double factor) {
    Scaling scaling = new Scaling(factor, new double[variableCount], new double[constraintCount]);
    Arrays.fill(scaling.variables, factor);
    Arrays.fill(scaling.constraints, factor);
    return scaling;
  }

  /** The typical size of a variable. */
  double size(int variable) {
    return 1 / variables[variable];
  }

  /** These factors, with the other's in place of each 0. */
  Scaling completedBy(Scaling other) {
    return new Scaling(
        objective == 0 ? other.objective : Math.abs(objective),
        completed(variables, other.variables),
        completed(constraints, other.constraints));
  }

  private static double[] completed(double[] own, double[] other) {
    double[] all = new double[own.length];
    for (int i = 0; i < all.length; i++) {
      all[i] = own[i] == 0 ? other[i] : own[i];
    }
    return all;
  }

  /** The nearest powers of two, by which a number is multiplied without a rounding error. */
  Scaling rounded() {
    Scaling rounded = new Scaling(rounded(objective), variables.clone(), constraints.clone());
    for (double[] factors : new double[][] {rounded.variables, rounded.constraints}) {
      for (int i = 0; i < factors.length; i++) {
        factors[i] = rounded(factors[i]);
      }
    }
    return rounded;
  }

  private static double rounded(double factor) {
    int exponent = Math.getExponent(factor * Math.sqrt(2));
    return factor > 0 && factor < Double.POSITIVE_INFINITY
        ? Math.scalb(1.0, Math.max(-MAX_EXPONENT, Math.min(MAX_EXPONENT, exponent)))
        : 1;
  }

  /** A partial scaling may have factors of 0. */
  void requireFor(int variableCount, int constraintCount, boolean partial) {
    if ((objective == 0 && !partial) || !Double.isFinite(objective)) {
      throw new IllegalArgumentException("the objective's scale is " + objective);
    }
    requirePositive("variable", variables, variableCount, partial);
    requirePositive("constraint", constraints, constraintCount, partial);
  }

  private static void requirePositive(String what, double[] factors, int count, boolean orZero) {
    if (factors.length != count) {
      throw new IllegalArgumentException(
          count + " " + what + "s have " + factors.length + " scales");
    }
    for (int i = 0; i < count; i++) {
      if (!((factors[i] > 0 || (orZero && factors[i] == 0)) && Double.isFinite(factors[i]))) {
        throw new IllegalArgumentException(
            what + " " + i + " has the scale " + factors[i] + ", which is not positive and finite");
      }
    }
  }
}
