package org.cycledg.compare;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.cycledg.text.Prose;

/**
 * An estimate with its 95% confidence interval, whose ends are NaN if there are too few samples.
 */
public record Interval(double estimate, double low, double high) {
  /** The chance that the truth lies beyond one given end. */
  private static final double TAIL = 0.025;

  /** The normal deviate that is exceeded with that chance. */
  private static final double NORMAL_DEVIATE = 1.959964;

  private static final int BISECTIONS = 50;

  /** The mean of independent samples, by Student's t. */
  public static Interval ofMean(double... samples) {
    int count = samples.length;
    double mean = Arrays.stream(samples).average().orElse(Double.NaN);
    double squares = Arrays.stream(samples).map(value -> (value - mean) * (value - mean)).sum();
    double half =
        count > 1 ? student(count - 1) * Math.sqrt(squares / (count - 1) / count) : Double.NaN;
    return new Interval(mean, mean - half, mean + half);
  }

  private static double student(double freedom) {
    double share = root(x -> RegularizedBeta.value(x, freedom / 2, 0.5) - 2 * TAIL);
    return Math.sqrt(freedom * (1 - share) / share);
  }

  /** The chance of a success, by Clopper and Pearson's exact method. */
  public static Interval ofShare(int successes, int trials) {
    int failures = trials - successes;
    if (successes < 0 || failures < 0) {
      throw new IllegalArgumentException(
          successes + " successes cannot be among " + trials + " trials");
    }
    return new Interval(
        (double) successes / trials,
        successes == 0 ? 0 : root(p -> RegularizedBeta.value(p, successes, failures + 1) - TAIL),
        failures == 0
            ? 1
            : root(p -> RegularizedBeta.value(p, successes + 1, failures) - (1 - TAIL)));
  }

  /** Pearson's correlation of paired samples, by Fisher's transformation. */
  public static Interval ofCorrelation(double[] x, double[] y) {
    if (x.length != y.length) {
      throw new IllegalArgumentException(x.length + " samples cannot be paired with " + y.length);
    }
    double meanX = Arrays.stream(x).average().orElse(0);
    double meanY = Arrays.stream(y).average().orElse(0);
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (int i = 0; i < x.length; i++) {
      xx += (x[i] - meanX) * (x[i] - meanX);
      xy += (x[i] - meanX) * (y[i] - meanY);
      yy += (y[i] - meanY) * (y[i] - meanY);
    }
    double r = Math.max(-1, Math.min(1, xy / Math.sqrt(xx * yy)));
    double z = Math.log((1 + r) / (1 - r)) / 2;
    double half = x.length > 3 ? NORMAL_DEVIATE / Math.sqrt(x.length - 3) : Double.NaN;
    return new Interval(r, Math.tanh(z - half), Math.tanh(z + half));
  }

  /** The zero between 0 and 1 of a rising function. */
  private static double root(DoubleUnaryOperator function) {
    double low = 0;
    double high = 1;
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (low + high) / 2;
      if (function.applyAsDouble(middle) < 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return (low + high) / 2;
  }

  /** The interval of a rising function of the quantity. */
  public Interval map(DoubleUnaryOperator function) {
    return new Interval(
        function.applyAsDouble(estimate),
        function.applyAsDouble(low),
        function.applyAsDouble(high));
  }

  /** Such as "0.054 (0.048 to 0.06)". */
  @Override
  public String toString() {
    String ends =
        Double.isNaN(low + high)
            ? "no interval"
            : Prose.number(low, 2) + " to " + Prose.number(high, 2);
    return Prose.number(estimate, 2) + " (" + ends + ")";
  }
}
