package org.cycledg.assess;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.cycledg.adjust.LeastSquaresProblem;
import org.cycledg.fit.Deadline;
import org.cycledg.fit.WorkBudget;
import org.cycledg.graph.Normalized;
import org.cycledg.linalg.Vectors;
import org.cycledg.model.Anchors;
import org.cycledg.model.Calibration;
import org.cycledg.model.Instance;
import org.cycledg.model.Norm;
import org.cycledg.model.Realization;
import org.jspecify.annotations.Nullable;

/**
 * What a fit is worth: how well its points are known, which measurements are suspect, and which
 * points could as well be elsewhere. It describes the least-squares fit nearest to the given
 * points, which for the default method and loss is those points. It is never partial.
 * docs/statistics.md explains each figure. Immutable.
 */
public final class Assessment {
  /** A free network's datum takes K^2 / 2 vectors of all the coordinates. */
  private static final int MAX_DIMENSION = 10;

  /** The work per coupling edge of planning a factor, and of the passes over the measurements. */
  private static final double WORK_PER_COUPLING_EDGE = 2000;

  /** A factorization within this work per measurement costs less than reading the file did. */
  private static final double WORK_PER_MEASUREMENT = 20;

  /** The work that a fit's own statistics may take unasked: about two seconds. */
  private static final double WORK_ON_NOISE = 1.5e8;

  /** The same where the errors are only rounding, and there is less to learn: some hundredths. */
  private static final double WORK_ON_ROUNDING = 1.1e6;

  /**
   * What else is known of a fit.
   *
   * @param tolerance an error up to this is the data's rounding
   * @param robust whether gross errors were kept from moving the points, and so stay out of sigma0
   * @param start positions that decide between mirror images
   */
  public record Settings(
      Calibration calibration, double tolerance, boolean robust, @Nullable Realization start) {}

  private final Instance instance;
  private final List<Suspect> suspects;
  private final List<String> notes;
  private final List<Hinge> hinges;
  private final boolean[] loose;
  private final boolean[] held;
  private final int redundancy;
  private final double sigma0;
  private final Realization points;
  private final Realization secondPositions;
  private final Calibration calibrationSd;

  /** In the user's unit, on the axes of the coordinates. */
  private final double[] covariances;

  /** By the number of a point's free coordinates. */
  private final double[] confidenceFactors;

  private Assessment(Assessor assessor, Realization points) {
    Assessor.Result result = assessor.run();
    Normalized normalized = assessor.problem.normalized;
    instance = normalized.instance;
    int dimension = instance.dimension();
    this.points = points.select(instance.labels());
    suspects = List.copyOf(assessor.suspects);
    notes = List.copyOf(assessor.notes);
    hinges = List.copyOf(assessor.hinges);
    loose = result.shapes().loose;
    held = assessor.cofactors.held();
    redundancy = result.redundancy();
    sigma0 = result.sigma0();
    covariances = result.covariances();
    double[] sds = new double[assessor.given.length];
    for (int i = loose.length * dimension; i < sds.length; i++) {
      sds[i] =
          result.shapes().moving[i]
              ? Double.NaN
              : Math.sqrt(covariances[i * dimension + i % dimension]);
    }
    Calibration fitted = assessor.problem.parameters.calibration(sds);
    calibrationSd =
        new Calibration(
            assessor.problem.parameters.scaleAt < 0 ? 0 : fitted.scale(),
            fitted.offset(),
            fitted.anchorOffsets());
    for (int i = 0; i < covariances.length; i++) {
      covariances[i] *= normalized.unit * normalized.unit;
    }
    confidenceFactors = result.factors();
    int[] vertices =
        IntStream.range(0, loose.length).filter(v -> result.second().found[v]).toArray();
    secondPositions =
        Realization.of(
            Arrays.stream(vertices).mapToObj(instance.labels()::get).toList(),
            dimension,
            Vectors.gather(
                normalized.realizationOf(result.second().positions).coordinates(),
                vertices,
                dimension));
  }

  /**
   * Assesses points that fit an instance, however long it takes. A solution has its own assessment.
   *
   * @throws IllegalArgumentException if there is an {@link #obstacle}, or a vertex has no
   *     coordinates
   * @throws java.util.concurrent.CancellationException if the thread is interrupted meanwhile
   */
  public static Assessment of(Instance instance, Realization points, Settings settings) {
    // An interrupt that ended the solve was not meant for this later call.
    boolean interrupted = Thread.interrupted();
    try {
      return within(instance, points, settings, Effort.ANY, Double.POSITIVE_INFINITY).orElseThrow();
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** How much work an assessment is worth. Its cost is predicted before most of it is spent. */
  public enum Effort {
    /** Some hundredths of a second, beyond a time proportional to the number of measurements. */
    SLIGHT,
    /** About two seconds, beyond that time. */
    MODERATE,
    /** Whatever it takes. */
    ANY
  }

  /**
   * Like {@link #of}, but empty if the predicted cost exceeds the effort.
   *
   * @throws java.util.concurrent.CancellationException if it takes more than these seconds, or the
   *     thread is interrupted
   */
  public static Optional<Assessment> within(
      Instance instance, Realization points, Settings settings, Effort effort, double seconds) {
    Optional<String> obstacle = obstacle(instance);
    if (obstacle.isPresent()) {
      throw new IllegalArgumentException("the fit cannot be assessed: " + obstacle.get());
    }
    WorkBudget budget = new WorkBudget(new Deadline(seconds));
    budget.pass();
    double allowed =
        effort == Effort.ANY
            ? Double.POSITIVE_INFINITY
            : effort == Effort.SLIGHT ? WORK_ON_ROUNDING : WORK_ON_NOISE;
    double planning = WORK_PER_COUPLING_EDGE * couplingEdges(instance);
    if (planning > allowed) {
      return Optional.empty();
    }
    Assessor assessor =
        new Assessor(new LeastSquaresProblem(new Normalized(instance), budget), points, settings);
    double proportional = WORK_PER_MEASUREMENT * instance.measurements().size();
    return planning + assessor.cofactors.work() - proportional > allowed
        ? Optional.empty()
        : Optional.of(new Assessment(assessor, points));
  }

  /** The measured pairs with no complete anchor. It is cheaper than building the graph. */
  private static int couplingEdges(Instance instance) {
    Anchors known = instance.knownPositions();
    Set<String> complete = new HashSet<>();
    for (int a = 0; a < known.size(); a++) {
      if (known.isComplete(a)) {
        complete.add(known.labels().get(a));
      }
    }
    boolean[] anchored = new boolean[instance.vertexCount()];
    for (int v = 0; v < anchored.length && !complete.isEmpty(); v++) {
      anchored[v] = complete.contains(instance.labels().get(v));
    }
    int count = 0;
    for (int e = 0; e < instance.edgeCount(); e++) {
      count += anchored[instance.tail(e)] || anchored[instance.head(e)] ? 0 : 1;
    }
    return count;
  }

  /** Why an instance has no statistics, if so. */
  public static Optional<String> obstacle(Instance instance) {
    if (instance.norm() != Norm.L2) {
      return Optional.of("the statistics hold for Euclid's norm only");
    }
    if (instance.measurements().size() == 0) {
      return Optional.of("there are no measurements");
    }
    if (2 * instance.measurements().countIntervals() > instance.measurements().size()) {
      return Optional.of("most measurements are intervals, which say nothing of the noise");
    }
    return instance.dimension() > MAX_DIMENSION
        ? Optional.of("the dimension is above " + MAX_DIMENSION)
        : Optional.empty();
  }

  /**
   * The largest error, in its stated standard deviations, that chance explains among this many
   * measurements. At least 4.
   */
  public static double largestPlausibleError(int measurements) {
    return Math.max(
        4,
        Distributions.student(
            Noise.FALSE_ALARMS / Math.max(1, measurements), Double.POSITIVE_INFINITY));
  }

  /**
   * The global test: whether this sigma0 is too large for the stated standard deviations to be
   * right.
   */
  public static boolean exceedsStatedSd(double sigma0, int redundancy) {
    return redundancy > 0
        && Distributions.chiSquareTail(sigma0 * sigma0 * redundancy, redundancy)
            < Noise.IMPLAUSIBLE;
  }

  /** How many measurements there are beyond those that the points take. */
  public int redundancy() {
    return redundancy;
  }

  /**
   * The standard deviation of unit weight: the errors in their stated sd, or without any the noise
   * itself. NaN without redundancy.
   */
  public double sigma0() {
    return sigma0;
  }

  /** In the order in which they were found, so the likeliest blunder is first. */
  public List<Suspect> suspects() {
    return suspects;
  }

  /** The points that have a second position that fits as well. */
  public List<String> ambiguous() {
    return secondPositions.labels();
  }

  /** Those positions. */
  public Realization secondPositions() {
    return secondPositions;
  }

  /** The points that can move while no measurement changes. */
  public List<String> undetermined() {
    return IntStream.range(0, loose.length)
        .filter(v -> loose[v])
        .mapToObj(instance.labels()::get)
        .toList();
  }

  /** The narrow places that leave a whole part of the network undetermined or ambiguous. */
  public List<Hinge> hinges() {
    return hinges;
  }

  /**
   * The standard deviations of the fitted instrument errors: 0 for one that was not fitted, and NaN
   * for one that is undetermined.
   */
  public Calibration calibrationSd() {
    return calibrationSd;
  }

  /**
   * A vertex's, scaled by the noise that the errors show. In WGS 84 its axes are east, north and up
   * at the point. Empty if it is {@link #undetermined}, or if neither redundancy nor a stated sd
   * tells the noise.
   */
  public Optional<Uncertainty> uncertainty(int vertex) {
    int dimension = instance.dimension();
    int area = dimension * dimension;
    if (loose[vertex] || Double.isNaN(covariances[vertex * area])) {
      return Optional.empty();
    }
    int free = 0;
    for (int i = vertex * dimension; i < (vertex + 1) * dimension; i++) {
      free += held[i] ? 0 : 1;
    }
    double[] covariance = Arrays.copyOfRange(covariances, vertex * area, (vertex + 1) * area);
    instance
        .knownPositions()
        .map()
        .ifPresent(
            map ->
                turn(
                    covariance,
                    map.groundAxes(points.coordinate(vertex, 0), points.coordinate(vertex, 1))));
    return Optional.of(new Uncertainty(covariance, dimension, free, confidenceFactors[free]));
  }

  /** Replaces C by J C J^T, where J acts on the first two axes. */
  private void turn(double[] covariance, double[][] jacobian) {
    int dimension = instance.dimension();
    for (int[] strides : new int[][] {{1, dimension}, {dimension, 1}}) {
      for (int k = 0; k < dimension; k++) {
        int at = k * strides[0];
        double[] pair = {covariance[at], covariance[at + strides[1]]};
        covariance[at] = Vectors.dot(jacobian[0], pair);
        covariance[at + strides[1]] = Vectors.dot(jacobian[1], pair);
      }
    }
  }

  /** The same by label. */
  public Optional<Uncertainty> uncertainty(String label) {
    int vertex = instance.labels().indexOf(label);
    if (vertex < 0) {
      throw new IllegalArgumentException(label + " is not a vertex of the instance");
    }
    return uncertainty(vertex);
  }

  /** The {@link Uncertainty#confidenceFactor} of a point with no fixed coordinate. */
  public double confidenceFactor() {
    return confidenceFactors[instance.dimension()];
  }

  /** Further findings, in words meant for people. */
  public List<String> notes() {
    return notes;
  }
}
