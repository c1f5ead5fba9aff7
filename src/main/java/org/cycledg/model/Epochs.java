package org.cycledg.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * A log's vertices, split so that each one that moves has a position for each epoch.
 *
 * @param measurements between the new vertices
 * @param labels "EPOCH/NAME", or the name alone for a vertex that stands still
 * @param epochs each new vertex's, or empty
 * @param names each new vertex's label before the split
 */
record Epochs(
    Measurements measurements, List<String> labels, List<String> epochs, List<String> names) {
  static Epochs split(Measurements log, List<String> vertices, Set<String> stationary) {
    String[] epochOf = Objects.requireNonNull(log.epochs);
    Epochs split = new Epochs(log.copy(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    split.measurements.epochs = null;
    Labels numbers = new Labels();
    // Rows of one epoch mostly follow each other, so a vertex's last number is usually right.
    String[] lastEpoch = new String[vertices.size()];
    int[] lastNumber = new int[vertices.size()];
    boolean[] still = new boolean[vertices.size()];
    for (int v = 0; v < still.length; v++) {
      still[v] = stationary.contains(vertices.get(v));
    }
    for (int i = 0; i < log.size; i++) {
      int[] points = new int[log.kind(i).points()];
      for (int j = 0; j < points.length; j++) {
        int v = log.point(i, j);
        String epoch = still[v] || epochOf[i] == null ? "" : epochOf[i];
        if (!epoch.equals(lastEpoch[v])) {
          lastEpoch[v] = epoch;
          lastNumber[v] = split.number(numbers, epoch, vertices.get(v));
        }
        points[j] = lastNumber[v];
      }
      split.measurements.from[i] = points[0];
      split.measurements.to[i] = points[1];
      if (points.length > 2) {
        split.measurements.setFurther(i, Arrays.copyOfRange(points, 2, points.length));
      }
    }
    for (int v = 0; v < still.length; v++) {
      if (lastEpoch[v] == null) {
        split.number(numbers, "", vertices.get(v));
      }
    }
    return split;
  }

  private int number(Labels numbers, String epoch, String name) {
    String label = epoch.isEmpty() ? name : epoch + "/" + name;
    int number = numbers.indexOf(label);
    if (number == labels.size()) {
      labels.add(label);
      epochs.add(epoch);
      names.add(name);
    } else if (!names.get(number).equals(name)) {
      throw new IllegalArgumentException("two vertices of the log would have the label " + label);
    }
    return number;
  }

  /** What is known of a vertex holds at each of its epochs. */
  Anchors repeat(Anchors anchors) {
    Map<String, Integer> placeOf = new HashMap<>();
    anchors.labels().forEach(label -> placeOf.put(label, placeOf.size()));
    List<Integer> places = new ArrayList<>();
    List<String> known = new ArrayList<>();
    for (int v = 0; v < labels.size(); v++) {
      Integer place = placeOf.get(names.get(v));
      if (place != null) {
        places.add(place);
        known.add(labels.get(v));
      }
    }
    return anchors.select(places, known);
  }
}
