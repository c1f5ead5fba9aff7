package org.cycledg.nlp.tape;

import java.util.Arrays;
import org.cycledg.collect.IntList;

/**
 * The lower triangle of the Lagrangian's Hessian. The objective's quadratic part is computed here
 * once. Immutable.
 */
final class Hessian {
  final int[] columns;
  private final int[] rowBegin;
  private final OuterProducts varying;
  private final double[] quadratic;

  Hessian(Tape tape, Gradients gradients) {
    boolean[] constant = findConstant(tape, gradients);
    OuterProducts fixed = new OuterProducts(tape, gradients, step -> constant[step]);
    varying = new OuterProducts(tape, gradients, step -> !constant[step]);
    rowBegin = new int[tape.variables() + 1];
    IntList found = new IntList();
    int[] seenInRow = new int[tape.variables()];
    for (int row = 0; row < tape.variables(); row++) {
      fixed.addColumns(row, seenInRow, found);
      varying.addColumns(row, seenInRow, found);
      Gradients.requireRoom(found.size());
      rowBegin[row + 1] = found.size();
    }
    columns = found.toArray();
    for (int row = 0; row < tape.variables(); row++) {
      Arrays.sort(columns, rowBegin[row], rowBegin[row + 1]);
    }
    // With no first derivatives, the sweep stops at the first nonlinear operations.
    double[] partials = new double[Math.multiplyExact(Operation.DERIVATIVES, tape.size())];
    double[] adjoints = new double[tape.size()];
    adjoints[tape.objective()] = 1;
    tape.propagate(partials, adjoints);
    for (int step = 0; step < tape.size(); step++) {
      if (constant[step]) {
        tape.operations()[step].differentiate(0, 0, 0, partials, Operation.DERIVATIVES * step);
      }
    }
    quadratic = new double[columns.length];
    double[] work = new double[tape.variables()];
    double[] weights = new double[fixed.size()];
    fixed.weigh(adjoints, partials, weights);
    for (int row = 0; row < tape.variables(); row++) {
      fixed.addRow(row, weights, gradients.initial, work);
      gather(row, 0, work, quadratic);
    }
  }

  /** The products of affine steps that only the objective uses, and only in a linear way. */
  private static boolean[] findConstant(Tape tape, Gradients gradients) {
    boolean[] weightVaries = new boolean[tape.size()];
    boolean[] constant = new boolean[tape.size()];
    for (int step : tape.constraints()) {
      weightVaries[step] = true;
    }
    for (int step = tape.size() - 1; step >= tape.variables(); step--) {
      int a = tape.left()[step];
      int b = tape.right()[step];
      if (tape.isLinear(step)) {
        for (int term = a; term < b && weightVaries[step]; term++) {
          weightVaries[tape.terms()[term]] = true;
        }
      } else {
        boolean product =
            tape.operations()[step] == Operation.SQUARE
                || tape.operations()[step] == Operation.MULTIPLY;
        constant[step] =
            product && !weightVaries[step] && gradients.affine[a] && gradients.affine[b];
        weightVaries[a] = true;
        weightVaries[b] = true;
      }
    }
    return constant;
  }

  int[] rows() {
    int[] rows = new int[columns.length];
    for (int row = 0; row + 1 < rowBegin.length; row++) {
      Arrays.fill(rows, rowBegin[row], rowBegin[row + 1], row);
    }
    return rows;
  }

  /** The length of the array of weights that {@link #evaluate} needs. */
  int weightCount() {
    return varying.size();
  }

  /** The work array has a zero for each variable, before and after. */
  void evaluate(
      double objectiveFactor,
      double[] adjoints,
      double[] partials,
      double[] entries,
      double[] weights,
      double[] work,
      double[] values) {
    varying.weigh(adjoints, partials, weights);
    for (int row = 0; row < work.length; row++) {
      varying.addRow(row, weights, entries, work);
      gather(row, objectiveFactor, work, values);
    }
  }

  private void gather(int row, double objectiveFactor, double[] work, double[] values) {
    for (int at = rowBegin[row]; at < rowBegin[row + 1]; at++) {
      values[at] = work[columns[at]] + objectiveFactor * quadratic[at];
      work[columns[at]] = 0;
    }
  }
}
