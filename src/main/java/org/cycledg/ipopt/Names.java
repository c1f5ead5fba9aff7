package org.cycledg.ipopt;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** What messages call a problem's variables and constraints. Without names they go by number. */
record Names(
    @Nullable IntFunction<String> variables,
    @Nullable IntFunction<String> constraints,
    Diagnosis diagnosis) {
  static final Names NONE = new Names(null, null, (x, function, order) -> "");

  String variable(int index) {
    return variables == null ? "variable " + index : variables.apply(index);
  }

  String constraint(int row) {
    return "constraint " + (constraints == null ? Integer.toString(row) : constraints.apply(row));
  }

  String gradientEntry(int variable) {
    return variables == null
        ? "gradient entry " + variable
        : "the objective's derivative by " + variables.apply(variable);
  }

  String jacobianEntry(Sparsity sparsity, int entry) {
    return variables == null
        ? sparsity.describe("Jacobian", entry)
        : "the derivative of "
            + constraint(sparsity.row(entry))
            + " by "
            + variables.apply(sparsity.column(entry));
  }

  String hessianEntry(Sparsity sparsity, int entry) {
    return variables == null
        ? sparsity.describe("Hessian", entry)
        : "the second derivative by "
            + variables.apply(sparsity.row(entry))
            + " and "
            + variables.apply(sparsity.column(entry));
  }
}
