package org.cycledg.ipopt;

import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** How to run Ipopt. Immutable: each {@code with} method returns a copy. */
public final class Options {
  private static final Options DEFAULTS =
      new Options(Map.of(), iteration -> true, null, Double.POSITIVE_INFINITY, false);

  final Map<String, String> values;
  final Predicate<Iteration> listener;
  final @Nullable Consumer<String> log;
  final double timeLimitSeconds;

  /** Whether to leave out our scaling and our checks. */
  final boolean stock;

  private Options(
      Map<String, String> values,
      Predicate<Iteration> listener,
      @Nullable Consumer<String> log,
      double timeLimitSeconds,
      boolean stock) {
    this.stock = stock;
    this.timeLimitSeconds = timeLimitSeconds;
    this.values = values;
    this.listener = listener;
    this.log = log;
  }

  /**
   * Ipopt's own defaults, but silent, and with no {@code ipopt.opt} file read. A solve scales a
   * problem that needs it, checks the returned point, and runs Ipopt again where a fault has a
   * remedy. An option that you set wins.
   */
  public static Options defaults() {
    return DEFAULTS;
  }

  /**
   * The same without the scaling and the checks: one run, whose iterates and status are Ipopt's
   * own.
   */
  public static Options stock() {
    return new Options(Map.of(), DEFAULTS.listener, null, Double.POSITIVE_INFINITY, true);
  }

  /** The value that {@link #with} has set for an option. */
  public Optional<String> value(String name) {
    return Optional.ofNullable(values.get(Objects.requireNonNull(name, "name")));
  }

  /** Sets one of Ipopt's options, of any type. The solve checks the name and the value. */
  public Options with(String name, String value) {
    Map<String, String> changed = new LinkedHashMap<>(values);
    changed.put(Objects.requireNonNull(name, "name"), Objects.requireNonNull(value, "value"));
    return new Options(
        Collections.unmodifiableMap(changed), listener, log, timeLimitSeconds, stock);
  }

  /** Sets a real or whole-number option. */
  public Options with(String name, double value) {
    return with(name, Double.toString(value));
  }

  /**
   * The options as a solve sees them: with their names in lower case, and with those of the file
   * named in {@code option_file_name} in its place. As in Ipopt, the file overrules the code.
   *
   * @throws IllegalArgumentException if the file cannot be read
   */
  public Options withFileRead() {
    Map<String, String> all = new LinkedHashMap<>();
    values.forEach((name, value) -> all.put(name.toLowerCase(Locale.ROOT), value));
    String file = all.getOrDefault(OptionFile.OPTION, "");
    if (!file.isEmpty()) {
      OptionFile.read(file).forEach((name, value) -> all.put(name.toLowerCase(Locale.ROOT), value));
    }
    all.remove(OptionFile.OPTION);
    return new Options(Collections.unmodifiableMap(all), listener, log, timeLimitSeconds, stock);
  }

  /** Calls the listener after each iteration. The solve stops when it answers false. */
  public Options withListener(Predicate<Iteration> listener) {
    return new Options(
        values, Objects.requireNonNull(listener, "listener"), log, timeLimitSeconds, stock);
  }

  /** Sends Ipopt's output to {@code log}, in fragments that include their line ends. */
  public Options withLog(Consumer<String> log) {
    return new Options(
        values, listener, Objects.requireNonNull(log, "log"), timeLimitSeconds, stock);
  }

  /** Sends each line of Ipopt's output to a logger, at this level. */
  public Options withLogger(System.Logger logger, System.Logger.Level level) {
    Objects.requireNonNull(logger, "logger");
    Objects.requireNonNull(level, "level");
    ThreadLocal<StringBuilder> lines = ThreadLocal.withInitial(StringBuilder::new);
    return withLog(
        fragment -> {
          StringBuilder line = lines.get().append(fragment);
          for (int end = line.indexOf("\n"); end >= 0; end = line.indexOf("\n")) {
            if (end > 0) {
              logger.log(level, line.substring(0, end));
            }
            line.delete(0, end + 1);
          }
        });
  }

  /**
   * Ends the solve after the first iteration past this wall time, with that iterate as its result.
   *
   * @throws IllegalArgumentException if the limit is negative
   */
  public Options withTimeLimit(Duration limit) {
    if (Objects.requireNonNull(limit, "limit").isNegative()) {
      throw new IllegalArgumentException("the time limit " + limit + " is negative");
    }
    return new Options(values, listener, log, limit.getSeconds() + limit.getNano() / 1e9, stock);
  }
}
