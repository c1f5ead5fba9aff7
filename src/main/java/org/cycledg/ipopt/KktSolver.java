package org.cycledg.ipopt;

/**
 * Solves Ipopt's Newton systems by exploiting a problem's structure:
 *
 * <pre>
 * [ hessian + diag(diagonal)   jacobian^T               ] [ primal ]
 * [ jacobian                   diag(constraintDiagonal) ] [ dual   ] = right-hand side
 * </pre>
 *
 * Rows are in the problem's own order, and the slacks of inequalities are already eliminated. The
 * values include Ipopt's scaling. MUMPS takes over when the Hessian is approximated, or when Ipopt
 * has removed fixed variables, which {@code fixed_variable_treatment=relax_bounds} prevents.
 */
public interface KktSolver {
  /** What became of a factorization. */
  enum Outcome {
    /** The matrix has a positive eigenvalue for each variable and a negative one for each row. */
    FACTORED,
    /** It has too many negative eigenvalues. Ipopt adds to the diagonal and asks again. */
    WRONG_INERTIA,
    /** It is singular. Ipopt perturbs both diagonals and asks again. */
    SINGULAR,
    /** MUMPS should solve this system. */
    DECLINED
  }

  /** The matrix keeps its values until the next call. */
  Outcome factor(KktMatrix matrix);

  /** Overwrites a right-hand side with the solution for the matrix factored last. */
  void solve(double[] primal, double[] dual);
}
