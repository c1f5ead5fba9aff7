package org.cycledg.nlp.tape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cycledg.collect.DoubleList;
import org.cycledg.collect.IntList;

/**
 * Makes a {@link Tape}: folds what is constant, drops what is unused, and merges linear operations.
 */
final class Recorder {
  /**
   * A sum of this many terms that has this many uses, such as a mean, becomes a step of its own.
   * Merged into each use, it would cost the product of the two.
   */
  static final int LONG_SUM = 32;

  private final ExpressionGraph graph;
  private final int variables;

  /** Whether a node depends on no variable, and then its value. */
  private final boolean[] fixed;

  private final double[] values;

  /** Whether it becomes a step: a function, a nonlinear operation, or an operand of one. */
  private final boolean[] kept;

  /** How many operations and functions use it. */
  private final int[] uses;

  /** How many terms it has as a sum, up to LONG_SUM. */
  private final int[] lengths;

  private final int[] stepOf;

  /** A node's coefficient in the combination that is being collected, and whether it is in it. */
  private final double[] weights;

  private final boolean[] queued;

  /** A heap with the latest node on top, so that all uses of a node are seen before it. */
  private int[] heap = new int[64];

  private int heapSize;
  private final IntList atoms = new IntList();
  private double constant;

  private final List<Operation> operations = new ArrayList<>();
  private final IntList left = new IntList();
  private final IntList right = new IntList();
  private final DoubleList constants = new DoubleList();
  private final IntList terms = new IntList();
  private final DoubleList coefficients = new DoubleList();

  private Recorder(ExpressionGraph graph, int variables) {
    this.graph = graph;
    this.variables = variables;
    fixed = new boolean[graph.size];
    values = new double[graph.size];
    kept = new boolean[graph.size];
    uses = new int[graph.size];
    lengths = new int[graph.size];
    stepOf = new int[graph.size];
    weights = new double[graph.size];
    queued = new boolean[graph.size];
  }

  static Tape record(
      ExpressionGraph graph, int variables, double[] parameters, int objective, int[] constraints) {
    Recorder recorder = new Recorder(graph, variables);
    for (int node = 0; node < graph.size; node++) {
      recorder.fold(node, parameters);
    }
    recorder.keep(objective);
    for (int node : constraints) {
      recorder.keep(node);
    }
    for (int node = graph.size - 1; node >= 0; node--) {
      recorder.markOperands(node);
    }
    return recorder.write(objective, constraints);
  }

  private void fold(int node, double[] parameters) {
    Operation operation = graph.operations[node];
    int a = graph.left[node];
    int b = graph.right[node];
    if (operation == Operation.CONSTANT || operation == Operation.PARAMETER) {
      fixed[node] = true;
      values[node] = operation == Operation.CONSTANT ? graph.constantAt(node) : parameters[a];
    } else if (operation != Operation.VARIABLE) {
      fixed[node] =
          (fixed[a] && fixed[b])
              || (operation == Operation.WHEN && fixed[a] && values[a] == 0)
              || (operation == Operation.POWER && fixed[b] && values[b] == 0);
      values[node] = fixed[node] ? operation.apply(values[a], values[b]) : 0;
    }
    lengths[node] =
        fixed[node] ? 0 : isLinear(node) ? Math.min(LONG_SUM, lengths[a] + lengths[b]) : 1;
  }

  private boolean isLinear(int node) {
    int a = graph.left[node];
    int b = graph.right[node];
    return switch (graph.operations[node]) {
      case ADD, SUBTRACT -> true;
      case MULTIPLY -> fixed[a] || fixed[b];
      case DIVIDE -> fixed[b];
      case POWER -> fixed[b] && values[b] == 1;
      case WHEN -> fixed[a] && !Double.isNaN(values[a]);
      default -> false;
    };
  }

  private void keep(int node) {
    uses[node]++;
    kept[node] = true;
  }

  private void markOperands(int node) {
    if (uses[node] == 0 || fixed[node] || graph.operations[node] == Operation.VARIABLE) {
      return;
    } else if (isLinear(node)) {
      kept[node] |= uses[node] >= LONG_SUM && lengths[node] == LONG_SUM;
      uses[graph.left[node]]++;
      uses[graph.right[node]]++;
    } else {
      keep(node);
      keep(graph.left[node]);
      keep(graph.right[node]);
    }
  }

  private Tape write(int objective, int[] constraints) {
    for (int variable = 0; variable < variables; variable++) {
      addStep(Operation.VARIABLE, 0, 0, 0);
    }
    for (int node = 0; node < graph.size; node++) {
      stepOf[node] =
          graph.operations[node] == Operation.VARIABLE
              ? graph.left[node]
              : kept[node] ? stepFor(node) : -1;
    }
    return new Tape(
        variables,
        operations.toArray(new Operation[0]),
        left.toArray(),
        right.toArray(),
        constants.toArray(),
        terms.toArray(),
        coefficients.toArray(),
        stepOf[objective],
        Arrays.stream(constraints).map(node -> stepOf[node]).toArray());
  }

  private int addStep(Operation operation, int a, int b, double value) {
    operations.add(operation);
    left.add(a);
    right.add(b);
    constants.add(value);
    return operations.size() - 1;
  }

  private int stepFor(int node) {
    if (fixed[node]) {
      return addStep(Operation.LINEAR, 0, 0, values[node]);
    } else if (isLinear(node)) {
      return combine(node);
    }
    Operation operation = graph.operations[node];
    int a = graph.left[node];
    int b = graph.right[node];
    if (operation == Operation.MULTIPLY && a == b) {
      operation = Operation.SQUARE;
    } else if (operation == Operation.POWER && fixed[b]) {
      operation = values[b] == 2 ? Operation.SQUARE : Operation.CONSTANT_POWER;
    }
    return addStep(operation, stepOf[a], stepOf[b], 0);
  }

  /** Collects the linear operations under a node, down to the nodes that are steps. */
  private int combine(int root) {
    constant = 0;
    expand(root, 1);
    while (heapSize > 0) {
      int node = pop();
      expand(node, take(node));
    }
    int begin = terms.size();
    while (!atoms.isEmpty()) {
      int node = atoms.removeLast();
      double weight = take(node);
      if (weight != 0) {
        terms.add(stepOf[node]);
        coefficients.add(weight);
      }
    }
    return addStep(Operation.LINEAR, begin, terms.size(), constant);
  }

  private double take(int node) {
    double weight = weights[node];
    weights[node] = 0;
    queued[node] = false;
    return weight;
  }

  private void expand(int node, double weight) {
    int a = graph.left[node];
    int b = graph.right[node];
    switch (graph.operations[node]) {
      case ADD, SUBTRACT -> {
        add(a, weight);
        add(b, graph.operations[node] == Operation.ADD ? weight : -weight);
      }
      case MULTIPLY -> add(fixed[a] ? b : a, weight * values[fixed[a] ? a : b]);
      case DIVIDE -> add(a, weight / values[b]);
      case WHEN -> add(b, weight);
      default -> add(a, weight);
    }
  }

  private void add(int node, double weight) {
    if (fixed[node]) {
      constant += weight * values[node];
      return;
    }
    weights[node] += weight;
    if (!queued[node] && stepOf[node] >= 0) {
      atoms.add(node);
    } else if (!queued[node]) {
      push(node);
    }
    queued[node] = true;
  }

  private void push(int node) {
    heap = heapSize == heap.length ? Arrays.copyOf(heap, 2 * heapSize) : heap;
    int at = heapSize++;
    for (; at > 0 && heap[(at - 1) / 2] < node; at = (at - 1) / 2) {
      heap[at] = heap[(at - 1) / 2];
    }
    heap[at] = node;
  }

  private int pop() {
    int top = heap[0];
    int last = heap[--heapSize];
    int at = 0;
    for (int child = 1; child < heapSize; child = 2 * at + 1) {
      child += child + 1 < heapSize && heap[child + 1] > heap[child] ? 1 : 0;
      if (heap[child] <= last) {
        break;
      }
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = last;
    return top;
  }
}
