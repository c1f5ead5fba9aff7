package org.cycledg.reproduce;

import java.util.List;
import java.util.Map;

/** A cell's stored result. docs/reproduce.md lists its fields. */
record Outcome(Map<?, ?> fields) {
  static final String CRASHED = "crashed";
  static final Outcome MISSING = new Outcome(Map.of("status", "missing"));

  String text(String name) {
    Object value = fields.get(name);
    return value == null ? "" : value.toString();
  }

  double number(String name) {
    return fields.get(name) instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  String status() {
    return text("status");
  }

  /** A crash is tried again in the next run. */
  boolean isSettled() {
    return !status().equals(CRASHED) && !equals(MISSING);
  }

  Figures figures() {
    return new Figures(number("mde"), number("lde"), number("cpuSeconds"));
  }

  List<Outcome> starts() {
    return fields.get("starts") instanceof List<?> starts
        ? starts.stream()
            .filter(Map.class::isInstance)
            .map(start -> new Outcome((Map<?, ?>) start))
            .toList()
        : List.of();
  }
}
