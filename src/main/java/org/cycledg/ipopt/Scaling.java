package org.cycledg.ipopt;

/** The factors by which Ipopt multiplies the objective, each variable and each constraint. */
record Scaling(double objective, double[] variables, double[] constraints) {
  void requireFor(int variableCount, int constraintCount) {
    if (objective == 0 || !Double.isFinite(objective)) {
      throw new IllegalArgumentException("the objective's scale is " + objective);
    }
    requirePositive("variable", variables, variableCount);
    requirePositive("constraint", constraints, constraintCount);
  }

  private static void requirePositive(String what, double[] factors, int count) {
    if (factors.length != count) {
      throw new IllegalArgumentException(
          count + " " + what + "s have " + factors.length + " scales");
    }
    for (int i = 0; i < count; i++) {
      if (!(factors[i] > 0 && Double.isFinite(factors[i]))) {
        throw new IllegalArgumentException(
            what + " " + i + " has the scale " + factors[i] + ", which is not positive and finite");
      }
    }
  }
}
