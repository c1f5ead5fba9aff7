package org.cycledg.assess;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.cycledg.adjust.Datum;
import org.cycledg.adjust.LeastSquaresProblem;
import org.cycledg.fit.NormalMatrix;
import org.cycledg.fit.Objective;
import org.cycledg.fit.Row;
import org.cycledg.fit.Term;
import org.cycledg.fit.Unknowns;
import org.cycledg.linalg.Vectors;
import org.cycledg.model.Instance;

/**
 * The entries of the inverse normal matrix that the statistics need, from its sparse factor. Times
 * the variance of unit weight, they are covariances.
 */
final class Cofactors {
  /**
   * A null vector is about 1 where it is free; an entry below this is left by the small pivot that
   * was taken for zero.
   */
  private static final double STILL = 1e-4;

  /** A rigid motion of length 1 that is shorter than this on the points kept does not move them. */
  private static final double NO_MOTION = 1e-6;

  private final LeastSquaresProblem problem;
  private final Objective pinned;
  private final NormalMatrix matrix;
  private final boolean framed;
  private List<double[]> motions;
  private int rank;
  private double[] normalBlocks = {};

  Cofactors(LeastSquaresProblem problem, double[] x) {
    this.problem = problem;
    Instance instance = problem.normalized.instance;
    framed = !instance.frame().isEmpty();
    motions = framed ? List.of() : RigidMotions.of(problem, x);
    boolean[] fixed = problem.objective().unknowns.isFixed();
    for (int i : framed ? Datum.framed(instance) : RigidMotions.pins(problem.graph, motions)) {
      fixed[i] = true;
    }
    pinned =
        new Objective(
            Unknowns.of(problem.graph.dimension, fixed),
            problem.objective().terms.stream().filter(Term::isMeasurement).toList(),
            problem.budget);
    matrix = new NormalMatrix(pinned, x);
  }

  /** The work of one factorization. */
  double work() {
    return matrix.work();
  }

  /** Whether an unknown is held by an anchor or by the frame. */
  boolean[] held() {
    return (framed ? pinned : problem.objective()).unknowns.isFixed();
  }

  /** Linearizes the included measurements at x. */
  void update(double[] x) {
    problem.budget.pass();
    motions = framed ? motions : RigidMotions.of(problem, x);
    matrix.assemble(x);
    if (!problem.normalized.instance.instrumentErrors().isEmpty()) {
      normalBlocks = matrix.diagonalBlocks();
    }
    rank = pinned.unknowns.freeCount() - matrix.factorSemidefinite();
    matrix.invert();
  }

  /** Whether the network has rigid motions, and so the minimum-trace datum. */
  boolean isFree() {
    return !motions.isEmpty();
  }

  int rank() {
    return rank;
  }

  /** The cofactor of a measurement's fitted value. */
  double of(Row row) {
    return matrix.quadraticForm(row);
  }

  /** The diagonal blocks of the normal matrix; kept only if instrument errors are fitted. */
  double[] normalBlocks() {
    return normalBlocks;
  }

  /** The cofactors of one unknown with all. */
  double[] column(int unknown) {
    double[] column = new double[pinned.unknowns.size()];
    column[unknown] = 1;
    matrix.solve(column);
    return column;
  }

  /** For each unknown, whether it can change while no measurement does. */
  boolean[] loose() {
    boolean[] loose = new boolean[pinned.unknowns.size()];
    if (rank < pinned.unknowns.freeCount()) {
      double[] motion = matrix.nullVector(new SplittableRandom(1));
      for (int i = 0; i < loose.length; i++) {
        loose[i] = !(Math.abs(motion[i]) <= STILL);
      }
    }
    return loose;
  }

  /**
   * Each vertex's block. A free network gets the minimum-trace datum of the vertices not left out.
   */
  double[] blocks(boolean[] leftOut) {
    int dimension = problem.graph.dimension;
    double[] blocks = matrix.diagonalBlocks();
    List<double[]> basis = new ArrayList<>();
    for (double[] motion : motions) {
      double[] part = motion.clone();
      for (int i = 0; i < leftOut.length * dimension; i++) {
        part[i] = leftOut[i / dimension] ? 0 : part[i];
      }
      Vectors.extendBasis(basis, part, NO_MOTION);
    }
    // The S-transformation (I - G G^T) Q (I - G G^T) is Q - G H^T - H G^T,
    // with H = Q G - G (G^T Q G) / 2.
    for (double[] g : basis) {
      double[] solved = g.clone();
      matrix.solve(solved);
      double[] h = solved.clone();
      for (double[] other : basis) {
        Vectors.add(h, -Vectors.dot(other, solved) / 2, other, h);
      }
      for (int i = 0; i < leftOut.length * dimension; i++) {
        for (int l = 0; l < dimension; l++) {
          int j = i - i % dimension + l;
          blocks[i * dimension + l] -= g[i] * h[j] + h[i] * g[j];
        }
      }
    }
    return blocks;
  }
}
