package org.cycledg.solve;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.cycledg.assess.Assessment;
import org.cycledg.fit.Deadline;
import org.cycledg.graph.Normalized;
import org.cycledg.model.Calibration;
import org.cycledg.model.Errors;
import org.cycledg.model.Instance;
import org.cycledg.model.Measurements;
import org.cycledg.model.Realization;
import org.cycledg.search.Strain;
import org.jspecify.annotations.Nullable;

/** The best realization that a solve found, and how it went. Immutable. */
public final class Solution {
  /** Any fit of so few measurements is assessed within a few hundredths of a second. */
  private static final int FEW_MEASUREMENTS = 500;

  /** A noisy fit of so many takes the search far longer than its assessment, in the plane. */
  private static final int MANY_MEASUREMENTS = 50_000;

  private final Instance instance;
  private final MethodResult result;
  private final Errors errors;
  private final Fit fit;
  private final double tolerance;
  private final double seconds;
  private final Assessment.Settings settings;
  private final boolean quick;
  private final int countedRedundancy;
  private final double squares;
  private final List<String> folds;
  private @Nullable Assessment assessment;

  Solution(
      Normalized normalized,
      SolveOptions.Values values,
      MethodResult result,
      double precision,
      Deadline deadline) {
    this.result = result;
    instance = normalized.instance;
    Measurements given = instance.measurements();
    double[] each = Errors.byMeasurement(instance, result.realization(), result.calibration());
    errors = Errors.of(each);
    double sum = 0;
    double largest = 0;
    for (int i = 0; i < each.length; i++) {
      sum += given.weight(i) * each[i] * each[i];
      largest = Math.max(largest, given.weight(i) * each[i] * each[i]);
    }
    squares = sum;
    countedRedundancy = Math.max(0, given.size() - normalized.graph.degreesOfFreedom());
    settings =
        new Assessment.Settings(
            result.calibration(),
            precision,
            values.loss == Loss.ROBUST || values.loss == Loss.ABSOLUTE,
            values.start);
    boolean stated = given.countWithSd() > 0;
    boolean noisy = stated || errors.lde() > precision;
    quick =
        Assessment.obstacle(instance).isEmpty()
            && !deadline.cutWorkShort()
            && (given.size() <= FEW_MEASUREMENTS
                || normalized.graph.isJoinedOnlyToAnchors()
                || (noisy && values.method == Method.AUTO && given.size() <= MANY_MEASUREMENTS));
    boolean realized = errors.lde() <= precision;
    if (stated && Double.isNaN(values.tolerance)) {
      tolerance = DistanceGeometry.defaultTolerance(instance);
      realized =
          Math.sqrt(largest) <= Assessment.largestPlausibleError(given.size())
              && !Assessment.exceedsStatedSd(sigma0(), redundancy())
              && (!quick || assessment().suspects().isEmpty());
    } else {
      tolerance = precision;
    }
    fit = realized ? Fit.REALIZED : deadline.cutWorkShort() ? Fit.TIME_LIMIT : Fit.BEST_FIT;
    boolean searched =
        values.method == Method.AUTO
            && values.loss == Loss.SQUARES
            && instance.instrumentErrors().isEmpty();
    folds =
        realized || !searched
            ? List.of()
            : Arrays.stream(
                    Strain.ofFit(
                        normalized.graph,
                        normalized.positionsOf(result.realization()),
                        precision / normalized.unit))
                .mapToObj(instance.labels()::get)
                .toList();
    seconds = deadline.elapsedSeconds();
  }

  /**
   * Points around which the errors are far above those elsewhere, worst first: a fold probably
   * remains there, or measurements are wrong. Only a least-squares fit of a large network by {@link
   * Method#AUTO} is looked at.
   */
  public List<String> probableFolds() {
    return folds;
  }

  /** The instrument errors that the instance asked to fit. */
  public Calibration calibration() {
    return result.calibration();
  }

  /** The points as latitude, longitude and perhaps height, if the anchors were in WGS 84. */
  public Optional<Realization> wgs84() {
    return instance.knownPositions().map().map(map -> map.toWgs84(realization()));
  }

  /**
   * Uncertainty, suspect measurements and second positions. The first call computes them.
   *
   * @throws IllegalArgumentException if the instance has an {@link Assessment#obstacle}
   */
  public synchronized Assessment assessment() {
    if (assessment == null) {
      assessment = Assessment.of(instance, realization(), settings);
    }
    return assessment;
  }

  /** The {@link #assessment}, if it has been made or takes little time beside the solve. */
  public synchronized Optional<Assessment> quickAssessment() {
    return quick || assessment != null ? Optional.of(assessment()) : Optional.empty();
  }

  /**
   * That of the {@link #quickAssessment}; without one, the measurements less the unknowns of a
   * rigid graph.
   */
  public int redundancy() {
    return quickAssessment().map(Assessment::redundancy).orElse(countedRedundancy);
  }

  /**
   * That of the {@link #quickAssessment}; without one, from these errors and {@link #redundancy}.
   */
  public double sigma0() {
    return quickAssessment()
        .map(Assessment::sigma0)
        .orElse(countedRedundancy > 0 ? Math.sqrt(squares / countedRedundancy) : Double.NaN);
  }

  /** The points, in the order of the instance's labels. */
  public Realization realization() {
    return result.realization();
  }

  /** Recomputed from {@link #realization}. */
  public Errors errors() {
    return errors;
  }

  public Fit fit() {
    return fit;
  }

  /**
   * The largest error that counted as {@link Fit#REALIZED}; with stated sd, for the least precise
   * measurement.
   */
  public double tolerance() {
    return tolerance;
  }

  /** Summed over all starts and stages. */
  public long iterations() {
    return result.iterations();
  }

  /** Wall time. */
  public double seconds() {
    return seconds;
  }

  /** A report for each start that Ipopt began, in order. */
  public List<StartReport> starts() {
    return result.starts();
  }

  /** With {@link Loss#ROBUST}, the edges whose errors are far beyond the others', worst first. */
  public List<Integer> distrustedEdges() {
    return result.distrustedEdges();
  }

  /** What {@link SolveOptions#withAllRealizations} asked for; the first is {@link #realization}. */
  public List<Realization> allRealizations() {
    return result.allRealizations();
  }

  /** Whether the search for {@link #allRealizations} ran to its end, within the cap. */
  public boolean listIsComplete() {
    return result.listIsComplete();
  }

  /** Where the solve had to depart from its options, in words meant for people. */
  public List<String> notes() {
    return result.notes();
  }

  @Override
  public String toString() {
    return fit + ", MDE " + errors.mde() + ", LDE " + errors.lde();
  }
}
