package org.cycledg.molecule.terms;

import java.util.Arrays;
import org.cycledg.fit.LossFunction;
import org.cycledg.fit.Row;

/**
 * Bounds on (sum of d^-6)^(-1/6) over some pairs of points: the distance that a nuclear Overhauser
 * effect measures when several pairs of protons may cause it (Nilges, 1993).
 */
public final class SummedDistanceTerm extends SpatialTerm {
  private final Bounds bounds;
  private final double strength;
  private final LossFunction ownLoss;

  /** The sums at the upper and the lower bound. A sum between them needs no root. */
  private final double[] leastSum;

  private final double[] mostSum;

  /**
   * Each residual's points are pairs. The loss lets a wrong assignment pull less than a square
   * would.
   */
  public SummedDistanceTerm(Bounds bounds, double strength, LossFunction loss) {
    this.bounds = bounds;
    this.strength = strength;
    ownLoss = loss;
    leastSum = Arrays.stream(bounds.upper()).map(bound -> Math.pow(bound, -6)).toArray();
    mostSum = Arrays.stream(bounds.lower()).map(bound -> Math.pow(bound, -6)).toArray();
  }

  @Override
  public int size() {
    return bounds.size();
  }

  @Override
  public double weight(int residual) {
    return strength * bounds.weight()[residual];
  }

  /** Of the pairs in {@code points}. */
  public static double distance(double[] x, int[] points) {
    return root(sum(x, points, 0, points.length));
  }

  private static double sum(double[] x, int[] points, int from, int to) {
    double sum = 0;
    for (int at = from; at < to; at += 2) {
      double square = square(x, 3 * points[at], 3 * points[at + 1]);
      sum += 1 / (square * square * square);
    }
    return sum;
  }

  private static double root(double sum) {
    return Math.exp(Math.log(sum) / -6);
  }

  @Override
  public double addCost(double[] x, LossFunction loss, double[] gradient, Row row) {
    return super.addCost(x, ownLoss, gradient, row);
  }

  @Override
  protected double addResidual(
      int i, double[] x, double weight, LossFunction loss, double[] gradient) {
    int[] points = bounds.points();
    int from = bounds.first()[i];
    int to = bounds.first()[i + 1];
    double sum = sum(x, points, from, to);
    if (sum >= leastSum[i] && sum <= mostSum[i]) {
      return 0;
    }
    double distance = root(sum);
    double error = excess(distance, bounds.lower()[i], bounds.upper()[i]);
    double factor = slope(error, weight, loss) * distance / sum;
    for (int at = from; at < to; at += 2) {
      double square = square(x, 3 * points[at], 3 * points[at + 1]);
      pull(
          x,
          3 * points[at],
          3 * points[at + 1],
          factor / (square * square * square * square),
          gradient);
    }
    return error;
  }
}
