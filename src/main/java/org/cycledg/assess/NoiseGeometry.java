package org.cycledg.assess;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.cycledg.adjust.LeastSquaresProblem;
import org.cycledg.fit.Objective;
import org.cycledg.fit.Row;
import org.cycledg.linalg.Svd;
import org.cycledg.linalg.Vectors;

/**
 * Finds the instrument errors that only the noise seems to determine. The fitted positions of a tag
 * that stands still scatter, and the normal matrix takes that scatter for a track. So the points
 * are shaken once more by their own noise, which shows how much information a scatter feigns.
 */
final class NoiseGeometry {
  /** A still tag feigns about half of its information by this measure, and a track next to none. */
  private static final double FEIGNED = 0.1;

  /** Each costs a pass over the measurements, and a motion that is free shows in most of them. */
  private static final int MOST_PROBES = 8;

  /** An unknown takes part in a motion if it moves by this share of the instrument's error. */
  private static final double TAKES_PART = 0.1;

  /** An eigenvalue below this share of its block's largest is rounding. */
  static final double SINGULAR = 1e-11;

  private NoiseGeometry() {}

  /** Marks those errors, and the coordinates that move with them. The cofactors are those at x. */
  static void mark(
      LeastSquaresProblem problem,
      Cofactors cofactors,
      double[] x,
      double variance,
      boolean[] moving) {
    int first = problem.graph.vertices * problem.graph.dimension;
    int count = problem.parameters.end - first;
    double[] shaken = count == 0 ? x : shaken(problem, cofactors, x, variance);
    for (int p = first; p < first + count; p += (count + MOST_PROBES - 1) / MOST_PROBES) {
      problem.budget.pass();
      double[] motion = cofactors.column(p);
      // The information along a column of the inverse is that column's diagonal entry.
      if (motion[p] > 0 && feigned(problem, x, shaken, motion) > FEIGNED * motion[p]) {
        for (int i = 0; i < moving.length; i++) {
          moving[i] |= Math.abs(motion[i]) > TAKES_PART * motion[p];
        }
      }
    }
  }

  /** Moves each point by a draw from the covariance that it has while all else stands still. */
  private static double[] shaken(
      LeastSquaresProblem problem, Cofactors cofactors, double[] x, double variance) {
    int dimension = problem.graph.dimension;
    SplittableRandom random = new SplittableRandom(1);
    Svd block = new Svd(dimension);
    boolean[] held = cofactors.held();
    double[] shaken = x.clone();
    for (int v = 0; v < problem.graph.vertices; v++) {
      decompose(cofactors.normalBlocks(), v, block);
      for (int k = 0; k < dimension && block.values[k] > SINGULAR * block.values[0]; k++) {
        double step = random.nextGaussian() * Math.sqrt(variance / block.values[k]);
        for (int l = 0; l < dimension; l++) {
          shaken[v * dimension + l] += held[v * dimension + l] ? 0 : step * block.vectors[k][l];
        }
      }
    }
    return shaken;
  }

  /** Finds the axes of a vertex's symmetric block. */
  static void decompose(double[] blocks, int v, Svd into) {
    int dimension = into.columns.length;
    for (int k = 0; k < dimension; k++) {
      System.arraycopy(blocks, (v * dimension + k) * dimension, into.columns[k], 0, dimension);
    }
    into.decompose();
  }

  /** The information that shaking adds. The median point stands for all, as a few may be loose. */
  private static double feigned(
      LeastSquaresProblem problem, double[] x, double[] shaken, double[] motion) {
    Objective objective = problem.objective();
    boolean[] pinned = objective.unknowns.pinned();
    double[] sums = new double[problem.graph.vertices];
    Row row = new Row(problem.graph.dimension);
    for (int i = 0; i < objective.measurements; i++) {
      objective.linearize(i, shaken, row);
      double change = row.dot(motion);
      objective.linearize(i, x, row);
      change -= row.dot(motion);
      for (int j = 0; j < row.size() && !row.isSlack(); j++) {
        if (row.block(j) < sums.length && !pinned[row.block(j)]) {
          sums[row.block(j)] += objective.weight(i) * change * change;
          break;
        }
      }
    }
    double[] each = Arrays.stream(sums).filter(sum -> sum > 0).toArray();
    return each.length == 0
        ? 0
        : each.length * Vectors.select(each, each.length, (each.length - 1) / 2);
  }
}
