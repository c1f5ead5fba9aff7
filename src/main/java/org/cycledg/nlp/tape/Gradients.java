package org.cycledg.nlp.tape;

import java.util.Arrays;
import org.cycledg.collect.IntList;

/**
 * The sparse gradients, by the variables, of the steps that the Jacobian and the Hessian are made
 * of: the constraints, and the operands of curved operations. Those of affine steps are constant,
 * and computed here once. Immutable.
 */
final class Gradients {
  /** More would take gigabytes; a model gets there only by nesting, which makes it dense. */
  static final int MOST_ENTRIES = 100_000_000;

  /** A step's entries are {@code [begin[step], begin[step + 1])}, by ascending variable. */
  final int[] begin;

  final int[] variables;

  /** With the constant entries in place. Each thread works on a copy. */
  final double[] initial;

  final boolean[] affine;
  private final Tape tape;

  /** The steps whose gradients change with x, in order. */
  private final int[] varying;

  Gradients(Tape tape, boolean forHessian) {
    this.tape = tape;
    boolean[] needed = findNeeded(forHessian);
    begin = new int[tape.size() + 1];
    affine = new boolean[tape.size()];
    IntList entries = new IntList();
    IntList changing = new IntList();
    int[] seenAt = new int[tape.variables()];
    int[] support = new int[tape.variables()];
    for (int step = 0; step < tape.size(); step++) {
      affine[step] = isAffine(step);
      if (step < tape.variables()) {
        entries.add(step);
      } else if (needed[step]) {
        addSupport(step, entries, seenAt, support);
        if (!affine[step]) {
          changing.add(step);
        }
      }
      begin[step + 1] = entries.size();
    }
    variables = entries.toArray();
    varying = changing.toArray();
    initial = new double[variables.length];
    Arrays.fill(initial, 0, tape.variables(), 1);
    double[] work = new double[tape.variables()];
    for (int step = tape.variables(); step < tape.size(); step++) {
      if (needed[step] && affine[step]) {
        compute(step, initial, initial, work);
      }
    }
  }

  private boolean[] findNeeded(boolean forHessian) {
    boolean[] needed = new boolean[tape.size()];
    for (int step : tape.constraints()) {
      needed[step] = true;
    }
    for (int step = tape.size() - 1; step >= tape.variables(); step--) {
      Operation operation = tape.operations()[step];
      if (tape.isLinear(step)) {
        for (int term = tape.left()[step]; needed[step] && term < tape.right()[step]; term++) {
          needed[tape.terms()[term]] = true;
        }
      } else if (needed[step]
          || (forHessian && operation.shape.compareTo(Operation.Shape.UNARY) >= 0)) {
        needed[tape.left()[step]] |= operation.hasSlopeByA();
        needed[tape.right()[step]] |= operation.hasSlopeByB();
      }
    }
    return needed;
  }

  private boolean isAffine(int step) {
    for (int term = tape.left()[step]; tape.isLinear(step) && term < tape.right()[step]; term++) {
      if (!affine[tape.terms()[term]]) {
        return false;
      }
    }
    return tape.operations()[step].shape == Operation.Shape.LEAF;
  }

  private void addSupport(int step, IntList entries, int[] seenAt, int[] support) {
    Operation operation = tape.operations()[step];
    boolean linear = tape.isLinear(step);
    int count = 0;
    for (int at = linear ? tape.left()[step] : 0; at < (linear ? tape.right()[step] : 2); at++) {
      if (linear || (at == 0 ? operation.hasSlopeByA() : operation.hasSlopeByB())) {
        int source = linear ? tape.terms()[at] : at == 0 ? tape.left()[step] : tape.right()[step];
        for (int entry = begin[source]; entry < begin[source + 1]; entry++) {
          int variable = entries.get(entry);
          if (seenAt[variable] != step) {
            seenAt[variable] = step;
            support[count++] = variable;
          }
        }
      }
    }
    Arrays.sort(support, 0, count);
    requireRoom((long) entries.size() + count);
    for (int i = 0; i < count; i++) {
      entries.add(support[i]);
    }
  }

  static void requireRoom(long entries) {
    if (entries > MOST_ENTRIES) {
      throw new IllegalArgumentException(
          "the model's derivatives have over "
              + MOST_ENTRIES
              + " entries, because nonlinear functions take very many variables."
              + " Give long sums and chains variables of their own, or set hessian_approximation to limited-memory");
    }
  }

  int size(int step) {
    return begin[step + 1] - begin[step];
  }

  /** The work array has a zero for each variable, before and after. */
  void update(double[] partials, double[] entries, double[] work) {
    for (int step : varying) {
      compute(step, partials, entries, work);
    }
  }

  private void compute(int step, double[] partials, double[] entries, double[] work) {
    Operation operation = tape.operations()[step];
    int a = tape.left()[step];
    int b = tape.right()[step];
    if (operation == Operation.LINEAR) {
      for (int term = a; term < b; term++) {
        scatter(tape.terms()[term], tape.coefficients()[term], entries, work);
      }
    } else {
      if (operation.hasSlopeByA()) {
        scatter(a, partials[Operation.DERIVATIVES * step + Operation.BY_A], entries, work);
      }
      if (operation.hasSlopeByB()) {
        scatter(b, partials[Operation.DERIVATIVES * step + Operation.BY_B], entries, work);
      }
    }
    for (int entry = begin[step]; entry < begin[step + 1]; entry++) {
      entries[entry] = work[variables[entry]];
      work[variables[entry]] = 0;
    }
  }

  private void scatter(int source, double factor, double[] entries, double[] work) {
    if (factor != 0) {
      for (int entry = begin[source]; entry < begin[source + 1]; entry++) {
        work[variables[entry]] += entries[entry] == 0 ? 0 : factor * entries[entry];
      }
    }
  }
}
