package org.cycledg.nlp.tape;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import org.cycledg.collect.DoubleList;
import org.cycledg.collect.IntList;

/**
 * A part of the Lagrangian's Hessian. Each curved operation adds its adjoint, times a second
 * derivative, times the outer product of two operands' gradients. The products are listed by row,
 * so the storage grows with the gradients and not with their squares. Immutable.
 *
 * <p>An operand such as x[i] - mean is multiplied out, so that the dense product of the mean with
 * itself is formed once for all operations, with the sum of their weights.
 */
final class OuterProducts {
  /** An operand is multiplied out if one term has this many times the variables of the others. */
  private static final int DOMINANCE = 8;

  /** It has at most this many terms, since the products grow with their square. */
  private static final int MOST_TERMS = 4;

  private final Tape tape;
  private final Gradients gradients;

  /**
   * Each contribution adds factor × adjoint × the second derivative at a place to a product's
   * weight.
   */
  private final IntList places = new IntList();

  private final DoubleList factors = new DoubleList();
  private final IntList targets = new IntList();

  /** The two steps of each product. */
  private final IntList ones = new IntList();

  private final IntList others = new IntList();

  /**
   * Row i has the items {@code [begin[i], begin[i + 1])}: a product, and an entry of its first
   * step.
   */
  private final int[] begin;

  private final int[] product;
  private final int[] entry;

  OuterProducts(Tape tape, Gradients gradients, IntPredicate chosen) {
    this.tape = tape;
    this.gradients = gradients;
    Map<Long, Integer> shared = new HashMap<>();
    for (int step = tape.variables(); step < tape.size(); step++) {
      if (chosen.test(step)) {
        list(step, shared);
      }
    }
    begin = new int[tape.variables() + 1];
    long total = 0;
    for (int at = 0; at < size(); at++) {
      int one = ones.get(at);
      total += gradients.size(one);
      Gradients.requireRoom(
          Math.max(total, (long) gradients.size(one) * gradients.size(others.get(at)) / 2));
      for (int e = gradients.begin[one]; e < gradients.begin[one + 1]; e++) {
        begin[gradients.variables[e] + 1]++;
      }
    }
    for (int row = 0; row < tape.variables(); row++) {
      begin[row + 1] += begin[row];
    }
    product = new int[(int) total];
    entry = new int[product.length];
    int[] next = Arrays.copyOf(begin, begin.length);
    for (int at = 0; at < size(); at++) {
      int one = ones.get(at);
      for (int e = gradients.begin[one]; e < gradients.begin[one + 1]; e++) {
        int item = next[gradients.variables[e]]++;
        product[item] = at;
        entry[item] = e;
      }
    }
  }

  /** The number of products. */
  int size() {
    return ones.size();
  }

  private void list(int step, Map<Long, Integer> shared) {
    Operation operation = tape.operations()[step];
    int a = tape.left()[step];
    int b = tape.right()[step];
    int at = Operation.DERIVATIVES * step;
    boolean binary = operation.shape == Operation.Shape.BINARY;
    if (operation.shape == Operation.Shape.UNARY || (binary && operation != Operation.DIVIDE)) {
      list(at + Operation.BY_AA, a, a, shared);
    }
    if (binary || operation.shape == Operation.Shape.BILINEAR) {
      list(at + Operation.BY_AB, a, b, shared);
      list(at + Operation.BY_AB, b, a, shared);
    }
    if (binary) {
      list(at + Operation.BY_BB, b, b, shared);
    }
  }

  private void list(int place, int one, int other, Map<Long, Integer> shared) {
    boolean splitOne = isDominated(one);
    boolean splitOther = isDominated(other);
    for (int i = splitOne ? tape.left()[one] : 0; i < (splitOne ? tape.right()[one] : 1); i++) {
      for (int k = splitOther ? tape.left()[other] : 0;
          k < (splitOther ? tape.right()[other] : 1);
          k++) {
        add(
            place,
            (splitOne ? tape.coefficients()[i] : 1) * (splitOther ? tape.coefficients()[k] : 1),
            splitOne ? tape.terms()[i] : one,
            splitOther ? tape.terms()[k] : other,
            shared);
      }
    }
  }

  /** Whether a step is a short sum in which one long sum has nearly all the variables. */
  private boolean isDominated(int step) {
    if (!tape.isLinear(step)
        || gradients.size(step) < Recorder.LONG_SUM
        || tape.right()[step] - tape.left()[step] > MOST_TERMS) {
      return false;
    }
    int largest = 0;
    int all = 0;
    for (int term = tape.left()[step]; term < tape.right()[step]; term++) {
      largest = Math.max(largest, gradients.size(tape.terms()[term]));
      all += gradients.size(tape.terms()[term]);
    }
    return largest >= DOMINANCE * (all - largest);
  }

  private void add(int place, double factor, int one, int other, Map<Long, Integer> shared) {
    if (gradients.size(one) > 0 && gradients.size(other) > 0) {
      boolean dense = Math.min(gradients.size(one), gradients.size(other)) >= Recorder.LONG_SUM / 2;
      int target =
          dense ? shared.computeIfAbsent((long) one * tape.size() + other, key -> size()) : size();
      if (target == size()) {
        ones.add(one);
        others.add(other);
      }
      places.add(place);
      factors.add(factor);
      targets.add(target);
    }
  }

  /**
   * Appends a row's columns, up to the diagonal, that are not yet marked with its number plus one.
   */
  void addColumns(int row, int[] seenInRow, IntList columns) {
    int[] variables = gradients.variables;
    for (int at = begin[row]; at < begin[row + 1]; at++) {
      int other = others.get(product[at]);
      for (int e = gradients.begin[other];
          e < gradients.begin[other + 1] && variables[e] <= row;
          e++) {
        if (seenInRow[variables[e]] != row + 1) {
          seenInRow[variables[e]] = row + 1;
          columns.add(variables[e]);
        }
      }
    }
  }

  /** Writes the weight of each product. */
  void weigh(double[] adjoints, double[] partials, double[] weights) {
    Arrays.fill(weights, 0);
    for (int at = 0; at < places.size(); at++) {
      int place = places.get(at);
      weights[targets.get(at)] +=
          factors.get(at)
              * Operation.times(adjoints[place / Operation.DERIVATIVES], partials[place]);
    }
  }

  /** Adds a row, up to the diagonal, to a dense array. */
  void addRow(int row, double[] weights, double[] entries, double[] work) {
    int[] variables = gradients.variables;
    for (int at = begin[row]; at < begin[row + 1]; at++) {
      double factor = Operation.times(weights[product[at]], entries[entry[at]]);
      int other = others.get(product[at]);
      int end = factor == 0 ? 0 : gradients.begin[other + 1];
      for (int e = gradients.begin[other]; e < end && variables[e] <= row; e++) {
        work[variables[e]] += entries[e] == 0 ? 0 : factor * entries[e];
      }
    }
  }
}
