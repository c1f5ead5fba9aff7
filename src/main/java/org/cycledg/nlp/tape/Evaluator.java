package org.cycledg.nlp.tape;

import java.util.Arrays;

/**
 * A model's functions at one point after another. It shares work between them, allocates nothing,
 * and belongs to one thread.
 */
final class Evaluator {
  private final Tape tape;
  private final Gradients gradients;
  private final double[] values;
  private final double[] partials;
  private final double[] adjoints;
  private final double[] entries;
  private final double[] work;
  private double[] weights = {};
  private boolean hasValues;
  private boolean hasDerivatives;

  Evaluator(Tape tape, Gradients gradients) {
    this.tape = tape;
    this.gradients = gradients;
    values = new double[tape.size()];
    partials = new double[Math.multiplyExact(Operation.DERIVATIVES, tape.size())];
    adjoints = new double[tape.size()];
    entries = gradients.initial.clone();
    work = new double[tape.variables()];
  }

  private void moveTo(double[] x) {
    if (!hasValues || !Arrays.equals(x, 0, x.length, values, 0, x.length)) {
      System.arraycopy(x, 0, values, 0, x.length);
      tape.evaluate(values);
      hasValues = true;
      hasDerivatives = false;
    }
  }

  private void differentiateAt(double[] x) {
    moveTo(x);
    if (!hasDerivatives) {
      tape.differentiate(values, partials);
      gradients.update(partials, entries, work);
      hasDerivatives = true;
    }
  }

  double objective(double[] x) {
    moveTo(x);
    return values[tape.objective()];
  }

  void constraints(double[] x, double[] g) {
    moveTo(x);
    for (int row = 0; row < g.length; row++) {
      g[row] = values[tape.constraints()[row]];
    }
  }

  void gradient(double[] x, double[] gradient) {
    differentiateAt(x);
    Arrays.fill(adjoints, 0);
    adjoints[tape.objective()] = 1;
    tape.propagate(partials, adjoints);
    System.arraycopy(adjoints, 0, gradient, 0, gradient.length);
  }

  void jacobian(double[] x, double[] jacobian) {
    differentiateAt(x);
    int at = 0;
    for (int step : tape.constraints()) {
      System.arraycopy(entries, gradients.begin[step], jacobian, at, gradients.size(step));
      at += gradients.size(step);
    }
  }

  void hessian(
      Hessian hessian, double[] x, double objectiveFactor, double[] multipliers, double[] result) {
    differentiateAt(x);
    Arrays.fill(adjoints, 0);
    adjoints[tape.objective()] = objectiveFactor;
    for (int row = 0; row < multipliers.length; row++) {
      adjoints[tape.constraints()[row]] += multipliers[row];
    }
    tape.propagate(partials, adjoints);
    weights = weights.length == hessian.weightCount() ? weights : new double[hessian.weightCount()];
    hessian.evaluate(objectiveFactor, adjoints, partials, entries, weights, work, result);
  }
}
