package org.cycledg.nlp.tape;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.function.IntFunction;

/** Writes a node of an expression graph as people do, such as {@code 2 * (x - 1)^2 + log(y)}. */
public final class Formula {
  /**
   * How tightly an operator binds. An operand that binds less than its place needs gets brackets.
   */
  private static final int COMPARISON = 0;

  private static final int SUM = 1;
  private static final int PRODUCT = 2;
  private static final int POWER = 3;
  private static final int ATOM = 4;

  /** A text, or, where that is empty, a node and the binding that its place needs. */
  private record Piece(String text, int node, int binding) {}

  private final ExpressionGraph graph;
  private final IntFunction<String> variables;
  private final IntFunction<String> parameters;

  /** The two functions give the names by index. */
  public Formula(
      ExpressionGraph graph, IntFunction<String> variables, IntFunction<String> parameters) {
    this.graph = graph;
    this.variables = variables;
    this.parameters = parameters;
  }

  /** The shortest digits that give this double back, without a needless ".0". */
  public static String number(double value) {
    return Double.toString(value).replace(".0E", "E").replace('E', 'e').replaceFirst("\\.0$", "");
  }

  /** The formula of a node. It ends in "..." where it is longer than the limit. */
  public String of(int node, int limit) {
    StringBuilder text = new StringBuilder();
    Deque<Piece> pending = new ArrayDeque<>();
    pending.push(operand(node, COMPARISON));
    while (!pending.isEmpty() && text.length() < limit) {
      Piece piece = pending.pop();
      text.append(piece.text);
      if (piece.text.isEmpty() && piece.node >= 0) {
        Piece[] parts = parts(piece.node, piece.binding);
        for (int i = parts.length - 1; i >= 0; i--) {
          pending.push(parts[i]);
        }
      }
    }
    return pending.isEmpty() ? text.toString() : text + "...";
  }

  private static Piece text(String text) {
    return new Piece(text, -1, ATOM);
  }

  private static Piece operand(int node, int binding) {
    return new Piece("", node, binding);
  }

  private Piece[] parts(int node, int needed) {
    int a = graph.left[node];
    int b = graph.right[node];
    Operation operation = graph.operations[node];
    String name = operation.name().toLowerCase(Locale.ROOT);
    return switch (operation) {
      case CONSTANT -> {
        double value = graph.constantAt(node);
        yield bracketed(value < 0 && needed > PRODUCT, text(number(value)));
      }
      case VARIABLE -> bracketed(false, text(variables.apply(a)));
      case PARAMETER -> bracketed(false, text(parameters.apply(a)));
      case ADD -> graph.isConstant(a) && !isNegated(b) ? sum(b, a, needed) : sum(a, b, needed);
      case SUBTRACT -> infix(a, " - ", b, SUM, PRODUCT, needed);
      case MULTIPLY -> product(graph.isConstant(b) ? b : a, graph.isConstant(b) ? a : b, needed);
      case DIVIDE -> infix(a, " / ", b, PRODUCT, POWER, needed);
      case POWER -> bracketed(needed > POWER, operand(a, ATOM), text("^"), operand(b, ATOM));
      case LESS -> infix(a, " < ", b, COMPARISON, SUM, needed);
      case AT_MOST -> infix(a, " <= ", b, COMPARISON, SUM, needed);
      case EQUAL -> infix(a, " == ", b, COMPARISON, SUM, needed);
      case MIN, MAX, ATAN2, WHEN ->
          bracketed(
              false,
              text(name + "("),
              operand(a, COMPARISON),
              text(", "),
              operand(b, COMPARISON),
              text(")"));
      default -> bracketed(false, text(name + "("), operand(a, COMPARISON), text(")"));
    };
  }

  private boolean isNegated(int node) {
    return graph.negatedOperand(node) >= 0;
  }

  private Piece[] sum(int a, int b, int needed) {
    if (graph.isConstant(b) && graph.constantAt(b) < 0) {
      return bracketed(needed > SUM, operand(a, SUM), text(" - " + number(-graph.constantAt(b))));
    }
    return isNegated(b)
        ? infix(a, " - ", graph.negatedOperand(b), SUM, PRODUCT, needed)
        : infix(a, " + ", b, SUM, SUM, needed);
  }

  private Piece[] product(int a, int b, int needed) {
    return graph.isConstant(a) && graph.constantAt(a) == -1
        ? bracketed(needed > PRODUCT, text("-"), operand(b, PRODUCT))
        : infix(a, " * ", b, PRODUCT, PRODUCT, needed);
  }

  private static Piece[] infix(int a, String operator, int b, int own, int ofRight, int needed) {
    return bracketed(
        needed > own, operand(a, Math.max(own, SUM)), text(operator), operand(b, ofRight));
  }

  private static Piece[] bracketed(boolean brackets, Piece... pieces) {
    if (!brackets) {
      return pieces;
    }
    Piece[] all = new Piece[pieces.length + 2];
    System.arraycopy(pieces, 0, all, 1, pieces.length);
    all[0] = text("(");
    all[all.length - 1] = text(")");
    return all;
  }
}
