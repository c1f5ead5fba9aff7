package org.cycledg.assess;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cycledg.adjust.LeastSquaresProblem;
import org.cycledg.adjust.OtherMinima;
import org.cycledg.fit.Components;
import org.cycledg.fit.Criterion;
import org.cycledg.fit.Residuals;
import org.cycledg.fit.Row;
import org.cycledg.model.Instance;
import org.cycledg.model.Measurements;
import org.cycledg.model.Realization;
import org.cycledg.text.Prose;
import org.jspecify.annotations.Nullable;

/**
 * The steps from a fit to its {@link Assessment}: find the blunders, estimate the noise without
 * them, and only then judge each point. It throws {@link CancellationException} when the deadline
 * passes.
 */
final class Assessor {
  /**
   * Student's t for a three-sigma chance is capped here: one spare measurement would make it 236.
   */
  private static final double WIDEST_T = 10;

  private static final double OUTSIDE_ELLIPSE = 0.05;

  private static final double THREE_SIGMA = 0.0027;

  final List<Suspect> suspects = new ArrayList<>();
  final List<String> notes = new ArrayList<>();
  final List<Hinge> hinges = new ArrayList<>();
  final LeastSquaresProblem problem;
  final Cofactors cofactors;

  /** The unknowns as they were given. */
  final double[] given;

  private final Assessment.Settings settings;
  private final Noise noise;

  /**
   * The results that are not collected in the lists.
   *
   * @param factors from a standard ellipse to the 95% one, by the number of free coordinates
   * @param covariances each block's, normalized; NaN if nothing tells the noise
   */
  record Result(
      int redundancy,
      double sigma0,
      double[] factors,
      double[] covariances,
      Covariances shapes,
      SecondPositions second) {}

  /** Plans the factorization, whose cost is then known. */
  Assessor(LeastSquaresProblem problem, Realization points, Assessment.Settings settings) {
    this.problem = problem;
    this.settings = settings;
    given = problem.unknownsAt(problem.normalized.positionsOf(points), settings.calibration());
    noise = new Noise(problem, settings.tolerance());
    cofactors = new Cofactors(problem, given);
  }

  Result run() {
    double tolerance = settings.tolerance() / problem.normalized.unit;
    double robustSd = settings.robust() ? problem.robustSd(given, tolerance) : 0;
    if (settings.robust()) {
      new Residuals(problem.objective(), given)
          .outliers(robustSd, problem.statedVariance() > 0 ? 0 : tolerance)
          .forEach(i -> problem.setIncluded(i, false));
    }
    double[] x = given.clone();
    problem.minimize(x);
    cofactors.update(x);
    Misfits first = new Misfits(problem, cofactors, x);
    double[] snooped = x.clone();
    DataSnooping snooping = new DataSnooping(problem, cofactors, noise, snooped, first);
    snooping.run().forEach((residual, score) -> suspects.add(suspect(residual, score)));
    if (!snooping.isComplete()) {
      notes.add(
          "The search for suspects stopped before the last was found; correct these, and run it again.");
    }
    Misfits clean = snooping.misfits();
    RepeatBias bias = findBias(clean, snooped);
    if (settings.robust()) {
      x = snooped;
    } else if (!snooping.dropped().isEmpty()) {
      snooping.dropped().forEach(i -> problem.setIncluded(i, true));
      cofactors.update(x);
    }
    Misfits described = settings.robust() ? clean : first;
    int freedom = bias != null ? bias.freedom() : clean.redundancy;
    double variance =
        bias != null
            ? bias.ofMeans()
            : freedom > 0 ? clean.squares / freedom : noise.stated > 0 ? noise.stated : Double.NaN;
    Covariances shapes =
        new Covariances(problem, cofactors, x, variance > noise.least ? variance : noise.least);
    double[] covariances = shapes.cofactorBlocks.clone();
    Arrays.setAll(covariances, i -> covariances[i] * variance);
    double[] scaled = bias == null ? covariances : shapes.withBias(bias, x);
    if (!settings.robust()) {
      widenAroundBlunders(scaled, snooping.dropped(), first, x, variance);
    } else {
      snooping.dropped().forEach(i -> problem.setIncluded(i, true));
      problem.objective().loss = Criterion.robustLoss(robustSd);
      x = given.clone();
      problem.minimize(x);
    }
    boolean asStated = bias == null && noise.isAsStated(clean.squares, freedom);
    double[] factors = new double[problem.graph.dimension + 1];
    for (int k = 1; k < factors.length; k++) {
      factors[k] =
          Math.sqrt(
              k
                  * Distributions.fisher(
                      OUTSIDE_ELLIPSE, k, freedom > 0 ? freedom : Double.POSITIVE_INFINITY));
    }
    SecondPositions second =
        findSecondPositions(
            x, shapes, scaled, factors, asStated ? noise.stated : widened(variance, freedom));
    double sigma0 =
        described.redundancy == 0
            ? Double.NaN
            : Math.sqrt(described.squares / described.redundancy * problem.unitVariance());
    return new Result(described.redundancy, sigma0, factors, scaled, shapes, second);
  }

  private Suspect suspect(int residual, double score) {
    Instance instance = problem.normalized.instance;
    double error = problem.objective().linearize(residual, given, new Row(instance.dimension()));
    int anchor = problem.anchorOf(residual);
    Measurements readings = instance.measurements();
    List<String> labels = instance.labels();
    return anchor >= 0
        ? new Suspect(
            -1, labels.get(anchor), labels.get(anchor), 0, error * problem.normalized.unit, score)
        : new Suspect(
            residual,
            labels.get(readings.from(residual)),
            labels.get(readings.to(residual)),
            readings.line(residual),
            error * problem.normalized.unitOf(residual),
            score);
  }

  /** Null unless repeated readings share a bias that is beyond the data's rounding. */
  private @Nullable RepeatBias findBias(Misfits misfits, double[] x) {
    RepeatBias bias = RepeatBias.of(problem, misfits, x);
    if (bias != null && bias.freedom() == 0) {
      notes.add(
          "Only repeated readings are spare, so a bias that they share would not show; the error ellipses take them to be independent.");
    } else if (bias != null && bias.between() > 0 && bias.ofMeans() > noise.least) {
      notes.add(
          "Repeated readings agree with each other better than with the geometry, so they share a bias of about "
              + Prose.number(Math.sqrt(bias.between()) * problem.normalized.unit, 2)
              + " per pair. The error ellipses allow for it, and more repeats will not shrink them.");
      return bias;
    }
    return null;
  }

  /**
   * A blunder that stays in the fit moves the points of its own component. Their covariances are
   * scaled by that component's errors; all others keep the variance without the blunders.
   */
  private void widenAroundBlunders(
      double[] covariances, List<Integer> blunders, Misfits misfits, double[] x, double variance) {
    if (blunders.isEmpty()) {
      return;
    }
    Components components = problem.components(x);
    Set<Integer> wrong = new HashSet<>(blunders);
    boolean[] spoiled = new boolean[components.count()];
    double[] squares = new double[spoiled.length];
    double[] redundancy = new double[spoiled.length];
    Row row = new Row(problem.graph.dimension);
    for (int i = 0; i < misfits.sizes.length; i++) {
      double error = problem.objective().linearize(i, x, row);
      int c = components.of(row);
      if (c >= 0) {
        spoiled[c] |= wrong.contains(i);
        squares[c] += problem.givenWeight(i) * error * error;
        redundancy[c] += misfits.shares[i];
      }
    }
    int area = problem.graph.dimension * problem.graph.dimension;
    for (int i = 0; i < covariances.length; i++) {
      int c = components.of(i / area);
      covariances[i] *=
          c >= 0 && spoiled[c]
              ? Math.max(1, squares[c] / redundancy[c] / Math.max(variance, Double.MIN_NORMAL))
              : 1;
    }
  }

  /** The variance at which three standard deviations allow for its being only an estimate. */
  private double widened(double variance, int freedom) {
    double t = freedom == 0 ? 0 : Math.min(WIDEST_T, Distributions.student(THREE_SIGMA, freedom));
    return freedom == 0
        ? noise.least
        : Math.max(noise.least, variance * t * t / OtherMinima.AS_GOOD);
  }

  private SecondPositions findSecondPositions(
      double[] x, Covariances shapes, double[] written, double[] factors, double variance) {
    SecondPositions second =
        new SecondPositions(problem, x, shapes, variance, written, factors, settings.start());
    OtherMinima.forEach(problem, x, variance, OtherMinima.Goal.AS_GOOD, second);
    // The search and the descents return early at the deadline, which must not pass for a result.
    problem.budget.pass();
    List<String> labels = problem.normalized.instance.labels();
    hinges.addAll(Hinge.of(problem.graph, labels, shapes.loose, true));
    hinges.addAll(Hinge.of(problem.graph, labels, second.found, false));
    for (int i = problem.graph.vertices * problem.graph.dimension; i < x.length; i++) {
      if (shapes.moving[i]) {
        notes.add(
            "The measurements cannot tell the instrument's errors from each other, or from the positions; fit fewer.");
        break;
      }
    }
    return second;
  }
}
