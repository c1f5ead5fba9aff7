package org.cycledg.fit;

import java.util.Arrays;
import org.cycledg.collect.IntList;

/**
 * Levenberg-Marquardt on a few blocks while all others stand still, by dense algebra. Its time
 * depends only on the residuals at those blocks.
 */
public final class LocalFit {
  private static final int MAX_STEPS = 60;

  /** In shares of the mean diagonal entry. */
  private static final double FIRST_DAMPING = 1e-6;

  /** A step that fails raises the damping at once to where it has an effect. */
  private static final double DAMPING_AFTER_FAILURE = 1e-3;

  private static final double DAMPING_FACTOR = 4;

  /** A step that gains these shares of its prediction raises, or lowers, the damping. */
  private static final double POOR_STEP = 0.25;

  private static final double GOOD_STEP = 0.75;

  /** A gain below this is the rounding of an exact fit. */
  private static final double NO_GAIN = 1e-28;

  private final Objective objective;
  private final int dimension;
  private final boolean[] fixed;
  private final Row row;

  /** Block b is in the residuals {@code incident[first[b], first[b + 1])}, unless it is pinned. */
  private final int[] first;

  private final int[] incident;
  private final boolean separable;

  /** Each block's place in the selection, or -1. */
  private final int[] local;

  private final boolean[] taken;
  private final IntList residuals = new IntList();
  private int[] blocks = {};
  private int order;
  private double[] matrix = {};
  private double[] factor = {};
  private double[] gradient = {};
  private double[] step = {};
  private double[] saved = {};

  public LocalFit(Objective objective, double[] x) {
    this.objective = objective;
    dimension = objective.unknowns.dimension();
    fixed = objective.unknowns.isFixed();
    row = new Row(dimension);
    taken = new boolean[objective.residuals];
    local = new int[objective.unknowns.blocks()];
    Arrays.fill(local, -1);
    first = new int[local.length + 1];
    IntList pairs = new IntList();
    boolean coupled = false;
    for (int i = 0; i < objective.residuals; i++) {
      objective.linearize(i, x, row);
      int before = pairs.size();
      for (int j = 0; j < row.size; j++) {
        if (!objective.unknowns.pinned()[row.blocks[j]]) {
          pairs.add(row.blocks[j]);
          pairs.add(i);
          first[row.blocks[j] + 1]++;
        }
      }
      coupled |= pairs.size() > before + 2;
    }
    separable = !coupled;
    for (int b = 0; b < local.length; b++) {
      first[b + 1] += first[b];
    }
    incident = new int[pairs.size() / 2];
    int[] next = first.clone();
    while (!pairs.isEmpty()) {
      incident[next[pairs.removeFirst()]++] = pairs.removeFirst();
    }
  }

  /** Whether no residual joins two free blocks, so that each is a problem of its own. */
  public boolean isSeparable() {
    return separable;
  }

  /** The number of residuals at a block. */
  public int degree(int block) {
    return first[block + 1] - first[block];
  }

  /** One of the residuals at a block. */
  public int residualAt(int block, int index) {
    return incident[first[block] + index];
  }

  /** Chooses the blocks that {@link #cost} and {@link #minimize} work on. */
  public void select(int... chosen) {
    for (int block : blocks) {
      local[block] = -1;
    }
    blocks = chosen;
    residuals.clear();
    for (int b = 0; b < blocks.length; b++) {
      local[blocks[b]] = b;
      for (int at = first[blocks[b]]; at < first[blocks[b] + 1]; at++) {
        if (blocks.length == 1) {
          residuals.add(incident[at]);
        } else if (!taken[incident[at]]) {
          taken[incident[at]] = true;
          residuals.add(incident[at]);
        }
      }
    }
    for (int i = 0; blocks.length > 1 && i < residuals.size(); i++) {
      taken[residuals.get(i)] = false;
    }
    order = blocks.length * dimension;
  }

  private LossFunction lossOf(int residual) {
    return residual < objective.measurements && objective.loss.isRobust()
        ? objective.loss
        : LossFunction.SQUARES;
  }

  /** Of the residuals at the selected blocks. */
  public double cost(double[] x) {
    double cost = 0;
    for (int r = 0; r < residuals.size(); r++) {
      int i = residuals.get(r);
      double error = objective.linearize(i, x, row);
      cost += lossOf(i).cost(objective.weight(i) * error * error);
    }
    objective.budget.spend(residuals.size());
    return cost;
  }

  /** Improves x in place until a step promises under this share of the cost. Returns the cost. */
  public double minimize(double[] x, double stall) {
    if (gradient.length < order) {
      matrix = new double[order * order];
      factor = new double[matrix.length];
      gradient = new double[order];
      step = new double[order];
      saved = new double[order];
    }
    double cost = linearize(x);
    double damping = FIRST_DAMPING;
    for (int i = 0; i < MAX_STEPS; i++) {
      double promised = solve(damping);
      if (!(promised > stall * cost + NO_GAIN)) {
        break;
      }
      for (int j = 0; j < order; j++) {
        saved[j] = x[unknown(j)];
        x[unknown(j)] -= step[j];
      }
      double trialCost = linearize(x);
      double share = (cost - trialCost) / promised;
      if (share > 0) {
        cost = trialCost;
      } else {
        for (int j = 0; j < order; j++) {
          x[unknown(j)] = saved[j];
        }
        linearize(x);
      }
      damping =
          share > GOOD_STEP
              ? damping / DAMPING_FACTOR
              : share > POOR_STEP
                  ? damping
                  : Math.max(DAMPING_AFTER_FAILURE, damping * DAMPING_FACTOR);
    }
    return cost;
  }

  private int unknown(int j) {
    return blocks[j / dimension] * dimension + j % dimension;
  }

  /** Sets the gradient and the Gauss-Newton matrix, and returns the cost. */
  private double linearize(double[] x) {
    Arrays.fill(matrix, 0, order * order, 0);
    Arrays.fill(gradient, 0, order, 0);
    double cost = 0;
    for (int r = 0; r < residuals.size(); r++) {
      int i = residuals.get(r);
      double error = objective.linearize(i, x, row);
      double weight = objective.weight(i);
      double square = weight * error * error;
      LossFunction loss = lossOf(i);
      cost += loss.cost(square);
      for (int a = 0; a < row.size && !row.slack; a++) {
        if (local[row.blocks[a]] >= 0) {
          addRows(a, weight * loss.reweighting(square), error);
        }
      }
    }
    objective.budget.spend(residuals.size());
    return cost;
  }

  private void addRows(int a, double weight, double error) {
    for (int k = 0; k < dimension; k++) {
      int at = local[row.blocks[a]] * dimension + k;
      double scaled = weight * row.derivatives[a * dimension + k];
      gradient[at] += scaled * error;
      for (int b = 0; b < row.size; b++) {
        int column = local[row.blocks[b]] * dimension;
        for (int l = 0; l < dimension && column >= 0; l++) {
          matrix[at * order + column + l] += scaled * row.derivatives[b * dimension + l];
        }
      }
    }
  }

  /** Sets the step by Gaussian elimination, and returns the gain that it promises. */
  private double solve(double damping) {
    System.arraycopy(matrix, 0, factor, 0, order * order);
    double trace = Double.MIN_NORMAL;
    for (int j = 0; j < order; j++) {
      trace += Math.min(matrix[j * order + j], residuals.size());
    }
    for (int j = 0; j < order; j++) {
      factor[j * order + j] +=
          fixed[unknown(j)] ? Double.POSITIVE_INFINITY : damping * trace / order;
      step[j] = gradient[j];
    }
    for (int j = 0; j < order; j++) {
      for (int i = j + 1; i < order; i++) {
        double ratio = factor[j * order + i] / factor[j * order + j];
        for (int l = i; l < order; l++) {
          factor[i * order + l] -= ratio * factor[j * order + l];
        }
        step[i] -= ratio * step[j];
      }
    }
    double promised = 0;
    for (int j = order - 1; j >= 0; j--) {
      for (int l = j + 1; l < order; l++) {
        step[j] -= factor[j * order + l] * step[l];
      }
      step[j] /= factor[j * order + j];
      promised += step[j] * gradient[j] / 2;
    }
    return promised;
  }
}
