package org.cycledg.fit;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.cycledg.collect.IntList;
import org.cycledg.linalg.Vectors;

/**
 * An objective on a few blocks while all others stand still, minimized by dense algebra. Its time
 * depends only on the residuals at those blocks. Reusable, and belongs to one thread.
 */
public final class Subproblem {
  /**
   * A network that hangs on rough anchors turns into place along a curved valley, in short steps.
   */
  private static final int MAX_STEPS = 400;

  public final Components components;
  private final Objective objective;
  private final int dimension;
  private final boolean[] fixed;
  private final Row row;

  /** Each block's place in the selection, or -1. */
  private final int[] local;

  private final boolean[] taken;
  private final IntList residuals = new IntList();
  private final DenseSystem system = new DenseSystem();
  private int[] blocks = {};

  Subproblem(Objective objective, Components components) {
    this.objective = objective;
    this.components = components;
    dimension = objective.unknowns.dimension();
    fixed = objective.unknowns.isFixed();
    row = new Row(dimension);
    taken = new boolean[objective.residuals];
    local = new int[objective.unknowns.blocks()];
    Arrays.fill(local, -1);
  }

  /** The most blocks that are worth selecting. */
  public static int maxBlocks(int dimension) {
    return Math.max(1, Minimizer.MAX_DENSE_UNKNOWNS / dimension);
  }

  /** Chooses the blocks that the other methods work on, with all their residuals. */
  public void select(int... chosen) {
    for (int block : blocks) {
      local[block] = -1;
    }
    blocks = chosen;
    residuals.clear();
    for (int b = 0; b < blocks.length; b++) {
      local[blocks[b]] = b;
      for (int at = components.firstResidual[blocks[b]];
          at < components.firstResidual[blocks[b] + 1];
          at++) {
        if (!taken[components.incident[at]]) {
          taken[components.incident[at]] = true;
          residuals.add(components.incident[at]);
        }
      }
    }
    for (int i = 0; i < residuals.size(); i++) {
      taken[residuals.get(i)] = false;
    }
  }

  /**
   * Leaves a random sample of the selected measurements, as RANSAC does: as many as there are free
   * unknowns, or all but {@code mostDropped} if those are more. The next selection undoes it.
   */
  public void sample(int mostDropped, SplittableRandom random) {
    int[] all = residuals.toArray();
    int measured = (int) Arrays.stream(all).filter(i -> i < objective.measurements).count();
    int wanted = 0;
    for (int j = 0; j < blocks.length * dimension; j++) {
      wanted += fixed[unknown(j)] ? 0 : 1;
    }
    wanted = Math.max(wanted, measured - mostDropped);
    residuals.clear();
    for (int i : all) {
      if (i >= objective.measurements) {
        residuals.add(i);
      } else if (random.nextInt(measured--) < wanted) {
        residuals.add(i);
        wanted--;
      }
    }
  }

  private LossFunction lossOf(int residual) {
    return residual < objective.measurements ? objective.loss : LossFunction.SQUARES;
  }

  /** The cost of the selected residuals. */
  public double cost(double[] x) {
    return cost(x, Double.NaN);
  }

  /** Half the sum of their weighted squares, each measurement's capped; at NaN, their cost. */
  public double cost(double[] x, double cap) {
    double cost = 0;
    for (int r = 0; r < residuals.size(); r++) {
      int i = residuals.get(r);
      double error = objective.linearize(i, x, row);
      double square = objective.weight(i) * error * error;
      cost +=
          cap > 0 && i < objective.measurements
              ? Math.min(cap, square) / 2
              : lossOf(i).cost(square);
    }
    objective.budget.spend(residuals.size());
    return cost;
  }

  /** Improves the selected blocks of x in place. */
  public Termination minimize(double[] x, StoppingRule rule) {
    double[] packed = Vectors.gather(x, blocks, dimension);
    system.begin(x, packed.length);
    Termination reason =
        LevenbergMarquardt.minimize(system, system, packed, rule, MAX_STEPS, objective.budget);
    Vectors.scatter(packed, blocks, dimension, x);
    return reason;
  }

  private int unknown(int j) {
    return blocks[j / dimension] * dimension + j % dimension;
  }

  /** The cost and the normal equations of the selected unknowns, packed into a short vector. */
  private final class DenseSystem implements Differentiable, LevenbergMarquardt.LinearSolver {
    private double[] whole = {};
    private int order;

    /**
     * The upper triangles of the Gauss-Newton matrix at the last point evaluated, and of its
     * factor.
     */
    private double[] matrix = {};

    private double[] factor = {};
    private double[] evaluatedAt = {};
    private double largestError;

    void begin(double[] x, int size) {
      whole = x;
      order = size;
      if (evaluatedAt.length != order) {
        matrix = new double[order * order];
        factor = new double[order * order];
        evaluatedAt = new double[order];
      }
    }

    @Override
    public double evaluate(double[] packed, double[] gradient) {
      Vectors.scatter(packed, blocks, dimension, whole);
      System.arraycopy(packed, 0, evaluatedAt, 0, order);
      Arrays.fill(matrix, 0);
      Arrays.fill(gradient, 0);
      largestError = 0;
      double cost = 0;
      for (int r = 0; r < residuals.size(); r++) {
        int i = residuals.get(r);
        double error = objective.linearize(i, whole, row);
        double weight = objective.weight(i);
        double square = weight * error * error;
        largestError = Math.max(largestError, Math.abs(error));
        cost += lossOf(i).cost(square);
        for (int a = 0; a < row.size && !row.slack; a++) {
          if (local[row.blocks[a]] >= 0) {
            addRows(a, weight * lossOf(i).reweighting(square), error, gradient);
          }
        }
      }
      objective.budget.spend(residuals.size());
      return cost;
    }

    private void addRows(int a, double weight, double error, double[] gradient) {
      int first = local[row.blocks[a]] * dimension;
      for (int k = 0; k < dimension; k++) {
        double scaled =
            fixed[row.blocks[a] * dimension + k] ? 0 : weight * row.derivatives[a * dimension + k];
        gradient[first + k] += scaled * error;
        for (int b = 0; b < row.size; b++) {
          int column = local[row.blocks[b]] * dimension;
          for (int l = 0; l < dimension && column >= first; l++) {
            matrix[(first + k) * order + column + l] += scaled * row.derivatives[b * dimension + l];
          }
        }
      }
    }

    @Override
    public int measurements() {
      return Math.max(1, residuals.size());
    }

    @Override
    public double largestError(double[] packed) {
      return largestError;
    }

    /** Gaussian elimination. An infinite pivot holds a fixed unknown still. */
    @Override
    public boolean factor(double[] packed, double shift) {
      if (!Arrays.equals(packed, evaluatedAt)) {
        evaluate(packed, new double[order]);
      }
      objective.budget.iterate((long) (Math.pow(order, 3) / 3 / NormalMatrix.FLOPS_PER_UNIT));
      System.arraycopy(matrix, 0, factor, 0, matrix.length);
      for (int j = 0; j < order; j++) {
        factor[j * order + j] += fixed[unknown(j)] ? Double.POSITIVE_INFINITY : shift;
        if (!(factor[j * order + j] > 0)) {
          return false;
        }
        for (int i = j + 1; i < order; i++) {
          double ratio = factor[j * order + i] / factor[j * order + j];
          for (int l = i; l < order && ratio != 0; l++) {
            factor[i * order + l] -= ratio * factor[j * order + l];
          }
        }
      }
      return true;
    }

    @Override
    public void solve(double[] vector) {
      for (int j = 0; j < order; j++) {
        double ratio = vector[j] / factor[j * order + j];
        for (int i = j + 1; i < order; i++) {
          vector[i] -= ratio * factor[j * order + i];
        }
      }
      for (int j = order - 1; j >= 0; j--) {
        for (int l = j + 1; l < order; l++) {
          vector[j] -= factor[j * order + l] * vector[l];
        }
        vector[j] /= factor[j * order + j];
      }
    }
  }
}
