package org.cycledg.nlp.tape;

import java.util.function.IntFunction;
import org.cycledg.collect.DoubleList;
import org.cycledg.ipopt.Diagnosis;
import org.cycledg.text.Prose;

/** Traces a value or a derivative that is not finite to the term in which it arises. Immutable. */
public final class FaultTracer implements Diagnosis {
  /** A formula in a message is cut after this many characters. */
  private static final int LONGEST_FORMULA = 120;

  private final ExpressionGraph graph;
  private final Formula formula;
  private final double[] parameters;
  private final int objective;
  private final int[] constraints;

  /** The objective and the constraints are nodes of the graph. */
  public FaultTracer(
      ExpressionGraph graph,
      IntFunction<String> variableNames,
      IntFunction<String> parameterNames,
      double[] parameters,
      int objective,
      int[] constraints) {
    this.graph = graph.snapshot();
    formula = new Formula(this.graph, variableNames, parameterNames);
    this.parameters = parameters;
    this.objective = objective;
    this.constraints = constraints;
  }

  @Override
  public String causeAt(double[] x, int function, int order) {
    DoubleList values = new DoubleList();
    graph.evaluate(graph.size - 1, x, parameters, values);
    boolean[] reached = new boolean[graph.size];
    reached[objective] = function < 0;
    for (int row = 0; row < constraints.length; row++) {
      reached[constraints[row]] |= function == row || function == LAGRANGIAN;
    }
    int node =
        order == 0
            ? sourceOfValue(function < 0 ? objective : constraints[function], values)
            : sourceOfDerivative(reached, values, order);
    if (node < 0) {
      return "";
    }
    String fault =
        order == 0
            ? " is " + values.get(node)
            : " has no finite " + (order == 2 ? "second " : "") + "derivative";
    return formula.of(node, LONGEST_FORMULA) + fault + operands(node, values);
  }

  /** Follows operands that are not finite, down to the operation whose own are. */
  private int sourceOfValue(int root, DoubleList values) {
    int node = root;
    while (!isLeaf(node)) {
      int a = graph.left[node];
      int b = graph.right[node];
      int next = !Double.isFinite(values.get(a)) ? a : !Double.isFinite(values.get(b)) ? b : -1;
      if (next < 0) {
        break;
      }
      node = next;
    }
    return node;
  }

  /**
   * The outermost operation on which the functions depend and whose own derivative is not finite.
   */
  private int sourceOfDerivative(boolean[] reached, DoubleList values, int order) {
    boolean[] varies = new boolean[graph.size];
    for (int node = 0; node < graph.size; node++) {
      varies[node] =
          isLeaf(node)
              ? graph.operations[node] == Operation.VARIABLE
              : varies[graph.left[node]] || varies[graph.right[node]];
    }
    for (int node = graph.size - 1; node >= 0; node--) {
      if (reached[node] && !isLeaf(node)) {
        int a = graph.left[node];
        int b = graph.right[node];
        double[] partials = new double[Operation.DERIVATIVES];
        graph.operations[node].differentiate(
            values.get(a), values.get(b), values.get(node), partials, 0);
        double byA = partials[Operation.BY_A] + (order == 2 ? partials[Operation.BY_AA] : 0);
        double byB = partials[Operation.BY_B] + (order == 2 ? partials[Operation.BY_BB] : 0);
        if ((varies[a] && !Double.isFinite(byA)) || (varies[b] && !Double.isFinite(byB))) {
          return node;
        }
        reached[a] |= byA != 0;
        reached[b] |= byB != 0;
      }
    }
    return -1;
  }

  private boolean isLeaf(int node) {
    return graph.operations[node].shape == Operation.Shape.LEAF;
  }

  private String operands(int node, DoubleList values) {
    String text = "";
    int a = graph.left[node];
    int b = graph.right[node];
    for (int operand : isLeaf(node) ? new int[0] : a == b ? new int[] {a} : new int[] {a, b}) {
      if (!graph.isConstant(operand)) {
        text +=
            (text.isEmpty() ? " where " : " and ")
                + formula.of(operand, LONGEST_FORMULA)
                + " is "
                + Prose.number(values.get(operand), 6);
      }
    }
    return text;
  }
}
