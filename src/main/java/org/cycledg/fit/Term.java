package org.cycledg.fit;

/**
 * A batch of like residuals: one summand of an {@link Objective}. A new term needs only its size,
 * weights and {@link #linearize}. The other methods are called once a batch, so a term that is hot
 * can replace them with its own loops.
 */
public interface Term {
  /** The number of residuals. */
  int size();

  /** The factor of a residual's square. */
  double weight(int residual);

  /**
   * Returns a residual's error, and adds its derivatives to an empty row. It names the same blocks
   * at every x.
   */
  double linearize(int residual, double[] x, Row row);

  /** Adds a residual's blocks to an empty row. Its derivatives may be left unset. */
  default void addPattern(int residual, double[] x, Row row) {
    linearize(residual, x, row);
  }

  /** If not, it is a constraint: no loss weakens it, and no statistic counts it. */
  default boolean isMeasurement() {
    return true;
  }

  /** Whether a residual is a mere lower bound, which says nothing of the noise. */
  default boolean isLowerBound(int residual) {
    return false;
  }

  /** Returns the cost, and adds its gradient. The row is scratch space. */
  default double addCost(double[] x, LossFunction loss, double[] gradient, Row row) {
    double cost = 0;
    for (int i = 0; i < size(); i++) {
      double error = linearize(i, x, row.clear());
      double square = weight(i) * error * error;
      cost += loss.cost(square);
      row.addTo(gradient, weight(i) * loss.reweighting(square) * error);
    }
    return cost;
  }

  /** Adds about the Hessian's diagonal, the same for all axes of a block. */
  default void addDiagonal(double[] x, double[] diagonal, Row row) {
    for (int i = 0; i < size(); i++) {
      linearize(i, x, row.clear());
      row.addMeanSquaresTo(diagonal, weight(i));
    }
  }

  /** Adds the Gauss-Newton blocks J^T W J, reweighted if the loss is no square. */
  default void addBlocks(double[] x, LossFunction loss, NormalMatrix matrix, Row row) {
    for (int i = 0; i < size(); i++) {
      double error = linearize(i, x, row.clear());
      matrix.add(row, weight(i) * loss.reweighting(weight(i) * error * error));
    }
  }
}
