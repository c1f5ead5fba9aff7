package org.cycledg.nlp;

import java.util.Objects;
import org.cycledg.nlp.tape.ExpressionGraph;
import org.cycledg.nlp.tape.Formula;
import org.cycledg.nlp.tape.Operation;
import org.cycledg.nlp.tape.StableForms;
import org.jspecify.annotations.Nullable;

/**
 * A formula in one model's variables and parameters. Immutable. {@link Functions} has the usual
 * functions and sums.
 */
public sealed class Expression permits Variable, Parameter {
  /** {@link #toString} cuts a formula after this many characters. */
  private static final int LONGEST_FORMULA = 2000;

  /** Null for a plain number, which suits every model. */
  private final @Nullable Model model;

  private final int node;
  private final double number;

  Expression(Model model, int node) {
    this.model = model;
    this.node = node;
    number = 0;
  }

  private Expression(double number) {
    model = null;
    node = -1;
    this.number = number;
  }

  /** A constant. */
  public static Expression of(double number) {
    return new Expression(number);
  }

  final int nodeIn(ExpressionGraph target) {
    if (model != null && !model.graph.equals(target)) {
      throw new IllegalArgumentException("the expression belongs to another model");
    }
    return model == null ? target.constant(number) : node;
  }

  final Expression apply(Operation operation, Expression other) {
    Model owner =
        Objects.requireNonNull(other, "other").model == null || model != null ? model : other.model;
    if (owner == null) {
      return of(operation.apply(number, other.number));
    }
    ExpressionGraph graph = owner.graph;
    return new Expression(
        owner, StableForms.node(graph, operation, nodeIn(graph), other.nodeIn(graph)));
  }

  private boolean is(double value) {
    return model == null && number == value;
  }

  public final Expression plus(Expression other) {
    return Objects.requireNonNull(other, "other").is(0)
        ? this
        : is(0) ? other : apply(Operation.ADD, other);
  }

  public final Expression plus(double other) {
    return plus(of(other));
  }

  public final Expression minus(Expression other) {
    return apply(Operation.SUBTRACT, other);
  }

  public final Expression minus(double other) {
    return plus(-other);
  }

  public final Expression times(Expression other) {
    return Objects.requireNonNull(other, "other").is(1) ? this : apply(Operation.MULTIPLY, other);
  }

  public final Expression times(double other) {
    return times(of(other));
  }

  public final Expression dividedBy(Expression other) {
    return apply(Operation.DIVIDE, other);
  }

  public final Expression dividedBy(double other) {
    return dividedBy(of(other));
  }

  /** With an exponent that varies, the base must be positive. */
  public final Expression pow(Expression exponent) {
    return apply(Operation.POWER, Objects.requireNonNull(exponent, "exponent"));
  }

  public final Expression pow(double exponent) {
    return pow(of(exponent));
  }

  public final Expression squared() {
    return pow(2);
  }

  public final Expression negated() {
    return times(-1);
  }

  public final Relation atLeast(double lower) {
    return between(lower, Double.POSITIVE_INFINITY);
  }

  public final Relation atLeast(Expression other) {
    return minus(other).atLeast(0);
  }

  public final Relation atMost(double upper) {
    return between(Double.NEGATIVE_INFINITY, upper);
  }

  public final Relation atMost(Expression other) {
    return minus(other).atMost(0);
  }

  public final Relation equalTo(double value) {
    return between(value, value);
  }

  public final Relation equalTo(Expression other) {
    return minus(other).equalTo(0);
  }

  /** An infinite bound is no bound. */
  public final Relation between(double lower, double upper) {
    return new Relation(this, lower, upper);
  }

  /** The formula, such as {@code 2 * (x - 1)^2 + log(y)}. A very long one ends in "...". */
  @Override
  public String toString() {
    return model == null ? Formula.number(number) : model.formula().of(node, LONGEST_FORMULA);
  }
}
