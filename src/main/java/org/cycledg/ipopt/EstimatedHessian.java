package org.cycledg.ipopt;

/**
 * The Lagrangian's Hessian by differences of its gradient. L-BFGS stalls in a narrow valley, where
 * Newton's method with this finishes in a few steps. It belongs to one solve.
 */
final class EstimatedHessian implements HessianFunction {
  /** One evaluation takes two gradients per variable, which is too slow beyond this many. */
  static final int MAX_VARIABLES = 200;

  private final int n;
  private final VectorFunction differences;
  private final double[] dense;
  private double objectiveFactor;
  private double[] multipliers = {};

  /** Its entries are those of {@link Sparsity#lowerTriangle}. */
  EstimatedHessian(Problem problem, Scaling typical) {
    n = problem.variableCount();
    dense = new double[n * n];
    double[] rowFactors = new double[n];
    for (int j = 0; j < n; j++) {
      rowFactors[j] = typical.objective() * typical.size(j);
    }
    VectorFunction gradient =
        (x, values) -> {
          Evaluation point = new Evaluation(problem, 1, x, true);
          double[] sum = point.plusJacobianTimes(multipliers, new double[n]);
          for (int j = 0; j < n; j++) {
            values[j] = sum[j] + objectiveFactor * point.gradient()[j];
          }
        };
    differences =
        new FiniteDifferences(gradient, n, Sparsity.dense(n, n), problem.domain())
            .scaledBy(typical.variables(), rowFactors);
  }

  @Override
  public void evaluate(double[] x, double objectiveFactor, double[] multipliers, double[] values) {
    this.objectiveFactor = objectiveFactor;
    this.multipliers = multipliers;
    differences.evaluate(x, dense);
    int entry = 0;
    for (int row = 0; row < n; row++) {
      for (int column = 0; column <= row; column++) {
        values[entry++] = (dense[row * n + column] + dense[column * n + row]) / 2;
      }
    }
  }
}
