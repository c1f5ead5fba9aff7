package org.cycledg.testing;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.cycledg.assess.Uncertainty;
import org.cycledg.model.Instance;
import org.cycledg.model.Realization;
import org.cycledg.solve.Solution;

/** Seeded surveys with known true positions. */
public final class Surveys {
  private Surveys() {}

  /** From rows such as "A 0 0", between semicolons. */
  public static Realization points(String rows) {
    List<String[]> words = Arrays.stream(rows.split("; *")).map(row -> row.split(" ")).toList();
    return Realization.of(
        words.stream().map(row -> row[0]).toList(),
        words.get(0).length - 1,
        words.stream()
            .flatMap(row -> Arrays.stream(row).skip(1))
            .mapToDouble(Double::parseDouble)
            .toArray());
  }

  /** The points whose labels begin with a capital. */
  public static Realization anchors(Realization truth) {
    return truth.select(truth.labels().stream().filter(Surveys::isAnchor).toList());
  }

  private static boolean isAnchor(String label) {
    return Character.isUpperCase(label.charAt(0));
  }

  /**
   * Every pair but those of two anchors, with normal noise; the lines count from 1. The reading may
   * change each.
   */
  public static Instance.Builder measure(
      Realization truth, double sd, Random random, Reading reading) {
    Instance.Builder builder = Instance.builder(truth.dimension());
    truth.labels().forEach(builder::vertex);
    int line = 0;
    for (int u = 0; u < truth.size(); u++) {
      for (int v = u + 1; v < truth.size(); v++) {
        String from = truth.labels().get(u);
        String to = truth.labels().get(v);
        double value =
            reading.of(from + "-" + to, truth.distance(u, v)) + sd * random.nextGaussian();
        if (!(isAnchor(from) && isAnchor(to)) && !Double.isNaN(value)) {
          builder.line(++line).distance(from, to, Math.abs(value));
        }
      }
    }
    return builder;
  }

  /** With a perfect instrument, and the anchors fixed. */
  public static Instance anchored(Realization truth, double sd, long seed) {
    return anchored(truth, sd, seed, (pair, length) -> length);
  }

  public static Instance anchored(Realization truth, double sd, long seed, Reading reading) {
    return measure(truth, sd, new Random(seed), reading).build().withAnchors(anchors(truth));
  }

  /** The derivatives of a distance by all coordinates. */
  public static double[] jacobianRow(Realization points, int u, int v) {
    int dimension = points.dimension();
    double[] row = new double[points.size() * dimension];
    for (int k = 0; k < dimension; k++) {
      row[dimension * u + k] =
          (points.coordinate(u, k) - points.coordinate(v, k)) / points.distance(u, v);
      row[dimension * v + k] = -row[dimension * u + k];
    }
    return row;
  }

  /** What is read for a pair such as "A-t"; NaN if it is not measured. */
  @FunctionalInterface
  public interface Reading {
    double of(String pair, double length);
  }

  /** Whether a point's 95% ellipse holds its true position. */
  public static boolean holds(Solution solution, String label, double[] truth) {
    Uncertainty point = solution.assessment().uncertainty(label).orElseThrow();
    double[] found = solution.realization().position(label);
    double sum = 0;
    for (int rank = 0; rank < found.length && point.halfAxis(rank) >= point.minor(); rank++) {
      double along = 0;
      for (int k = 0; k < found.length; k++) {
        along += point.direction(rank)[k] * (truth[k] - found[k]);
      }
      sum += Math.pow(along / (point.confidenceFactor() * point.halfAxis(rank)), 2);
    }
    return sum <= 1;
  }
}
