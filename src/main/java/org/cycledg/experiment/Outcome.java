package org.cycledg.experiment;

import java.util.List;
import java.util.Map;

/** A trial's stored result. docs/reproduce.md lists its fields. */
public record Outcome(Map<?, ?> fields) {
  public static final String CRASHED = "crashed";
  public static final String TIME_LIMIT = "time-limit";
  public static final Outcome MISSING = new Outcome(Map.of("status", "missing"));

  public String text(String name) {
    Object value = fields.get(name);
    return value == null ? "" : value.toString();
  }

  public double number(String name) {
    return fields.get(name) instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  public String status() {
    return text("status");
  }

  /** A crash is tried again in the next run. */
  public boolean isSettled() {
    return !status().equals(CRASHED) && !equals(MISSING);
  }

  public List<Outcome> starts() {
    return fields.get("starts") instanceof List<?> starts
        ? starts.stream()
            .filter(Map.class::isInstance)
            .map(start -> new Outcome((Map<?, ?>) start))
            .toList()
        : List.of();
  }
}
