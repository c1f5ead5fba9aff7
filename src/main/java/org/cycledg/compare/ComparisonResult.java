package org.cycledg.compare;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.cycledg.solve.Method;

/**
 * The starts of a {@link Comparison}, and their statistics. A start that did not converge counts
 * with the point that it reached. Immutable.
 */
public final class ComparisonResult {
  /**
   * A start reaches the best fit if its MDE is within this share of it, or within the tolerance.
   */
  static final double SAME_FIT = 0.01;

  /** The settings, the software and the hardware, line by line. */
  final List<String> record;

  private final List<Method> methods;
  private final List<Start> starts;

  /** By instance, then by method, then by the start's number. */
  private final Map<String, Map<Method, Map<Integer, Start>>> index = new LinkedHashMap<>();

  ComparisonResult(List<Method> methods, List<Start> starts, List<String> record) {
    this.methods = methods;
    this.starts = List.copyOf(starts);
    this.record = record;
    for (Start start : starts) {
      index
          .computeIfAbsent(start.instance(), name -> new TreeMap<>())
          .computeIfAbsent(start.method(), method -> new TreeMap<>())
          .put(start.number(), start);
    }
  }

  public List<String> instances() {
    return List.copyOf(index.keySet());
  }

  public List<Method> methods() {
    return methods;
  }

  public List<Start> starts() {
    return starts;
  }

  /** The starts of one method on one instance, in order. */
  public List<Start> starts(String instance, Method method) {
    return List.copyOf(byNumber(instance, method).values());
  }

  private Map<Integer, Start> byNumber(String instance, Method method) {
    Map<Method, Map<Integer, Start>> ofInstance = index.get(instance);
    if (ofInstance == null || !methods.contains(method)) {
      throw new IllegalArgumentException(
          "the comparison has no start of " + method + " on " + instance);
    }
    return ofInstance.getOrDefault(method, Map.of());
  }

  /** Each start's number is one sample: the mean difference over the instances, if all have it. */
  private Interval difference(List<String> names, Method first, Method second, Measure measure) {
    double[] sums = new double[starts.stream().mapToInt(Start::number).max().orElse(0)];
    for (String name : names) {
      Map<Integer, Start> firsts = byNumber(name, first);
      Map<Integer, Start> seconds = byNumber(name, second);
      for (int k = 0; k < sums.length; k++) {
        Start one = firsts.get(k + 1);
        Start other = seconds.get(k + 1);
        sums[k] +=
            one == null || other == null ? Double.NaN : one.value(measure) - other.value(measure);
      }
    }
    return Interval.ofMean(
        Arrays.stream(sums).filter(Double::isFinite).map(sum -> sum / names.size()).toArray());
  }

  /** The mean of the first method's figure less the second's, over pairs of equal starts. */
  public Interval difference(String instance, Method first, Method second, Measure measure) {
    return difference(List.of(instance), first, second, measure);
  }

  /**
   * The mean of those differences over all instances. Its interval allows for the luck of the
   * starts, which like instances share, and says nothing of other instances.
   */
  public Interval difference(Method first, Method second, Measure measure) {
    return difference(instances(), first, second, measure);
  }

  /**
   * The share of a method's starts whose MDE is within 1% of the lowest that any method has found.
   */
  public Interval shareAtBestFit(String instance, Method method) {
    double best =
        methods.stream()
            .flatMap(any -> starts(instance, any).stream())
            .mapToDouble(Start::mde)
            .min()
            .orElse(0);
    List<Start> own = starts(instance, method);
    long reached =
        own.stream()
            .filter(start -> start.mde() <= best * (1 + SAME_FIT) + start.tolerance())
            .count();
    return Interval.ofShare((int) reached, own.size());
  }

  /**
   * The expected least value among k starts, as the mean over all ways to choose k of those that
   * were run. It is NaN if fewer than k were.
   */
  public double expectedBest(String instance, Method method, Measure measure, int k) {
    if (k < 1) {
      throw new IllegalArgumentException("k is " + k + " but must be at least 1");
    }
    double[] sorted =
        starts(instance, method).stream()
            .mapToDouble(start -> start.value(measure))
            .sorted()
            .toArray();
    int n = sorted.length;
    // The value of rank i, from 0, is the least of C(n - 1 - i, k - 1) of the C(n, k) choices.
    double chance = (double) k / n;
    double expected = k > n ? Double.NaN : 0;
    for (int i = 0; i + k <= n; i++) {
      expected += chance * sorted[i];
      chance *= (double) (n - i - k) / Math.max(1, n - 1 - i);
    }
    return expected;
  }

  /**
   * A method's performance profile (Dolan and Moré, 2002): for each start on each instance, its
   * figure over the best method's from that start, in rising order. Errors below the tolerance
   * count as equal.
   */
  public double[] performanceRatios(Method method, Measure measure) {
    double[] ratios =
        starts.stream()
            .filter(start -> start.method() == method)
            .mapToDouble(
                start -> {
                  double floor = measure == Measure.SECONDS ? Double.MIN_NORMAL : start.tolerance();
                  double best = start.value(measure);
                  for (Method other : methods) {
                    best =
                        Math.min(
                            best,
                            byNumber(start.instance(), other)
                                .getOrDefault(start.number(), start)
                                .value(measure));
                  }
                  return Math.max(floor, start.value(measure)) / Math.max(floor, best);
                })
            .toArray();
    Arrays.sort(ratios);
    return ratios;
  }

  /** What was found, in sentences. */
  public List<String> summary() {
    return new ComparisonReport(this).summary();
  }

  /** Writes report.html and the tables, as CSV, Markdown and LaTeX, into a folder. */
  public void write(Path folder) throws IOException {
    Files.createDirectories(folder);
    new ComparisonReport(this).write(folder);
  }
}
