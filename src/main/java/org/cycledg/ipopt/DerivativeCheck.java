package org.cycledg.ipopt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Compares a problem's derivatives with finite differences. It works on dense matrices, and so
 * finds entries that a sparsity lacks too; use it on a small case of a large model.
 */
public final class DerivativeCheck {
  /** The {@link Mismatch#function} that stands for the objective. */
  public static final int OBJECTIVE = -1;

  private static final int MAX_ENTRIES = 4_000_000;

  /**
   * A derivative that disagrees with its estimate. One that a sparsity lacks is given as 0.
   *
   * @param function a constraint's index, or {@link #OBJECTIVE}
   * @param variable the variable that it is taken by
   * @param secondVariable for a second derivative, the other variable, at most the first; else -1
   * @param given the problem's own value
   * @param estimate the finite difference
   */
  public record Mismatch(
      int function, int variable, int secondVariable, double given, double estimate) {}

  private final Problem problem;
  private final int n;
  private final int functions;

  private DerivativeCheck(Problem problem) {
    this.problem = problem;
    n = problem.variableCount();
    functions = problem.constraintCount() + 1;
  }

  /** Checks with the tolerance 1e-5. */
  public static List<Mismatch> at(Problem problem, double[] x) {
    return at(problem, x, 1e-5);
  }

  /**
   * Returns the derivatives that are off by more than the tolerance, relative to the estimate where
   * that exceeds 1. Second derivatives are estimated from the first, so a function's are checked
   * only if those are right.
   *
   * @throws IllegalArgumentException if x does not suit the problem, or the problem is too large
   */
  public static List<Mismatch> at(Problem problem, double[] x, double tolerance) {
    problem.requirePoint(x);
    DerivativeCheck check = new DerivativeCheck(problem);
    if ((long) check.n * Math.max(check.n, check.functions) > MAX_ENTRIES) {
      throw new IllegalArgumentException(
          "the check needs dense matrices of at most " + MAX_ENTRIES + " entries");
    }
    return check.run(x.clone(), tolerance);
  }

  private List<Mismatch> run(double[] x, double tolerance) {
    List<Mismatch> found = new ArrayList<>();
    double[] slopes = estimate(this::values, functions, x);
    for (int f = OBJECTIVE; f < functions - 1; f++) {
      int function = f;
      int before = found.size();
      double[] gradient = new double[n];
      gradient(function, x, gradient);
      for (int i = 0; i < n; i++) {
        found.add(new Mismatch(function, i, -1, gradient[i], slopes[(function + 1) * n + i]));
      }
      dropAgreeing(found, before, tolerance);
      if (found.size() == before && problem.hessian != null) {
        double[] given = hessian(problem.hessian, function, x);
        double[] curvatures = estimate((point, values) -> gradient(function, point, values), n, x);
        for (int i = 0; i < n; i++) {
          for (int j = 0; j <= i; j++) {
            found.add(new Mismatch(function, i, j, given[i * n + j], curvatures[i * n + j]));
          }
        }
        dropAgreeing(found, before, tolerance);
      }
    }
    return List.copyOf(found);
  }

  private static void dropAgreeing(List<Mismatch> found, int from, double tolerance) {
    found
        .subList(from, found.size())
        .removeIf(
            m -> Math.abs(m.given - m.estimate) <= tolerance * Math.max(1, Math.abs(m.estimate)));
  }

  private double[] estimate(VectorFunction function, int rows, double[] x) {
    double[] values = new double[rows * n];
    new FiniteDifferences(function, rows, Sparsity.dense(rows, n), problem.xLower, problem.xUpper)
        .evaluate(x, values);
    return values;
  }

  /** The objective, then the constraints. */
  private void values(double[] x, double[] values) {
    double[] g = new double[functions - 1];
    problem.constraints.evaluate(x, g);
    values[0] = problem.objective.applyAsDouble(x);
    System.arraycopy(g, 0, values, 1, g.length);
  }

  private void gradient(int function, double[] x, double[] gradient) {
    if (function == OBJECTIVE) {
      problem.gradient.evaluate(x, gradient);
      return;
    }
    Sparsity sparsity = problem.jacobianSparsity;
    double[] entries = new double[sparsity.size()];
    problem.jacobian.evaluate(x, entries);
    Arrays.fill(gradient, 0);
    for (int i = 0; i < entries.length; i++) {
      gradient[sparsity.column(i)] += sparsity.row(i) == function ? entries[i] : 0;
    }
  }

  /** The lower triangle, in a dense matrix. */
  private double[] hessian(HessianFunction hessian, int function, double[] x) {
    Sparsity sparsity = problem.hessianSparsity;
    double[] multipliers = new double[functions - 1];
    Arrays.setAll(multipliers, row -> row == function ? 1 : 0);
    double[] entries = new double[sparsity.size()];
    hessian.evaluate(x, function == OBJECTIVE ? 1 : 0, multipliers, entries);
    double[] dense = new double[n * n];
    for (int i = 0; i < entries.length; i++) {
      int row = Math.max(sparsity.row(i), sparsity.column(i));
      dense[row * n + sparsity.row(i) + sparsity.column(i) - row] += entries[i];
    }
    return dense;
  }
}
