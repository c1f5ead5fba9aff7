package org.cycledg.fit;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.cycledg.linalg.BlockMatrix;
import org.cycledg.linalg.Cholesky;
import org.cycledg.linalg.Elimination;
import org.cycledg.linalg.FrontKernel;
import org.cycledg.linalg.SelectedInverse;
import org.jspecify.annotations.Nullable;

/**
 * An objective's Gauss-Newton matrix J^T W J, sparse by blocks, with its Cholesky factor. A fixed
 * unknown has the row and column of the identity. Its long computations throw {@link
 * CancellationException} when the objective's deadline passes.
 */
public final class NormalMatrix implements LevenbergMarquardt.LinearSolver {
  /** The flops of a factorization that take as long as one unit of {@link WorkBudget#work}. */
  static final double FLOPS_PER_UNIT = 20;

  /** The work per measurement of assembling the matrix. */
  private static final long ASSEMBLY_WORK = 10;

  /** A pivot below this share of its block's trace is rounding: sd 300,000 times the others'. */
  private static final double DEPENDENT = 1e-11;

  /** The work per measurement of finding an elimination order. */
  private static final long PLANNING_WORK = 30;

  private final Objective objective;
  private final Unknowns unknowns;
  private final int dimension;
  private final BlockPairs pairs = new BlockPairs();
  private final Elimination plan;
  private @Nullable BlockMatrix blocks;
  private @Nullable Cholesky cholesky;
  private boolean factored;

  /** Plans the factorization. Any x serves. */
  public NormalMatrix(Objective objective, double[] x) {
    this.objective = objective;
    unknowns = objective.unknowns;
    dimension = unknowns.dimension();
    Row row = new Row(dimension);
    for (int i = 0; i < objective.residuals; i++) {
      objective.pattern(i, x, row);
      for (int a = 0; a < row.size; a++) {
        for (int b = a + 1; b < row.size; b++) {
          if (!unknowns.pinned()[row.blocks[a]] && !unknowns.pinned()[row.blocks[b]]) {
            pairs.indexOf(row.blocks[a], row.blocks[b]);
          }
        }
      }
    }
    plan =
        new Elimination(
            pairs.first.toArray(),
            pairs.second.toArray(),
            unknowns.pinned(),
            dimension,
            objective.budget);
    objective.budget.spend(PLANNING_WORK * objective.measurements);
  }

  /** Of one factorization. No storage is taken before the first. */
  public double flops() {
    return plan.flops();
  }

  /** The same in units of {@link WorkBudget#work}. */
  public double work() {
    return flops() / FLOPS_PER_UNIT;
  }

  private BlockMatrix blocks() {
    if (blocks == null) {
      blocks = new BlockMatrix(plan);
    }
    return blocks;
  }

  private Cholesky cholesky() {
    if (cholesky == null) {
      cholesky = new Cholesky(plan, FrontKernel.JAVA, objective.budget);
    }
    return cholesky;
  }

  /** Sets the matrix to the objective's at x. */
  public void assemble(double[] x) {
    Arrays.fill(blocks().diagonal, 0);
    Arrays.fill(blocks().coupling, 0);
    objective.addBlocks(x, this);
    setFixedRows(1);
  }

  /** Adds weight x row^T row. */
  public void add(Row row, double weight) {
    BlockMatrix matrix = blocks();
    for (int a = 0; a < row.size && !row.slack; a++) {
      for (int b = 0; b < row.size && !unknowns.pinned()[row.blocks[a]]; b++) {
        if (a == b) {
          addProduct(row, a, a, weight, matrix.diagonal, row.blocks[a]);
        } else if (isStored(row, a, b)) {
          addProduct(
              row, a, b, -weight, matrix.coupling, pairs.indexOf(row.blocks[a], row.blocks[b]));
        }
      }
    }
  }

  /** Of the two blocks between free a and another, whether the one with a's rows is kept. */
  private boolean isStored(Row row, int a, int b) {
    return !unknowns.pinned()[row.blocks[b]] && plan.precedes(row.blocks[a], row.blocks[b]);
  }

  private void addProduct(Row row, int a, int b, double weight, double[] target, int block) {
    int at = block * dimension * dimension;
    for (int k = 0; k < dimension; k++) {
      double factor = weight * row.derivatives[a * dimension + k];
      for (int l = 0; l < dimension; l++) {
        target[at++] += factor * row.derivatives[b * dimension + l];
      }
    }
  }

  /** A zero distance holds the row's two blocks together in every direction. */
  void addCoincidence(Row row, double weight) {
    for (int axis = 0; axis < dimension; axis++) {
      for (int k = 0; k < dimension; k++) {
        row.derivatives[k] = k == axis ? 1 : 0;
        row.derivatives[dimension + k] = -row.derivatives[k];
      }
      add(row, weight);
    }
  }

  private void setFixedRows(double diagonal) {
    if (unknowns.fixed().length == 0) {
      return;
    }
    boolean[] fixed = unknowns.isFixed();
    for (int v = 0; v < unknowns.blocks(); v++) {
      mask(blocks().diagonal, v, fixed, v, v);
    }
    for (int e = 0; e < pairs.first.size(); e++) {
      int u = pairs.first.get(e);
      int v = pairs.second.get(e);
      mask(blocks().coupling, e, fixed, plan.precedes(u, v) ? u : v, plan.precedes(u, v) ? v : u);
    }
    for (int i : unknowns.fixed()) {
      blocks().diagonal[i * dimension + i % dimension] = diagonal;
    }
  }

  private void mask(double[] values, int block, boolean[] fixed, int rows, int columns) {
    for (int k = 0; k < dimension; k++) {
      for (int l = 0; l < dimension; l++) {
        if (fixed[rows * dimension + k] || fixed[columns * dimension + l]) {
          values[(block * dimension + k) * dimension + l] = 0;
        }
      }
    }
  }

  @Override
  public boolean factor(double[] x, double shift) {
    objective.budget.iterate((long) work() + ASSEMBLY_WORK * objective.measurements);
    assemble(x);
    for (int v = 0; v < unknowns.blocks(); v++) {
      blocks().shift(v, shift);
    }
    factored = cholesky().factor(blocks());
    return factored;
  }

  /** Whether {@link #factor} has left a factor. */
  boolean isFactored() {
    return factored;
  }

  /** Factors the matrix as it is, and returns its nullity. Dependent unknowns are held at zero. */
  public int factorSemidefinite() {
    double[] floors = new double[unknowns.size()];
    boolean[] fixed = unknowns.isFixed();
    for (int v = 0; v < unknowns.blocks(); v++) {
      double trace = 0;
      for (int i = v * dimension; i < (v + 1) * dimension; i++) {
        trace += fixed[i] ? 0 : blocks().diagonal[i * dimension + i % dimension];
      }
      for (int i = v * dimension; i < (v + 1) * dimension; i++) {
        floors[i] = fixed[i] ? 0 : DEPENDENT * trace;
      }
    }
    return cholesky().factorSemidefinite(blocks(), floors);
  }

  /** After {@link #factorSemidefinite}: a random motion that no residual notices. */
  public double[] nullVector(SplittableRandom random) {
    return cholesky().nullVector(random);
  }

  /** Overwrites a right-hand side with the solution, which is zero where x is fixed. */
  @Override
  public void solve(double[] vector) {
    unknowns.zeroFixed(vector);
    cholesky().solve(vector);
  }

  /**
   * After {@link #factorSemidefinite}: replaces the matrix's blocks by its inverse's. The factor
   * stays.
   */
  public void invert() {
    SelectedInverse.compute(cholesky(), blocks());
    setFixedRows(0);
  }

  /** A copy of the diagonal blocks, each row by row. */
  public double[] diagonalBlocks() {
    return blocks().diagonal.clone();
  }

  /** The product row M row^T with the blocks M that the matrix holds now. */
  public double quadraticForm(Row row) {
    double sum = 0;
    for (int a = 0; a < row.size; a++) {
      for (int b = 0; b < row.size && !unknowns.pinned()[row.blocks[a]]; b++) {
        if (a == b) {
          sum += product(row, a, a, blocks().diagonal, row.blocks[a]);
        } else if (isStored(row, a, b)) {
          sum -=
              2
                  * product(
                      row, a, b, blocks().coupling, pairs.indexOf(row.blocks[a], row.blocks[b]));
        }
      }
    }
    return sum;
  }

  private double product(Row row, int a, int b, double[] values, int block) {
    double sum = 0;
    int at = block * dimension * dimension;
    for (int k = 0; k < dimension; k++) {
      for (int l = 0; l < dimension; l++) {
        sum +=
            row.derivatives[a * dimension + k] * values[at++] * row.derivatives[b * dimension + l];
      }
    }
    return sum;
  }
}
