package org.cycledg.solve;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.cycledg.model.Realization;
import org.jspecify.annotations.Nullable;

/**
 * How to solve. Immutable: each {@code with} method returns a copy, or throws {@link
 * IllegalArgumentException} for a value out of range.
 */
public final class SolveOptions {
  private static final SolveOptions DEFAULTS = new SolveOptions(new Values());

  final Values values;

  /** Changed only before it is wrapped. */
  static final class Values implements Cloneable {
    Method method = Method.AUTO;
    Loss loss = Loss.SQUARES;
    int realizationCap;
    @Nullable Realization start;
    boolean embeddingStart;
    boolean assesses;
    long seed = 1;
    int threads = Runtime.getRuntime().availableProcessors();
    double timeLimitSeconds = Double.POSITIVE_INFINITY;
    double tolerance = Double.NaN;
    @Nullable Consumer<Progress> progress;
    int starts = 3;
    int firstStart = 1;
    Kkt kkt = Kkt.CONDENSED;
    Basis basis = Basis.SHORT;
    boolean bounds;
    Map<String, String> ipopt = Map.of();
    @Nullable Consumer<String> ipoptLog;

    Values copy() {
      try {
        return (Values) clone();
      } catch (CloneNotSupportedException e) {
        throw new AssertionError(e);
      }
    }
  }

  private SolveOptions(Values values) {
    this.values = values;
  }

  public static SolveOptions defaults() {
    return DEFAULTS;
  }

  private SolveOptions with(Consumer<Values> change) {
    Values changed = values.copy();
    change.accept(changed);
    return new SolveOptions(changed);
  }

  private static void require(boolean holds, String name, Object value, String rule) {
    if (!holds) {
      throw new IllegalArgumentException(name + " is " + value + " but must be " + rule);
    }
  }

  public Method method() {
    return values.method;
  }

  public long seed() {
    return values.seed;
  }

  public boolean listsAllRealizations() {
    return values.realizationCap > 0;
  }

  /** Whether {@link #withStart} has given one. */
  public boolean hasStart() {
    return values.start != null;
  }

  public Loss loss() {
    return values.loss;
  }

  /** {@link Method#AUTO} by default. */
  public SolveOptions withMethod(Method method) {
    return with(v -> v.method = Objects.requireNonNull(method, "method"));
  }

  /** The same seed gives the same coordinates, unless time runs out. The default is 1. */
  public SolveOptions withSeed(long seed) {
    return with(v -> v.seed = seed);
  }

  /** The most threads to compute on; one per core by default. The result does not depend on it. */
  public SolveOptions withThreads(int threads) {
    require(threads >= 1, "threads", threads, "at least 1");
    return with(v -> v.threads = threads);
  }

  /** Makes {@link Solution#quickAssessment} run whatever its predicted cost. */
  public SolveOptions withAssessment(boolean always) {
    return with(v -> v.assesses = always);
  }

  /**
   * After this wall time the solve returns the best that it has. What the solve leaves of it limits
   * {@link Solution#quickAssessment}. There is none by default.
   */
  public SolveOptions withTimeLimit(Duration limit) {
    double seconds = limit.getSeconds() + limit.getNano() / 1e9;
    require(seconds > 0, "the time limit", seconds, "positive");
    return with(v -> v.timeLimitSeconds = seconds);
  }

  /**
   * The largest error of an edge that counts as realized. The default is 2e-5 times the mean
   * distance, or two units of the last decimal if the distances look rounded more coarsely than
   * that. Where the measurements state standard deviations, those decide instead.
   */
  public SolveOptions withTolerance(double tolerance) {
    require(tolerance > 0 && Double.isFinite(tolerance), "tolerance", tolerance, "positive");
    return with(v -> v.tolerance = tolerance);
  }

  /** Reports a few times a second, on the thread that called the solve. */
  public SolveOptions withProgress(Consumer<Progress> listener) {
    return with(v -> v.progress = Objects.requireNonNull(listener, "listener"));
  }

  /** For {@link Method#AUTO}; {@link Loss#SQUARES} by default. */
  public SolveOptions withLoss(Loss loss) {
    return with(v -> v.loss = Objects.requireNonNull(loss, "loss"));
  }

  /**
   * Makes {@link Method#AUTO} list up to {@code cap} incongruent realizations. The distances must
   * be exact, with an order in which each vertex has K distances to earlier ones.
   */
  public SolveOptions withAllRealizations(int cap) {
    require(cap >= 1, "the cap", cap, "at least 1");
    return with(v -> v.realizationCap = cap);
  }

  /**
   * Makes these points, one for each vertex, the first start of any method. They decide between
   * mirror images, and the result keeps their frame.
   */
  public SolveOptions withStart(Realization start) {
    return with(v -> v.start = Objects.requireNonNull(start, "start"));
  }

  /**
   * Starts Ipopt from embeddings of the graph. By default its starts are random, as in the paper.
   */
  public SolveOptions withEmbeddingStarts(boolean embedding) {
    return with(v -> v.embeddingStart = embedding);
  }

  /** The number of starts on Ipopt, of which the lowest MDE is kept. The paper's 3 by default. */
  public SolveOptions withStarts(int starts) {
    require(starts >= 1, "starts", starts, "at least 1");
    return with(v -> v.starts = starts);
  }

  /**
   * Begins at this one of the seed's random starts, counted from 1. Start k is the same for every
   * formulation, so several solves can share out or pair the starts of one seed.
   */
  public SolveOptions withFirstStart(int number) {
    require(number >= 1, "the first start", number, "at least 1");
    return with(v -> v.firstStart = number);
  }

  /** {@link Kkt#CONDENSED} by default. */
  public SolveOptions withKkt(Kkt kkt) {
    return with(v -> v.kkt = Objects.requireNonNull(kkt, "kkt"));
  }

  /** {@link Basis#SHORT} by default. */
  public SolveOptions withBasis(Basis basis) {
    return with(v -> v.basis = Objects.requireNonNull(basis, "basis"));
  }

  /**
   * Adds Eq. (8), {@code |y_ek| <= d_e}, to the cycle formulation. Off by default: where no
   * realization exists, these bounds make the points collapse.
   */
  public SolveOptions withBounds(boolean bounds) {
    return with(v -> v.bounds = bounds);
  }

  /** Sets one of Ipopt's options, over ours. The solve checks it. */
  public SolveOptions withIpoptOption(String name, String value) {
    Map<String, String> changed = new LinkedHashMap<>(values.ipopt);
    changed.put(Objects.requireNonNull(name, "name"), Objects.requireNonNull(value, "value"));
    return with(v -> v.ipopt = changed);
  }

  /** Receives Ipopt's output, from the threads of all starts at once. */
  public SolveOptions withIpoptLog(Consumer<String> log) {
    return with(v -> v.ipoptLog = Objects.requireNonNull(log, "log"));
  }
}
