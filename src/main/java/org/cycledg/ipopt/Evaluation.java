package org.cycledg.ipopt;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A problem's own functions at one point, each evaluated when first needed. NaN where one refuses.
 */
final class Evaluation {
  final double[] x;
  final Problem problem;
  private final double sense;
  private final boolean evaluable;
  private double @Nullable [] objective;
  private double @Nullable [] constraints;
  private double @Nullable [] gradient;
  private double @Nullable [] jacobian;
  private double @Nullable [] curvatures;

  /**
   * @param sense 1 to minimize, -1 to maximize
   * @param evaluable false for a point that the functions should not be asked about
   */
  Evaluation(Problem problem, double sense, double[] x, boolean evaluable) {
    this.problem = problem;
    this.sense = sense;
    this.x = x;
    this.evaluable = evaluable && Double.isFinite(largest(x));
  }

  /** The same problem at another point. */
  Evaluation at(double[] other) {
    return new Evaluation(problem, sense, other, true);
  }

  private double[] evaluate(VectorFunction function, int length) {
    double[] values = new double[length];
    try {
      if (!evaluable) {
        Arrays.fill(values, Double.NaN);
      } else if (length > 0) {
        function.evaluate(x.clone(), values);
      }
    } catch (CannotEvaluateException refusal) {
      Arrays.fill(values, Double.NaN);
    }
    return values;
  }

  static double largest(double[] values) {
    double largest = 0;
    for (double value : values) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }

  double objective() {
    if (objective == null) {
      objective = evaluate((at, value) -> value[0] = problem.objective.applyAsDouble(at), 1);
    }
    return objective[0];
  }

  double[] constraints() {
    if (constraints == null) {
      constraints = evaluate(problem.constraints, problem.constraintCount());
    }
    return constraints;
  }

  double[] gradient() {
    if (gradient == null) {
      gradient = evaluate(problem.gradient, x.length);
    }
    return gradient;
  }

  double[] jacobian() {
    if (jacobian == null) {
      jacobian = evaluate(problem.jacobian, problem.jacobianSparsity.size());
    }
    return jacobian;
  }

  /** The entries of the Lagrangian's Hessian; none if the problem has no Hessian. */
  double[] hessian(Multipliers multipliers) {
    HessianFunction hessian = problem.hessian;
    return hessian == null
        ? new double[0]
        : evaluate(
            (at, values) -> hessian.evaluate(at, 1, multipliers.constraints().clone(), values),
            problem.hessianSparsity.size());
  }

  /** The diagonal of the objective's Hessian, or zeros. */
  double[] objectiveCurvatures() {
    if (curvatures == null) {
      curvatures = new double[x.length];
      double[] entries = hessian(Multipliers.zero(problem));
      Sparsity sparsity = problem.hessianSparsity;
      for (int e = 0; e < entries.length; e++) {
        curvatures[sparsity.rows[e]] += sparsity.rows[e] == sparsity.columns[e] ? entries[e] : 0;
      }
    }
    return curvatures;
  }

  /**
   * For each constraint, the sum of |derivative × size| over its variables, where that is finite.
   */
  double[] constraintTerms(double[] sizes) {
    double[] sums = new double[problem.constraintCount()];
    double[] entries = jacobian();
    Sparsity sparsity = problem.jacobianSparsity;
    for (int e = 0; e < entries.length; e++) {
      double term = Math.abs(entries[e] * sizes[sparsity.columns[e]]);
      sums[sparsity.rows[e]] += Double.isFinite(term) ? term : 0;
    }
    return sums;
  }

  /** For each constraint, its linearization's value at x = 0, less its nearest bound. */
  double[] intercepts() {
    double[] intercepts = new double[problem.constraintCount()];
    Arrays.setAll(intercepts, row -> constraints()[row] - nearestBound(row));
    double[] entries = jacobian();
    Sparsity sparsity = problem.jacobianSparsity;
    for (int e = 0; e < entries.length; e++) {
      intercepts[sparsity.rows[e]] -= entries[e] * x[sparsity.columns[e]];
    }
    return intercepts;
  }

  /** The bound that a constraint is nearest to, or 0 if it has none. */
  double nearestBound(int row) {
    double value = constraints()[row];
    double lower = problem.gLower[row];
    double upper = problem.gUpper[row];
    double bound = value - lower < upper - value ? lower : upper;
    return Double.isFinite(bound) ? bound : 0;
  }

  private static double excess(double value, double lower, double upper) {
    return Math.max(
        lower > Double.NEGATIVE_INFINITY ? Math.max(0, lower - value) : 0,
        upper < Double.POSITIVE_INFINITY ? Math.max(0, value - upper) : 0);
  }

  double violation(int row) {
    return excess(constraints()[row], problem.gLower[row], problem.gUpper[row]);
  }

  double violation() {
    double violation = 0;
    for (int i = 0; i < x.length; i++) {
      violation = Math.max(violation, excess(x[i], problem.xLower[i], problem.xUpper[i]));
    }
    for (int row = 0; row < problem.constraintCount(); row++) {
      violation = Math.max(violation, violation(row));
    }
    return violation;
  }

  /** The objective plus the constraints times their multipliers. */
  double lagrangian(double[] multipliers) {
    double sum = objective();
    for (int row = 0; row < multipliers.length; row++) {
      sum += multipliers[row] == 0 ? 0 : multipliers[row] * constraints()[row];
    }
    return sum;
  }

  double[] lagrangianGradient(double[] multipliers) {
    return plusJacobianTimes(multipliers, gradient().clone());
  }

  /** Adds the constraints' gradients, times their multipliers, to the sum, and returns it. */
  double[] plusJacobianTimes(double[] multipliers, double[] sum) {
    double[] entries = jacobian();
    Sparsity sparsity = problem.jacobianSparsity;
    for (int e = 0; e < entries.length; e++) {
      double multiplier = multipliers[sparsity.rows[e]];
      sum[sparsity.columns[e]] += multiplier == 0 ? 0 : multiplier * entries[e];
    }
    return sum;
  }

  /** The Lagrangian's gradient with the bounds' multipliers, and with 0 for a fixed variable. */
  double[] residual(Multipliers multipliers) {
    double[] residual = lagrangianGradient(multipliers.constraints());
    for (int j = 0; j < x.length; j++) {
      residual[j] += multipliers.upper()[j] - multipliers.lower()[j];
      residual[j] = problem.isFixed(j) ? 0 : residual[j];
    }
    return residual;
  }

  /**
   * Adds the multipliers of the fixed variables, which Ipopt has taken out of the problem.
   *
   * @param withObjective false for multipliers that balance the constraints' gradients alone
   */
  Multipliers withFixed(Multipliers multipliers, boolean withObjective) {
    if (problem.freeCount() == x.length) {
      return multipliers;
    }
    double[] forces =
        plusJacobianTimes(
            multipliers.constraints(), withObjective ? gradient().clone() : new double[x.length]);
    Multipliers all = multipliers.times(1);
    for (int j = 0; j < x.length; j++) {
      if (problem.isFixed(j)) {
        all.lower()[j] = sense * forces[j] < 0 ? 0 : forces[j];
        all.upper()[j] = sense * forces[j] >= 0 ? 0 : -forces[j];
      }
    }
    return all;
  }
}
