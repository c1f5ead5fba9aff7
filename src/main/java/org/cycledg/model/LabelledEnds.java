package org.cycledg.model;

import java.util.ArrayList;
import java.util.List;

/** Adds measurements by the labels of their ends, which it numbers a batch at a time. */
final class LabelledEnds {
  /** Enough look-ups to overlap, and few enough to stay in the first cache. */
  private static final int BATCH = 256;

  private final Measurements measurements;
  private final Labels labels = new Labels();

  /** The two ends of each of the last measurements, which have no numbers yet. */
  private final List<String> waiting = new ArrayList<>();

  LabelledEnds(Measurements measurements) {
    this.measurements = measurements;
  }

  /** As {@link Measurements#add}. */
  int add(String from, String to, List<String> further, double lower, double upper, int line) {
    if (waiting.size() == BATCH) {
      number();
    }
    waiting.add(from);
    waiting.add(to);
    int i = measurements.add(-1, -1, lower, upper, line);
    if (!further.isEmpty()) {
      measurements.setFurther(i, further.stream().mapToInt(this::vertex).toArray());
    }
    return i;
  }

  /** Returns the number of a vertex, which is added unless it is known. */
  int vertex(String label) {
    number();
    return labels.indexOf(label);
  }

  /** Numbers all ends, and returns the labels in the order of their first mention. */
  List<String> finish() {
    number();
    return List.copyOf(labels.inOrder);
  }

  private void number() {
    int[] ends = labels.indicesOf(waiting);
    int first = measurements.size - ends.length / 2;
    for (int i = 0; i < ends.length / 2; i++) {
      measurements.from[first + i] = ends[2 * i];
      measurements.to[first + i] = ends[2 * i + 1];
    }
    waiting.clear();
  }
}
