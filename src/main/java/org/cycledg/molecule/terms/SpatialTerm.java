package org.cycledg.molecule.terms;

import org.cycledg.fit.LossFunction;
import org.cycledg.fit.RangeKernels;
import org.cycledg.fit.Row;
import org.cycledg.fit.Term;

/**
 * A constraint on points in space that states its derivatives once, as a gradient. It serves
 * descents and annealing; its rows cost time in proportion to all the unknowns.
 */
public abstract class SpatialTerm implements Term {
  /**
   * Returns a residual's error. Adds the gradient of its cost, if its weight and the loss are
   * these.
   */
  protected abstract double addResidual(
      int residual, double[] x, double weight, LossFunction loss, double[] gradient);

  @Override
  public boolean isMeasurement() {
    return false;
  }

  @Override
  public double addCost(double[] x, LossFunction loss, double[] gradient, Row row) {
    double cost = 0;
    for (int i = 0; i < size(); i++) {
      double error = addResidual(i, x, weight(i), loss, gradient);
      cost += error == 0 ? 0 : loss.cost(weight(i) * error * error);
    }
    return cost;
  }

  @Override
  public final double linearize(int residual, double[] x, Row row) {
    double[] gradient = new double[x.length];
    double error = addResidual(residual, x, 1, LossFunction.SQUARES, gradient);
    for (int i = 0; i < x.length; i++) {
      if (gradient[i] != 0) {
        row.add(i, gradient[i] / error);
      }
    }
    row.setSlack(error == 0);
    return error;
  }

  /** None: such terms are soft beside the bonds that they come with. */
  @Override
  public void addDiagonal(double[] x, double[] diagonal, Row row) {}

  /** The derivative of a residual's cost by its error. */
  static double slope(double error, double weight, LossFunction loss) {
    return weight * error * loss.reweighting(weight * error * error);
  }

  static double excess(double value, double lower, double upper) {
    return value > upper ? value - upper : value < lower ? value - lower : 0;
  }

  /** Adds the gradient of half a squared distance, times a factor. u and v are offsets in x. */
  static void pull(double[] x, int u, int v, double factor, double[] gradient) {
    for (int k = 0; k < 3; k++) {
      double force = factor * (x[u + k] - x[v + k]);
      gradient[u + k] += force;
      gradient[v + k] -= force;
    }
  }

  static double square(double[] x, int u, int v) {
    double dx = x[u] - x[v];
    double dy = x[u + 1] - x[v + 1];
    double dz = x[u + 2] - x[v + 2];
    return dx * dx + dy * dy + dz * dz + RangeKernels.TINY;
  }
}
