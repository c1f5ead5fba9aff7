package org.cycledg.nlp.tape;

import java.util.Arrays;
import org.cycledg.collect.DoubleList;

/**
 * All expressions of a model, as numbered nodes. An operand comes before its uses, so no pass needs
 * recursion, and equal expressions are one node.
 */
public final class ExpressionGraph {
  Operation[] operations = new Operation[64];

  /** The operands. A leaf has its index here, or the two halves of its bits. */
  int[] left = new int[operations.length];

  int[] right = new int[operations.length];
  int size;

  /** Open addressing: a node's number plus one, or 0. */
  private int[] slots = new int[2 * operations.length];

  public int constant(double value) {
    long bits = Double.doubleToLongBits(value);
    return node(Operation.CONSTANT, (int) (bits >>> 32), (int) bits);
  }

  public int node(Operation operation, int a, int b) {
    boolean swap = a > b && (operation == Operation.ADD || operation == Operation.MULTIPLY);
    int first = swap ? b : a;
    int second = swap ? a : b;
    int slot = slotOf(operation, first, second);
    if (slots[slot] > 0) {
      return slots[slot] - 1;
    }
    operations[size] = operation;
    left[size] = first;
    right[size] = second;
    slots[slot] = ++size;
    if (size == operations.length) {
      grow();
    }
    return size - 1;
  }

  @SuppressWarnings("EnumOrdinal")
  private int slotOf(Operation operation, int a, int b) {
    long key = (((long) a << 32) + b) * 0x9E3779B97F4A7C15L + operation.ordinal();
    int at =
        (int)
            (((key ^ (key >>> 29)) * 0xBF58476D1CE4E5B9L)
                >>> Long.numberOfLeadingZeros(slots.length - 1L));
    for (int node = slots[at] - 1;
        node >= 0 && (left[node] != a || right[node] != b || operations[node] != operation);
        node = slots[at] - 1) {
      at = (at + 1) & (slots.length - 1);
    }
    return at;
  }

  private void grow() {
    slots = new int[Math.multiplyExact(4, size)];
    operations = Arrays.copyOf(operations, 2 * size);
    left = Arrays.copyOf(left, 2 * size);
    right = Arrays.copyOf(right, 2 * size);
    for (int node = 0; node < size; node++) {
      slots[slotOf(operations[node], left[node], right[node])] = node + 1;
    }
  }

  /** The nodes so far, for reading on any thread while this graph grows. */
  ExpressionGraph snapshot() {
    ExpressionGraph snapshot = new ExpressionGraph();
    snapshot.operations = operations;
    snapshot.left = left;
    snapshot.right = right;
    snapshot.size = size;
    return snapshot;
  }

  boolean isConstant(int node) {
    return operations[node] == Operation.CONSTANT;
  }

  /** For a node -1 × u, the node u; otherwise -1. */
  int negatedOperand(int node) {
    if (operations[node] != Operation.MULTIPLY) {
      return -1;
    }
    int a = left[node];
    int b = right[node];
    return isConstant(a) && constantAt(a) == -1 ? b : isConstant(b) && constantAt(b) == -1 ? a : -1;
  }

  double constantAt(int node) {
    return Double.longBitsToDouble(((long) left[node] << 32) | Integer.toUnsignedLong(right[node]));
  }

  /**
   * Extends the values of the first nodes through this one. A leaf beyond the given arrays is NaN.
   */
  public void evaluate(int last, double[] x, double[] parameters, DoubleList values) {
    for (int node = values.size(); node <= last; node++) {
      values.add(
          switch (operations[node]) {
            case CONSTANT -> constantAt(node);
            case PARAMETER -> left[node] < parameters.length ? parameters[left[node]] : Double.NaN;
            case VARIABLE -> left[node] < x.length ? x[left[node]] : Double.NaN;
            default -> operations[node].apply(values.get(left[node]), values.get(right[node]));
          });
    }
  }
}
