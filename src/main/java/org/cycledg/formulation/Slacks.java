package org.cycledg.formulation;

import org.cycledg.graph.DistanceGraph;
import org.cycledg.ipopt.KktMatrix;

/**
 * Eliminates each edge's two slacks and its length row from a Newton system: step 1 of the
 * derivation in docs/formulations.md, whose names these are. The length rows come first, and the
 * Jacobian has the slacks' entries at the slacks' own indices.
 */
final class Slacks {
  private final int m;
  private final int sPlus;
  private final int sMinus;
  private final double[] inverseA;
  private final double[] inverseB;
  private final double[] rho;
  private double[] jacobian = {};

  /** The stiffness of each edge along its length row's gradient. */
  final double[] inverseG;

  Slacks(int edges, int sPlus) {
    m = edges;
    this.sPlus = sPlus;
    sMinus = sPlus + m;
    inverseA = new double[m];
    inverseB = new double[m];
    inverseG = new double[m];
    rho = new double[m];
  }

  /**
   * Adds an edge's slacks, their cost and its length row to an export. The row lacks its formula.
   */
  static NlProgram.Function export(
      NlProgram program, DistanceGraph graph, int e, String ends, int sPlus) {
    int plus = sPlus + e;
    int minus = plus + graph.edges;
    program.declare(plus, "sPlus[" + ends + "]", 0, Double.POSITIVE_INFINITY);
    program.declare(minus, "sMinus[" + ends + "]", 0, Double.POSITIVE_INFINITY);
    program
        .objective
        .plus(Math.sqrt(graph.weight[e]), plus)
        .plus(Math.sqrt(graph.weight[e]), minus);
    return program
        .constraint(
            "length[" + ends + "]",
            graph.lower[e] * graph.lower[e],
            graph.upper[e] * graph.upper[e])
        .plus(-1, plus)
        .plus(1, minus);
  }

  /** False if a slack has no barrier term. */
  boolean factor(KktMatrix matrix) {
    jacobian = matrix.jacobian();
    double[] diagonal = matrix.diagonal();
    for (int e = 0; e < m; e++) {
      if (!(diagonal[sPlus + e] > 0 && diagonal[sMinus + e] > 0)) {
        return false;
      }
      inverseA[e] = 1 / diagonal[sPlus + e];
      inverseB[e] = 1 / diagonal[sMinus + e];
      double sigma = jacobian[sMinus + e];
      double g = sigma * sigma * (inverseA[e] + inverseB[e]) - matrix.constraintDiagonal()[e];
      inverseG[e] = 1 / g;
    }
    return true;
  }

  /** Returns rho / g: that multiple of the row's gradient joins the right-hand side. */
  double eliminate(int e, double[] primal, double[] dual) {
    double slacks = primal[sPlus + e] * inverseA[e] - primal[sMinus + e] * inverseB[e];
    rho[e] = dual[e] + jacobian[sMinus + e] * slacks;
    return rho[e] * inverseG[e];
  }

  /** Sets the steps of the slacks and the multiplier from the row's gradient times the step. */
  void recover(int e, double stretch, double[] primal, double[] dual) {
    double lambda = (stretch - rho[e]) * inverseG[e];
    double pull = jacobian[sMinus + e] * lambda;
    dual[e] = lambda;
    primal[sPlus + e] = (primal[sPlus + e] + pull) * inverseA[e];
    primal[sMinus + e] = (primal[sMinus + e] - pull) * inverseB[e];
  }
}
