package org.cycledg.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cycledg.assess.Assessment;
import org.cycledg.assess.Hinge;
import org.cycledg.assess.Suspect;
import org.cycledg.assess.Uncertainty;
import org.cycledg.model.Calibration;
import org.cycledg.model.Instance;
import org.cycledg.model.InstrumentError;
import org.cycledg.model.Unit;
import org.cycledg.solve.Fit;
import org.cycledg.solve.Loss;
import org.cycledg.solve.Method;
import org.cycledg.solve.Solution;
import org.cycledg.solve.SolveOptions;
import org.cycledg.text.Prose;
import org.jspecify.annotations.Nullable;

/** What a fit is worth, in plain words. */
public final class Findings {
  private static final int SHOWN_SUSPECTS = 20;
  private static final int SHOWN_HINGES = 5;

  /** On a larger graph, a look at its rigidity would take longer than the solve. */
  private static final int MOST_EDGES_TO_INSPECT = 300_000;

  /**
   * With fewer spare measurements, a broken triangle would itself be most of the estimated noise.
   */
  private static final int FEWEST_FOR_NOISE = 5;

  /** A point's sd is looked at for about this many points. */
  private static final int SAMPLE = 20_000;

  private final Instance instance;
  private final SolveOptions options;
  private final Solution solution;
  private final @Nullable Assessment assessment;
  private final boolean stated;

  public Findings(Instance instance, SolveOptions options, Solution solution) {
    this.instance = instance;
    this.options = options;
    this.solution = solution;
    assessment = solution.quickAssessment().orElse(null);
    stated = instance.measurements().countWithSd() > 0 || instance.knownPositions().statesSd();
  }

  /** Such as "0.024 m". */
  public static String length(double value, Instance instance) {
    return Prose.number(value, 2 + (Math.abs(value) >= 0.1 ? 1 : 0))
        + (instance.unit() == Unit.NONE ? "" : " " + instance.unit().symbol());
  }

  private String length(double value) {
    return length(value, instance);
  }

  /** The sd in the worst direction of some points that are not fixed, ascending. */
  private static double[] majorAxes(Instance instance, Assessment assessment) {
    int stride = 1 + instance.vertexCount() / SAMPLE;
    return IntStream.iterate(0, v -> v < instance.vertexCount(), v -> v + stride)
        .mapToDouble(v -> assessment.uncertainty(v).map(Uncertainty::major).orElse(0.0))
        .filter(sd -> sd > 0)
        .sorted()
        .toArray();
  }

  /** The size of the last digit of a coordinate that is worth showing: a tenth of what is known. */
  public static double resolution(Instance instance, Solution solution) {
    double[] sds =
        solution
            .quickAssessment()
            .map(assessment -> majorAxes(instance, assessment))
            .orElse(new double[0]);
    boolean stated = instance.measurements().countWithSd() > 0;
    return Math.max(
            sds.length > 0 ? sds[sds.length / 2] : stated ? 0 : solution.errors().mde(),
            solution.tolerance() / (stated ? 100 : 1))
        / 10;
  }

  /** The noise, the points' precision and the instrument's errors. */
  public List<String> statistics() {
    List<String> lines = new ArrayList<>();
    String spare = Prose.count(solution.redundancy(), "spare measurement") + " (redundancy)";
    if (Assessment.obstacle(instance).isEmpty() && solution.redundancy() > 0 && !isExact()) {
      boolean weights =
          IntStream.range(0, instance.measurements().size())
              .anyMatch(i -> instance.measurements().weight(i) != 1);
      lines.add(
          stated
              ? "The errors are "
                  + Prose.number(solution.sigma0(), 3)
                  + " times the stated standard deviations (sigma0), judged from "
                  + spare
                  + "."
              : (solution.probableFolds().isEmpty()
                      ? "The noise is about "
                      : "The errors, which are not all noise, come to ")
                  + length(solution.sigma0())
                  + (weights ? " at weight 1" : "")
                  + " (sigma0), judged from "
                  + spare
                  + ".");
    }
    double[] sds =
        assessment == null || isExact() ? new double[0] : majorAxes(instance, assessment);
    if (sds.length > 0) {
      boolean free = instance.knownPositions().size() == 0 && instance.frame().isEmpty();
      String worst = length(sds[sds.length - 1]);
      lines.add(
          (sds.length == 1
                  ? "The point is known to " + worst
                  : "Points are known to "
                      + length(sds[sds.length / 2])
                      + " typically, and "
                      + worst
                      + " at worst")
              + (free ? ", relative to each other" : "")
              + " (one standard deviation; see --uncertainty).");
      if (options.method() != Method.AUTO || options.loss() == Loss.MAX) {
        lines.add(
            "These figures describe the least-squares fit nearest to the points, which this method does not minimize.");
      }
    }
    addCalibration(lines);
    return lines;
  }

  private void addCalibration(List<String> lines) {
    Calibration fitted = solution.calibration();
    Calibration sd =
        assessment == null ? new Calibration(0, 0, Map.of()) : assessment.calibrationSd();
    if (instance.instrumentErrors().contains(InstrumentError.SCALE)) {
      lines.add(
          "Fitted scale: "
              + Prose.number(fitted.scale(), 6)
              + (sd.scale() > 0 ? " (sd " + Prose.number(sd.scale(), 2) + ")." : "."));
    }
    if (instance.instrumentErrors().contains(InstrumentError.OFFSET)) {
      lines.add("Fitted offset: " + lengthWithSd(fitted.offset(), sd.offset()) + ".");
    }
    List<String> offsets = new ArrayList<>();
    fitted
        .anchorOffsets()
        .forEach(
            (anchor, offset) ->
                offsets.add(
                    anchor
                        + " "
                        + lengthWithSd(offset, sd.anchorOffsets().getOrDefault(anchor, 0.0))));
    if (!offsets.isEmpty()) {
      lines.add("Fitted offsets: " + Prose.some(offsets) + ".");
    }
  }

  private String lengthWithSd(double value, double sd) {
    return length(value) + (sd > 0 ? " (sd " + length(sd) + ")" : "");
  }

  private boolean isExact() {
    return !stated && solution.fit() == Fit.REALIZED;
  }

  /** What is wrong, what is open, and what was not looked at. */
  public List<String> warnings(boolean thorough) {
    List<String> lines = new ArrayList<>();
    boolean finished = solution.fit() != Fit.TIME_LIMIT;
    if (!finished) {
      lines.add(
          "The fit was cut short, so its errors, sigma0 and any fitted offset or scale say nothing of the data yet.");
    } else if (stated && Assessment.exceedsStatedSd(solution.sigma0(), solution.redundancy())) {
      lines.add(
          "The errors are larger than the stated standard deviations allow: there is a blunder or an instrument error (see --fit), or those are too small.");
    }
    if (finished && !solution.probableFolds().isEmpty()) {
      lines.add(
          "A fold-over probably remains, or several measurements are wrong: the errors are far larger than elsewhere around "
              + Prose.some(solution.probableFolds())
              + ". Try "
              + (instance.range().isEmpty() ? "--range, " : "")
              + "another --seed, or --loss robust.");
    }
    if (assessment != null) {
      addSuspects(assessment.suspects(), lines);
      addOpenPoints(assessment, lines);
      lines.addAll(assessment.notes());
    } else if (stated || Assessment.obstacle(instance).isEmpty()) {
      lines.add(
          "The fit is not assessed, so nothing is known of suspect measurements and second positions: "
              + solution.whyNotAssessed().orElse("")
              + ".");
    }
    if (thorough
        || (instance.edgeCount() <= MOST_EDGES_TO_INSPECT
            && finished
            && !Thread.currentThread().isInterrupted())) {
      lines.addAll(
          Inspection.quick(instance, triangleTolerance())
              .notesAfterSolve(assessment != null, options.hasStart()));
    }
    return lines;
  }

  /** A third of the slack of a triangle: z sd sqrt(3) / 3, where z sd is a plausible error. */
  private double triangleTolerance() {
    double noise =
        solution.redundancy() < FEWEST_FOR_NOISE
            ? 0
            : Math.sqrt(Math.PI / 2 * instance.measurements().size() / solution.redundancy())
                * solution.errors().mde();
    double slack =
        Math.max(
                stated ? solution.tolerance() : 0,
                noise * Assessment.largestPlausibleError(instance.edgeCount()))
            / Math.sqrt(3);
    double offsets =
        solution.calibration().anchorOffsets().values().stream()
                .mapToDouble(Math::abs)
                .max()
                .orElse(0)
            + Math.abs(solution.calibration().offset());
    return Math.max(stated ? 0 : solution.tolerance(), slack) + offsets;
  }

  private void addSuspects(List<Suspect> suspects, List<String> lines) {
    if (suspects.isEmpty()) {
      return;
    }
    lines.add(
        Prose.count(suspects.size(), "suspect measurement")
            + (suspects.size() > 1 ? ", the likeliest blunder first" : "")
            + (options.loss() == Loss.ROBUST
                ? ":"
                : " (still in the fit; correct the file, or use --loss robust):"));
    for (Suspect suspect : suspects.subList(0, Math.min(SHOWN_SUSPECTS, suspects.size()))) {
      String what =
          suspect.measurement() < 0
              ? "the position of anchor " + suspect.u()
              : (suspect.line() > 0 ? "line " + suspect.line() + ", " : "")
                  + suspect.u()
                  + " to "
                  + suspect.v();
      lines.add(
          "  "
              + what
              + ": "
              + length(Math.abs(suspect.error()))
              + (suspect.error() < 0 ? " more" : " less")
              + " than fitted, and "
              + Prose.number(suspect.score(), 2)
              + " standard deviations from what the others say");
    }
    if (suspects.size() > SHOWN_SUSPECTS) {
      lines.add("  and " + (suspects.size() - SHOWN_SUSPECTS) + " more, which --json lists");
    }
  }

  private void addOpenPoints(Assessment known, List<String> lines) {
    if (!known.ambiguous().isEmpty()) {
      lines.add(
          "Ambiguous, with a second position that fits as well, such as a mirror image: "
              + Prose.some(known.ambiguous())
              + ". More measurements decide it, or "
              + (instance.knownPositions().size() > 0 && instance.side().isEmpty()
                  ? "--side, or "
                  : "")
              + "rough positions as --start.");
    }
    if (!known.undetermined().isEmpty()) {
      lines.add(
          "Undetermined, since they can move while no measurement changes: "
              + Prose.some(known.undetermined())
              + ".");
    }
    for (Hinge hinge :
        known.hinges().stream()
            .sorted(Comparator.comparingInt(hinge -> -hinge.part().size()))
            .limit(SHOWN_HINGES)
            .toList()) {
      lines.add(
          "A hinge at "
              + Prose.some(hinge.joints())
              + " leaves "
              + Prose.count(hinge.part().size(), "point")
              + (hinge.turns() ? " free to turn" : " a second shape")
              + "; measure across it.");
    }
    if (known.redundancy() == 0) {
      lines.add(
          "No measurement is spare, so nothing checks the others, and a blunder would not show.");
    }
  }
}
