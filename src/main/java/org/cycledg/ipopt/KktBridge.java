package org.cycledg.ipopt;

import org.cycledg.jni.Shim;

/** Moves Newton systems between native memory and a {@link KktSolver}. */
final class KktBridge {
  private final KktSolver solver;
  private final KktMatrix matrix;
  private final double[] primal;
  private final double[] dual;

  KktBridge(Problem problem, KktSolver solver) {
    this.solver = solver;
    primal = new double[problem.variableCount()];
    dual = new double[problem.constraintCount()];
    matrix =
        new KktMatrix(
            new double[problem.hessianSparsity.size()],
            new double[primal.length],
            new double[problem.jacobianSparsity.size()],
            new double[dual.length]);
  }

  /** Returns the shim's {@code KktOutcome}. */
  int factor(long hessian, long diagonal, long jacobian, long constraintDiagonal) {
    copyIfChanged(hessian, matrix.hessian());
    copyIfChanged(diagonal, matrix.diagonal());
    copyIfChanged(jacobian, matrix.jacobian());
    copyIfChanged(constraintDiagonal, matrix.constraintDiagonal());
    return switch (solver.factor(matrix)) {
      case FACTORED -> 0;
      case WRONG_INERTIA -> 1;
      case SINGULAR -> 2;
      case DECLINED -> 3;
    };
  }

  /** Returns whether the solution is finite. */
  boolean solve(long primalAddress, long dualAddress) {
    Shim.copyIn(primalAddress, primal, primal.length);
    Shim.copyIn(dualAddress, dual, dual.length);
    solver.solve(primal, dual);
    return Shim.copyOut(primal, primalAddress, primal.length) < 0
        && Shim.copyOut(dual, dualAddress, dual.length) < 0;
  }

  private static void copyIfChanged(long address, double[] values) {
    if (address != 0) {
      Shim.copyIn(address, values, values.length);
    }
  }
}
