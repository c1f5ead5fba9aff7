package org.cycledg.nlp;

import java.util.Objects;
import org.cycledg.nlp.tape.Formula;

/**
 * Bounds on an expression. It has no effect until {@link Model#subjectTo} makes it a constraint.
 */
public record Relation(Expression expression, double lower, double upper) {
  public Relation {
    Objects.requireNonNull(expression, "expression");
  }

  /** The formula, such as {@code x + y <= 3}. */
  @Override
  public String toString() {
    if (lower == upper) {
      return expression + " == " + Formula.number(lower);
    } else if (upper == Double.POSITIVE_INFINITY) {
      return expression + " >= " + Formula.number(lower);
    }
    String below = lower == Double.NEGATIVE_INFINITY ? "" : Formula.number(lower) + " <= ";
    return below + expression + " <= " + Formula.number(upper);
  }
}
