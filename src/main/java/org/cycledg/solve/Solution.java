package org.cycledg.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.cycledg.adjust.LeastSquaresProblem;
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

/**
 * The best realization that a solve found, and how it went. It never changes: the statistics are
 * computed at the first call that needs them, so that the points can be saved before, and every
 * later call gives the same answer.
 */
public final class Solution {
  private final Instance instance;
  private final MethodResult result;
  private final Errors errors;
  private final double tolerance;
  private final double seconds;
  private final Assessment.Settings settings;
  private final Assessment.Effort effort;

  /** What the solve left of its time limit; 0 if it was cut short. */
  private final double secondsLeft;

  private final boolean cutShort;
  private final int countedRedundancy;
  private final double squares;
  private final boolean withinTolerance;

  /** Whether stated standard deviations decide the status, so that it needs the statistics. */
  private final boolean judgedBySd;

  private final List<String> folds;

  // Guarded by this.
  private @Nullable Assessment assessment;
  private @Nullable Outcome quick;

  /** The quick assessment, or else why there is none. */
  private record Outcome(@Nullable Assessment assessment, String whyNot) {}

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
    double largestSquare = 0;
    double largestLength = 0;
    for (int i = 0; i < each.length; i++) {
      sum += given.weight(i) * each[i] * each[i];
      largestSquare = Math.max(largestSquare, given.weight(i) * each[i] * each[i]);
      largestLength =
          Math.max(largestLength, Math.abs(each[i]) * (given.isLength(i) ? 1 : normalized.unit));
    }
    squares = sum;
    countedRedundancy = LeastSquaresProblem.countRedundancy(normalized);
    settings =
        new Assessment.Settings(
            result.calibration(),
            precision,
            values.loss == Loss.ROBUST || values.loss == Loss.ABSOLUTE,
            values.start);
    boolean stated = given.countWithSd() > 0;
    boolean noisy = values.method == Method.AUTO && (stated || largestLength > precision);
    effort =
        values.assesses
            ? Assessment.Effort.ANY
            : noisy ? Assessment.Effort.MODERATE : Assessment.Effort.SLIGHT;
    judgedBySd = stated && Double.isNaN(values.tolerance);
    tolerance = judgedBySd ? DistanceGeometry.defaultTolerance(normalized) : precision;
    withinTolerance =
        result.keepsRange()
            && (judgedBySd
                ? Math.sqrt(largestSquare) <= Assessment.largestPlausibleError(given.size())
                : largestLength <= precision);
    boolean searched =
        values.method == Method.AUTO
            && values.loss == Loss.SQUARES
            && instance.instrumentErrors().isEmpty();
    boolean explained =
        withinTolerance
            && !(judgedBySd && Assessment.exceedsStatedSd(countedSigma0(), countedRedundancy));
    folds = explained || !searched ? List.of() : strained(normalized, precision);
    seconds = deadline.elapsedSeconds();
    cutShort = deadline.cutWorkShort();
    secondsLeft = cutShort ? 0 : values.timeLimitSeconds - seconds;
  }

  private List<String> strained(Normalized normalized, double precision) {
    List<String> labels = new ArrayList<>();
    for (int v :
        Strain.ofFit(
            normalized.graph,
            normalized.positionsOf(result.realization()),
            precision / normalized.unit)) {
      labels.add(instance.labels().get(v));
    }
    return List.copyOf(labels);
  }

  /**
   * Points around which the errors are far above those elsewhere, worst first: a fold-over probably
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
   * Uncertainty, suspect measurements and second positions, whatever they cost and with no time
   * limit. The first call that runs to its end computes them.
   *
   * @throws IllegalArgumentException if the instance has an {@link Assessment#obstacle}
   * @throws CancellationException if the thread is interrupted meanwhile; a later call starts anew
   */
  public synchronized Assessment assessment() {
    if (assessment == null) {
      assessment = Assessment.of(instance, realization(), settings);
    }
    return assessment;
  }

  /**
   * The {@link #assessment}, if its predicted cost is small or {@link SolveOptions#withAssessment}
   * asked for it. It is empty, and stays so, if the time limit, an interrupt or a lack of memory
   * cuts it short.
   */
  public Optional<Assessment> quickAssessment() {
    return Optional.ofNullable(quick().assessment);
  }

  /** Why there is no {@link #quickAssessment}, in words meant for people; empty if there is one. */
  public Optional<String> whyNotAssessed() {
    return quick().assessment == null ? Optional.of(quick().whyNot) : Optional.empty();
  }

  private synchronized Outcome quick() {
    if (quick == null) {
      quick = assessQuickly();
      assessment = assessment == null ? quick.assessment : assessment;
    }
    return quick;
  }

  private Outcome assessQuickly() {
    Optional<String> obstacle = Assessment.obstacle(instance);
    if (obstacle.isPresent()) {
      return new Outcome(null, obstacle.get());
    }
    try {
      return new Outcome(
          Assessment.within(instance, realization(), settings, effort, secondsLeft).orElse(null),
          "it would take long (--assess asks for it)");
    } catch (CancellationException e) {
      return new Outcome(null, "the time limit or an interrupt cut it short");
    } catch (OutOfMemoryError e) {
      return new Outcome(null, "it ran out of memory; allow more, as in java -Xmx16g");
    }
  }

  /**
   * That of the {@link #quickAssessment}; without one, the measurements less the unknowns of rigid
   * parts.
   */
  public int redundancy() {
    Assessment known = quick().assessment;
    return known == null ? countedRedundancy : known.redundancy();
  }

  /**
   * That of the {@link #quickAssessment}; without one, from these errors and {@link #redundancy}.
   */
  public double sigma0() {
    Assessment known = quick().assessment;
    return known == null ? countedSigma0() : known.sigma0();
  }

  private double countedSigma0() {
    return countedRedundancy > 0 ? Math.sqrt(squares / countedRedundancy) : Double.NaN;
  }

  /** The points, in the order of the instance's labels. */
  public Realization realization() {
    return result.realization();
  }

  /** Recomputed from {@link #realization}. */
  public Errors errors() {
    return errors;
  }

  /** With stated standard deviations, this needs the {@link #quickAssessment}. */
  public Fit fit() {
    boolean realized = withinTolerance;
    if (realized && judgedBySd) {
      Assessment known = quick().assessment;
      realized =
          !Assessment.exceedsStatedSd(sigma0(), redundancy())
              && (known == null || known.suspects().isEmpty());
    }
    return realized ? Fit.REALIZED : cutShort ? Fit.TIME_LIMIT : Fit.BEST_FIT;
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

  /** The wall time of the solve, without the statistics. */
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
    return fit() + ", MDE " + errors.mde() + ", LDE " + errors.lde();
  }
}
