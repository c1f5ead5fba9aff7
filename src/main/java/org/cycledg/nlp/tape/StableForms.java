package org.cycledg.nlp.tape;

/**
 * Recognizes the usual ways to write a logistic function and its logarithm. As written they
 * overflow or cancel in their far tails, so they become operations that do not.
 */
public final class StableForms {
  private StableForms() {}

  /** The node of an operation, or of a stable equivalent. */
  public static int node(ExpressionGraph graph, Operation operation, int a, int b) {
    int stable =
        switch (operation) {
          case DIVIDE -> quotient(graph, a, b);
          case POWER -> is(graph, b, -1) ? quotient(graph, graph.constant(1), a) : -1;
          case LOG -> logarithm(graph, a);
          case SUBTRACT -> complement(graph, a, b);
          case ADD ->
              Math.max(
                  complement(graph, a, graph.negatedOperand(b)),
                  complement(graph, b, graph.negatedOperand(a)));
          default -> -1;
        };
    return stable >= 0 ? stable : graph.node(operation, a, b);
  }

  private static boolean is(ExpressionGraph graph, int node, double value) {
    return graph.isConstant(node) && graph.constantAt(node) == value;
  }

  /** The node exp(u) within 1 + exp(u), or -1. */
  private static int exponentialIn(ExpressionGraph graph, int node) {
    if (graph.operations[node] != Operation.ADD) {
      return -1;
    }
    int a = graph.left[node];
    int b = graph.right[node];
    int other = is(graph, a, 1) ? b : is(graph, b, 1) ? a : -1;
    return other >= 0 && graph.operations[other] == Operation.EXP ? other : -1;
  }

  /**
   * exp(u) / (1 + exp(u)) is sigmoid(u), and 1 / (1 + exp(u)) is sigmoid(-u), also with a factor.
   */
  private static int quotient(ExpressionGraph graph, int numerator, int denominator) {
    int exponential = exponentialIn(graph, denominator);
    if (exponential < 0) {
      return -1;
    }
    int u = graph.left[exponential];
    boolean product = graph.operations[numerator] == Operation.MULTIPLY;
    if (numerator == exponential) {
      return unary(graph, Operation.SIGMOID, u);
    } else if (product
        && (graph.left[numerator] == exponential || graph.right[numerator] == exponential)) {
      int factor = graph.left[numerator] + graph.right[numerator] - exponential;
      return graph.node(Operation.MULTIPLY, factor, unary(graph, Operation.SIGMOID, u));
    }
    int sigmoid = unary(graph, Operation.SIGMOID, negated(graph, u));
    return is(graph, numerator, 1) ? sigmoid : graph.node(Operation.MULTIPLY, numerator, sigmoid);
  }

  /** log(1 + exp(u)) is softplus(u), and log(sigmoid(u)) is -softplus(-u). */
  private static int logarithm(ExpressionGraph graph, int node) {
    if (graph.operations[node] == Operation.SIGMOID) {
      return negated(graph, unary(graph, Operation.SOFTPLUS, negated(graph, graph.left[node])));
    }
    int exponential = exponentialIn(graph, node);
    return exponential < 0 ? -1 : unary(graph, Operation.SOFTPLUS, graph.left[exponential]);
  }

  /** 1 - sigmoid(u) is sigmoid(-u). */
  private static int complement(ExpressionGraph graph, int one, int subtracted) {
    return subtracted >= 0 && graph.operations[subtracted] == Operation.SIGMOID && is(graph, one, 1)
        ? unary(graph, Operation.SIGMOID, negated(graph, graph.left[subtracted]))
        : -1;
  }

  private static int unary(ExpressionGraph graph, Operation operation, int operand) {
    return graph.node(operation, operand, operand);
  }

  private static int negated(ExpressionGraph graph, int node) {
    int operand = graph.negatedOperand(node);
    return operand >= 0 ? operand : graph.node(Operation.MULTIPLY, node, graph.constant(-1));
  }
}
