package org.cycledg.ipopt;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** How to run Ipopt. Immutable: each {@code with} method returns a copy. */
public final class Options {
  private static final Options DEFAULTS = new Options(Map.of(), iteration -> true, null);

  final Map<String, String> values;
  final Predicate<Iteration> listener;
  final @Nullable Consumer<String> log;

  private Options(
      Map<String, String> values, Predicate<Iteration> listener, @Nullable Consumer<String> log) {
    this.values = values;
    this.listener = listener;
    this.log = log;
  }

  /** Ipopt's own defaults, but silent, and with no {@code ipopt.opt} file read. */
  public static Options defaults() {
    return DEFAULTS;
  }

  /** Sets one of Ipopt's options, of any type. The solve checks the name and the value. */
  public Options with(String name, String value) {
    Map<String, String> changed = new LinkedHashMap<>(values);
    changed.put(Objects.requireNonNull(name, "name"), Objects.requireNonNull(value, "value"));
    return new Options(Collections.unmodifiableMap(changed), listener, log);
  }

  /** Sets a real or whole-number option. */
  public Options with(String name, double value) {
    return with(name, Double.toString(value));
  }

  /** Calls the listener after each iteration. The solve stops when it answers false. */
  public Options withListener(Predicate<Iteration> listener) {
    return new Options(values, Objects.requireNonNull(listener, "listener"), log);
  }

  /** Sends Ipopt's output to {@code log}, in fragments that include their line ends. */
  public Options withLog(Consumer<String> log) {
    return new Options(values, listener, Objects.requireNonNull(log, "log"));
  }
}
