package org.cycledg.formulation;

import java.util.List;
import org.cycledg.ipopt.Problem;

/** A nonlinear program whose variables stand for positions. Threads can share one. */
public interface Formulation {
  /** The program, with or without the KKT solver that exploits its structure. */
  Problem problem(boolean condensed);

  /** The variables that stand for these positions. */
  double[] variablesAt(double[] positions);

  /** The positions that these variables stand for. */
  double[] positionsOf(double[] variables);

  /**
   * The same program in the Euclidean norm, for other solvers. Its names use the vertices' labels.
   */
  NlProgram export(List<String> labels);
}
