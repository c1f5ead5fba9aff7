package org.cycledg.nlp;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.cycledg.collect.DoubleList;
import org.cycledg.ipopt.Result;
import org.cycledg.ipopt.Status;

/** A {@link Result} in a model's own terms. Later changes to the model do not change it. */
public final class ModelResult {
  private final Model model;
  private final Result result;
  private final double[] parameters;
  private final double[] x;
  private final double[] constraints;
  private final double[] multipliers;
  private final double[] boundMultipliers;

  /** Of the model's first nodes, as far as they have been asked for. */
  private final DoubleList values = new DoubleList();

  ModelResult(Model model, double[] parameters, Result result) {
    this.model = model;
    this.parameters = parameters;
    this.result = result;
    x = result.x();
    constraints = result.constraints();
    multipliers = result.multipliers();
    boundMultipliers = result.upperBoundMultipliers();
    double[] lower = result.lowerBoundMultipliers();
    Arrays.setAll(boundMultipliers, i -> boundMultipliers[i] - lower[i]);
  }

  boolean isOf(Model other) {
    return model.equals(other);
  }

  public Result result() {
    return result;
  }

  public Status status() {
    return result.status();
  }

  public double objective() {
    return result.objective();
  }

  /** Of a variable, or of any expression at the result's variables and parameters. */
  public double value(Expression expression) {
    int node = Objects.requireNonNull(expression, "expression").nodeIn(model.graph);
    if (expression instanceof Variable variable) {
      return x[indexOf(variable)];
    }
    model.graph.evaluate(node, x, parameters, values);
    return values.get(node);
  }

  public double[] values(Expression... expressions) {
    return Arrays.stream(Objects.requireNonNull(expressions, "expressions"))
        .mapToDouble(this::value)
        .toArray();
  }

  /** Of its expression; for a relation between two, of the first less the second. */
  public double value(Constraint constraint) {
    return constraints[indexOf(constraint)];
  }

  /** Raising the constraint's active bound by d changes the optimum by about -d times this. */
  public double multiplier(Constraint constraint) {
    return multipliers[indexOf(constraint)];
  }

  /** The same for a variable's active bound. */
  public double multiplier(Variable variable) {
    Objects.requireNonNull(variable, "variable").nodeIn(model.graph);
    return boundMultipliers[indexOf(variable)];
  }

  /**
   * The constraints that are broken by more than the tolerance, worst first, by their present
   * bounds.
   */
  public List<Constraint> violated(double tolerance) {
    ToDoubleFunction<Constraint> violation =
        c -> Math.max(c.lower() - value(c), value(c) - c.upper());
    return model.constraints().stream()
        .limit(constraints.length)
        .filter(c -> !(violation.applyAsDouble(c) <= tolerance))
        .sorted(Comparator.comparingDouble(violation).reversed())
        .toList();
  }

  private int indexOf(Variable variable) {
    if (variable.index() >= x.length) {
      throw new IllegalArgumentException("variable " + variable + " was added after this solve");
    }
    return variable.index();
  }

  private int indexOf(Constraint constraint) {
    if (!Objects.requireNonNull(constraint, "constraint").model.equals(model)
        || constraint.index() >= constraints.length) {
      throw new IllegalArgumentException("constraint " + constraint + " was no part of this solve");
    }
    return constraint.index();
  }

  @Override
  public String toString() {
    return result.toString();
  }
}
