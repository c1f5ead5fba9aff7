package org.cycledg.nlp.tape;

/**
 * A model's functions as a flat program, with its parameters put in. The variables come first. Each
 * other step is a constant, a nonlinear operation, or a whole linear combination. Immutable.
 *
 * @param left a step's first operand; for a linear one, where its terms begin
 * @param right its second; or where its terms end
 * @param constants a constant step's value, or a linear one's constant term
 * @param terms the steps that linear ones combine, with these coefficients
 * @param constraints the step of each
 */
record Tape(
    int variables,
    Operation[] operations,
    int[] left,
    int[] right,
    double[] constants,
    int[] terms,
    double[] coefficients,
    int objective,
    int[] constraints) {
  int size() {
    return operations.length;
  }

  boolean isLinear(int step) {
    return operations[step] == Operation.LINEAR;
  }

  /** The values of all steps after the variables. */
  void evaluate(double[] values) {
    for (int step = variables; step < operations.length; step++) {
      values[step] = valueOf(step, values);
    }
  }

  // Each pass does a step in a method of its own, which the JIT compiles long before the loop.
  private double valueOf(int step, double[] values) {
    if (operations[step].shape != Operation.Shape.LEAF) {
      return operations[step].apply(values[left[step]], values[right[step]]);
    }
    double sum = constants[step];
    for (int term = left[step]; term < right[step]; term++) {
      sum += coefficients[term] * values[terms[term]];
    }
    return sum;
  }

  /** Each operation's derivatives by its operands. */
  void differentiate(double[] values, double[] partials) {
    for (int step = variables; step < operations.length; step++) {
      if (operations[step].shape != Operation.Shape.LEAF) {
        operations[step].differentiate(
            values[left[step]],
            values[right[step]],
            values[step],
            partials,
            Operation.DERIVATIVES * step);
      }
    }
  }

  /** The reverse sweep: turns weights on the steps into derivatives of their weighted sum. */
  void propagate(double[] partials, double[] adjoints) {
    for (int step = operations.length - 1; step >= variables; step--) {
      // A branch that is not taken may have derivatives that are not finite.
      if (adjoints[step] != 0) {
        propagate(step, partials, adjoints);
      }
    }
  }

  private void propagate(int step, double[] partials, double[] adjoints) {
    double adjoint = adjoints[step];
    if (operations[step].shape == Operation.Shape.LEAF) {
      for (int term = left[step]; term < right[step]; term++) {
        adjoints[terms[term]] += adjoint * coefficients[term];
      }
      return;
    }
    if (operations[step].hasSlopeByA()) {
      adjoints[left[step]] +=
          Operation.times(adjoint, partials[Operation.DERIVATIVES * step + Operation.BY_A]);
    }
    if (operations[step].hasSlopeByB()) {
      adjoints[right[step]] +=
          Operation.times(adjoint, partials[Operation.DERIVATIVES * step + Operation.BY_B]);
    }
  }
}
