package org.cycledg.search;

import org.cycledg.graph.DistanceGraph;
import org.cycledg.linalg.BlockMatrix;
import org.cycledg.linalg.Cholesky;
import org.cycledg.linalg.Elimination;
import org.cycledg.linalg.FrontKernel;
import org.cycledg.linalg.Vectors;

/**
 * Damped Gauss-Newton steps on a stress, reweighted if its penalty is no square, by sparse Cholesky
 * factorization.
 */
final class LevenbergMarquardt {
  /** So many flops of a factorization take as long as one unit of {@link Effort#work}. */
  static final double FLOPS_A_UNIT = 20;

  private static final int MAX_STEPS = 100;

  private final Stress stress;
  private final DistanceGraph graph;
  private final BlockMatrix matrix;
  private final Cholesky cholesky;
  private final long workAStep;

  LevenbergMarquardt(Stress stress, Elimination plan) {
    this.stress = stress;
    graph = stress.graph;
    matrix = new BlockMatrix(plan);
    cholesky = new Cholesky(plan, FrontKernel.JAVA);
    workAStep = (long) (plan.flops() / FLOPS_A_UNIT) + 10L * graph.edges;
  }

  /** Improves x in place. */
  void minimize(double[] x, Goal goal) {
    double[] gradient = new double[x.length];
    double[] trialGradient = new double[x.length];
    double[] step = new double[x.length];
    double[] trial = new double[x.length];
    double cost = stress.evaluate(x, gradient);
    // Damping in proportion to the errors keeps the convergence quadratic on flexible graphs.
    double caution = 0.01;
    for (int i = 0; i < MAX_STEPS && caution < 1e6 && !stress.effort.isOver(); i++) {
      stress.effort.iterate(workAStep);
      linearize(x, caution * Math.sqrt(cost / graph.edges) + 1e-12);
      if (!cholesky.factor(matrix)) {
        caution *= 100;
        continue;
      }
      System.arraycopy(gradient, 0, step, 0, x.length);
      cholesky.solve(step);
      double trialCost = cost;
      double length = 2;
      while (!(trialCost < cost) && length > 0.1) {
        length /= 2;
        Vectors.add(x, -length, step, trial);
        trialCost = stress.evaluate(trial, trialGradient);
      }
      caution *= length == 1 ? 0.25 : 2 / length;
      if (trialCost < cost) {
        System.arraycopy(trial, 0, x, 0, x.length);
        System.arraycopy(trialGradient, 0, gradient, 0, x.length);
        if (goal.isMet(stress, x, cost, trialCost)) {
          return;
        }
        cost = trialCost;
      }
    }
  }

  /** J^T W J plus damping. An edge within its interval has no stiffness. */
  private void linearize(double[] x, double damping) {
    int dimension = graph.dimension;
    for (int e = 0; e < graph.edges; e++) {
      int u = graph.tail[e] * dimension;
      int v = graph.head[e] * dimension;
      double squared = EdgeKernels.squaredDistance(x, u, v, dimension) + 1e-200;
      double error = graph.excess(e, Math.sqrt(squared));
      double weight = graph.weight[e] * stress.penalty.stiffness(graph.weight[e] * error * error);
      double factor = error == 0 && !graph.isExact(e) ? 0 : weight / squared;
      // A zero distance holds its ends together in every direction.
      double isotropic = graph.upper[e] == 0 ? weight : 0;
      int at = e * dimension * dimension;
      for (int k = 0; k < dimension; k++) {
        double row = isotropic > 0 ? 0 : factor * (x[u + k] - x[v + k]);
        for (int l = 0; l < dimension; l++) {
          matrix.coupling[at++] = row * (x[u + l] - x[v + l]) + (k == l ? isotropic : 0);
        }
      }
    }
    matrix.sumCouplingsIntoDiagonal();
    for (int v = 0; v < graph.vertices; v++) {
      matrix.shift(v, damping);
    }
  }
}
