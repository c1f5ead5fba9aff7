package org.cycledg.ipopt;

/** A problem's parts as dense arrays, for tests in other packages. */
public record Exposed(Problem problem) {
  public double objective(double[] x) {
    return problem.objective.applyAsDouble(x);
  }

  public double[] gradient(double[] x) {
    return evaluate(problem.gradient, x, x.length);
  }

  public double[] constraints(double[] x) {
    return evaluate(problem.constraints, x, problem.constraintCount());
  }

  /** The same problem as callbacks without any derivative. */
  public Problem withValuesOnly() {
    return values().build();
  }

  /** The same problem as callbacks without a Hessian. */
  public Problem withFirstDerivativesOnly() {
    return values()
        .objective(problem.objective, problem.gradient)
        .jacobian(problem.jacobianSparsity, problem.jacobian)
        .build();
  }

  private Problem.Builder values() {
    return Problem.builder(problem.variableCount())
        .bounds(problem.xLower, problem.xUpper)
        .objective(problem.objective)
        .constraints(problem.gLower, problem.gUpper, problem.constraints);
  }

  public KktSolver kktSolver() {
    return problem.kktSolver.get();
  }

  public KktMatrix matrix(
      double[] x, double[] multipliers, double[] diagonal, double[] relaxation) {
    double[] hessian = new double[problem.hessianSparsity.size()];
    problem.hessian.evaluate(x, 1, multipliers, hessian);
    double[] jacobian = evaluate(problem.jacobian, x, problem.jacobianSparsity.size());
    return new KktMatrix(hessian, diagonal, jacobian, relaxation);
  }

  /** The matrix of {@link KktSolver}. */
  public double[][] dense(KktMatrix matrix) {
    int n = problem.variableCount();
    double[][] dense = new double[n + problem.constraintCount()][n + problem.constraintCount()];
    add(dense, problem.hessianSparsity, 0, matrix.hessian());
    add(dense, problem.jacobianSparsity, n, matrix.jacobian());
    for (int i = 0; i < dense.length; i++) {
      dense[i][i] += i < n ? matrix.diagonal()[i] : matrix.constraintDiagonal()[i - n];
    }
    return dense;
  }

  private static void add(double[][] dense, Sparsity sparsity, int firstRow, double[] values) {
    for (int i = 0; i < values.length; i++) {
      int row = firstRow + sparsity.row(i);
      dense[row][sparsity.column(i)] += values[i];
      dense[sparsity.column(i)][row] += row == sparsity.column(i) ? 0 : values[i];
    }
  }

  private static double[] evaluate(VectorFunction function, double[] x, int length) {
    double[] values = new double[length];
    function.evaluate(x, values);
    return values;
  }
}
