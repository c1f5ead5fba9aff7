package org.cycledg.assess;

import org.cycledg.adjust.LeastSquaresProblem;
import org.cycledg.fit.Objective;
import org.cycledg.fit.Residuals;
import org.cycledg.fit.Row;
import org.cycledg.linalg.Vectors;
import org.cycledg.model.Measurements;

/** Each measurement's disagreement with all the others at one fit, and the fit's own statistics. */
final class Misfits {
  /** With a smaller redundancy number nothing checks a measurement. */
  private static final double UNCHECKED = 1e-4;

  /** The median of this many is within a factor of 2 of the truth in 999 surveys of 1,000. */
  private static final int FEWEST_FOR_MEDIAN = 40;

  /** The weighted error over the root of its redundancy number; 0 where nothing checks it. */
  final double[] sizes;

  /** The redundancy numbers: the share of a measurement's own error that shows in its residual. */
  final double[] shares;

  final int redundancy;

  /** The sum of the included weighted squares. */
  final double squares;

  final int checked;

  /** The cofactors must be those at x. */
  Misfits(LeastSquaresProblem problem, Cofactors cofactors, double[] x) {
    Objective objective = problem.objective();
    Measurements given = problem.normalized.instance.measurements();
    sizes = new double[objective.measurements];
    shares = new double[sizes.length];
    Row row = new Row(problem.graph.dimension);
    int rows = 0;
    int count = 0;
    double sum = 0;
    for (int i = 0; i < sizes.length; i++) {
      double error = objective.linearize(i, x, row);
      if (row.isSlack()) {
        continue;
      }
      boolean included = objective.weight(i) > 0;
      double weight = problem.givenWeight(i);
      double share = 1 + (included ? -weight : weight) * cofactors.of(row);
      sizes[i] = share > UNCHECKED ? Math.abs(error) * Math.sqrt(weight / share) : 0;
      shares[i] = share;
      count += share > UNCHECKED ? 1 : 0;
      if (included) {
        // A distance of zero holds every coordinate.
        rows +=
            i < given.size() && given.upper(i) == 0 && given.kind(i).isDistance()
                ? problem.graph.dimension
                : 1;
        sum += weight * error * error;
      }
    }
    redundancy = Math.max(0, rows - cofactors.rank());
    squares = sum;
    checked = count;
  }

  /** The sd of the noise as the median size shows it; infinite if too few are checked to tell. */
  double medianSd() {
    double[] checkedSizes = new double[checked];
    int count = 0;
    for (double size : sizes) {
      if (size > 0) {
        checkedSizes[count++] = size;
      }
    }
    return Math.min(count, redundancy) < FEWEST_FOR_MEDIAN
        ? Double.POSITIVE_INFINITY
        : Residuals.MEDIAN_TO_SD * Vectors.select(checkedSizes, count, count / 2);
  }
}
