package org.cycledg.compare;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.cycledg.experiment.Checksums;
import org.cycledg.experiment.Outcome;
import org.cycledg.experiment.Protocol;
import org.cycledg.experiment.Scheduler;
import org.cycledg.experiment.Shard;
import org.cycledg.experiment.Store;
import org.cycledg.experiment.Subject;
import org.cycledg.experiment.TimedSolve;
import org.cycledg.experiment.Trial;
import org.cycledg.graph.Normalized;
import org.cycledg.model.Instance;
import org.cycledg.model.Unit;
import org.cycledg.solve.DistanceGeometry;
import org.cycledg.solve.Method;
import org.cycledg.text.Prose;
import org.jspecify.annotations.Nullable;

/**
 * Runs formulations on instances from the same random starts, under the protocol that reproduces
 * the paper. Set it up, then {@link #run} it. It belongs to one thread.
 */
public final class Comparison {
  /** With this many starts, Student's interval holds for skewed differences too. */
  public static final int DEFAULT_STARTS = 30;

  /**
   * Each method first takes this many iterations untimed, so that no start pays for loading code.
   */
  private static final String WARM_UP_ITERATIONS = "10";

  /** Below this share of the mean distance, errors show only where Ipopt happened to stop. */
  private static final double NEGLIGIBLE_ERROR = 2e-5;

  private final Map<Subject, Instance> instances = new LinkedHashMap<>();
  private List<Method> methods = List.of(Method.CYCLE, Method.EDGE, Method.EDGE_SLACK);
  private int starts = DEFAULT_STARTS;
  private Protocol protocol = Protocol.DEFAULT;
  private int threads = Runtime.getRuntime().availableProcessors();
  private Shard shard = Shard.ALL;
  private @Nullable Path folder;
  private Consumer<String> notes = note -> {};
  private Consumer<String> progress = line -> {};

  /** A comparison of all three formulations from 30 starts, as yet on no instance. */
  public Comparison() {}

  private static void require(boolean holds, String fault) {
    if (!holds) {
      throw new IllegalArgumentException(fault);
    }
  }

  /** Adds an instance, under a name of its own. All that state a unit must state the same. */
  public Comparison add(String name, Instance instance) {
    Objects.requireNonNull(name, "name");
    require(
        instances.keySet().stream().noneMatch(other -> other.name().equalsIgnoreCase(name)),
        "two instances are named " + name);
    String checksum = Checksums.ofAllThatIsSolved(Objects.requireNonNull(instance, "instance"));
    instances.forEach(
        (subject, other) ->
            require(
                other.unit() == instance.unit()
                    || other.unit() == Unit.NONE
                    || instance.unit() == Unit.NONE,
                subject.name()
                    + " is in "
                    + other.unit().symbol()
                    + " and "
                    + name
                    + " in "
                    + instance.unit().symbol()
                    + ", so their errors cannot be averaged; give them in one unit, or compare them apart"));
    instances.put(
        new Subject(name, checksum, instance.edgeCount(), instance.vertexCount()), instance);
    return this;
  }

  /** The formulations to run. Each difference is an earlier one's figure less a later one's. */
  public Comparison methods(List<Method> chosen) {
    require(
        !chosen.isEmpty()
            && Set.copyOf(chosen).size() == chosen.size()
            && !chosen.contains(Method.AUTO),
        "the methods must be among cycle, edge and edge-slack, each at most once");
    methods = List.copyOf(chosen);
    return this;
  }

  /** The number of starts per method and instance. A stored comparison may be given more later. */
  public Comparison starts(int count) {
    require(count >= 1, "starts is " + count + " but must be at least 1");
    starts = count;
    return this;
  }

  /** Decides the starting points. The default is 1. */
  public Comparison seed(long seed) {
    protocol = new Protocol(seed, protocol.timeLimitSeconds());
    return this;
  }

  /**
   * A start that passes this limit counts with the best point that it had. The default is an hour.
   */
  public Comparison timeLimit(Duration limit) {
    require(!limit.isNegative() && !limit.isZero(), "the time limit must be positive");
    protocol = new Protocol(protocol.seed(), limit.getSeconds() + limit.getNano() / 1e9);
    return this;
  }

  /** The number of starts that run at once. The default is one per core. */
  public Comparison threads(int count) {
    require(count >= 1, "threads is " + count + " but must be at least 1");
    threads = count;
    return this;
  }

  /**
   * Stores each start in this folder as it ends, and solves only those that it lacks. This needs
   * Jackson Core.
   */
  public Comparison storeIn(Path place) {
    folder = Objects.requireNonNull(place, "folder");
    return this;
  }

  /** Solves only this share of the starts, counted from 0 or from 1, beside other processes. */
  public Comparison shard(int index, int count) {
    require(
        count >= 1 && index >= 0 && index <= count, "there is no shard " + index + " of " + count);
    shard = new Shard(index, count);
    return this;
  }

  /** Sends remarks to the first, and a line after each start to the second, from any thread. */
  public Comparison report(Consumer<String> toNotes, Consumer<String> toProgress) {
    notes = Objects.requireNonNull(toNotes, "notes");
    progress = Objects.requireNonNull(toProgress, "progress");
    return this;
  }

  /**
   * Solves what is not yet stored, and returns every start that has a result.
   *
   * @throws IllegalArgumentException if a method cannot take an instance
   * @throws IOException if the folder cannot be used, or the thread is interrupted
   */
  public ComparisonResult run() throws IOException {
    require(!instances.isEmpty(), "the comparison has no instance");
    List<Trial> all = new ArrayList<>();
    for (Subject subject : instances.keySet()) {
      methods.forEach(method -> all.addAll(Trial.starts(subject, method, starts)));
    }
    Store store = new Store(folder, protocol, notes);
    store.refuseFolderOf("reproduce", "results");
    List<Trial> open = store.open(shard.shareOf(all));
    open.stream()
        .map(trial -> new Trial(trial.subject(), trial.method(), 1))
        .distinct()
        .forEach(this::warmUp);
    store.create();
    new Scheduler(store, open, notes, progress).run(threads, () -> trial -> solve(trial, store));
    List<Start> done = new ArrayList<>();
    Map<Subject, Double> tolerances = new LinkedHashMap<>();
    for (Trial trial : all) {
      Outcome outcome = store.load(trial);
      if (outcome.isSettled()) {
        double tolerance =
            tolerances.computeIfAbsent(
                trial.subject(),
                subject -> NEGLIGIBLE_ERROR * new Normalized(instanceOf(trial)).unit);
        done.add(startOf(trial, outcome, tolerance));
      }
    }
    List<String> record = store.describe(methods.contains(Method.EDGE_SLACK), false);
    return new ComparisonResult(methods, done, record);
  }

  private Instance instanceOf(Trial trial) {
    return Objects.requireNonNull(instances.get(trial.subject()));
  }

  /** This also refuses an instance that does not suit a method, before any long work. */
  private void warmUp(Trial trial) {
    try {
      boolean started =
          !DistanceGeometry.solve(
                  instanceOf(trial),
                  protocol.options(trial).withIpoptOption("max_iter", WARM_UP_ITERATIONS))
              .starts()
              .isEmpty();
      require(started, "it has no unknown point");
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          trial.subject().name() + ", by " + Prose.nameOf(trial.method()) + ": " + e.getMessage(),
          e);
    }
  }

  private @Nullable String solve(Trial trial, Store store)
      throws IOException, InterruptedException {
    TimedSolve solved = TimedSolve.of(instanceOf(trial), protocol.options(trial));
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
    store.save(trial, solved);
    return null;
  }

  private static Start startOf(Trial trial, Outcome outcome, double tolerance) {
    boolean late = outcome.status().equals(Outcome.TIME_LIMIT) || outcome.starts().isEmpty();
    return new Start(
        trial.subject().name(),
        trial.method(),
        trial.start(),
        outcome.number("mde"),
        outcome.number("lde"),
        outcome.number("cpuSeconds"),
        (int) outcome.number("iterations"),
        late ? outcome.status() : outcome.starts().get(0).status(),
        tolerance);
  }
}
