package org.cycledg.formulation;

import java.util.Arrays;
import org.cycledg.ipopt.KktMatrix;
import org.cycledg.ipopt.KktSolver;
import org.cycledg.linalg.BlockMatrix;
import org.cycledg.linalg.Cholesky;
import org.cycledg.linalg.Elimination;
import org.cycledg.linalg.FrontKernel;

/**
 * Solves the Newton system of {@link EdgeFormulation} by a Cholesky factorization. Translations are
 * eigenvectors of the Hessian plus delta I, so the centroid rows decide that part of a step alone.
 */
final class EdgeKkt implements KktSolver {
  /** Below this share of the largest diagonal entry, rounding hides the eigenvalue delta. */
  private static final double NEGLIGIBLE_DELTA = 1e-11;

  private final EdgeLayout layout;
  private final int dimension;
  private final BlockMatrix matrix;
  private final Cholesky cholesky;
  private final int[] lastOfGroup;
  private final double[] meanForce;
  private final double[] meanStep;
  private double delta;

  EdgeKkt(EdgeLayout layout, Elimination plan) {
    this.layout = layout;
    dimension = layout.dimension;
    matrix = new BlockMatrix(plan);
    cholesky = new Cholesky(plan, FrontKernel.LAPACK);
    lastOfGroup = new int[layout.groupSize.length];
    for (int v = 0; v < layout.free; v++) {
      if (layout.group[v] >= 0) {
        lastOfGroup[layout.group[v]] = v;
      }
    }
    meanForce = new double[lastOfGroup.length * dimension];
    meanStep = new double[meanForce.length];
  }

  @Override
  public Outcome factor(KktMatrix kkt) {
    delta = kkt.diagonal()[0];
    if (!allEqual(kkt.diagonal(), delta)
        || !allEqual(kkt.constraintDiagonal(), 0)
        || !allEqual(kkt.jacobian(), 1)) {
      return Outcome.DECLINED;
    }
    double[] hessian = kkt.hessian();
    double largest = 0;
    int at = 0;
    for (int v = 0; v < layout.free; v++) {
      int corner = v * dimension * dimension;
      for (int k = 0; k < dimension; k++) {
        for (int l = 0; l <= k; l++) {
          matrix.diagonal[corner + k * dimension + l] = hessian[at];
          matrix.diagonal[corner + l * dimension + k] = hessian[at++];
        }
        largest = Math.max(largest, hessian[at - 1]);
      }
      matrix.shift(v, delta);
    }
    for (int i = 0; i < matrix.coupling.length; i++) {
      matrix.coupling[i] = -hessian[at + i];
    }
    if (delta <= NEGLIGIBLE_DELTA * largest) {
      // A spring on one vertex carries no force, since the forces that we solve for sum to zero.
      for (int v : lastOfGroup) {
        matrix.shift(v, largest);
      }
    }
    return cholesky.factor(matrix) ? Outcome.FACTORED : Outcome.WRONG_INERTIA;
  }

  private static boolean allEqual(double[] values, double expected) {
    for (double value : values) {
      if (value != expected) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void solve(double[] primal, double[] dual) {
    means(primal, meanForce);
    subtract(meanForce, primal);
    cholesky.solve(primal);
    means(primal, meanStep);
    for (int i = 0; i < dual.length; i++) {
      double translation = dual[i] / layout.groupSize[i / dimension];
      meanStep[i] -= translation;
      dual[i] = meanForce[i] - delta * translation;
    }
    subtract(meanStep, primal);
  }

  private void means(double[] x, double[] means) {
    Arrays.fill(means, 0);
    for (int v = 0; v < layout.free; v++) {
      int group = layout.group[v];
      for (int k = 0; k < dimension && group >= 0; k++) {
        means[group * dimension + k] += x[v * dimension + k] / layout.groupSize[group];
      }
    }
  }

  private void subtract(double[] byGroup, double[] x) {
    for (int v = 0; v < layout.free; v++) {
      int group = layout.group[v];
      for (int k = 0; k < dimension && group >= 0; k++) {
        x[v * dimension + k] -= byGroup[group * dimension + k];
      }
    }
  }
}
