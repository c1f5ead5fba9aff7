package org.cycledg.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Set;
import org.cycledg.model.Instance;
import org.cycledg.model.Realization;

/** Collects the points that a reader finds. */
final class PointSink {
  private final Source source;
  private final Set<String> labels = new LinkedHashSet<>();
  private double[] coordinates = new double[64];
  private int dimension;

  PointSink(Source source) {
    this.source = source;
  }

  void add(long line, String label, double[] point) throws InputException {
    dimension = labels.isEmpty() ? point.length : dimension;
    if (point.length != dimension || dimension < 1 || dimension > Instance.MAX_DIMENSION) {
      String expected = labels.isEmpty() ? "1 to " + Instance.MAX_DIMENSION : "" + dimension;
      throw source.error(line, "expected " + expected + " coordinates, but found " + point.length);
    }
    for (double coordinate : point) {
      if (!(Math.abs(coordinate) < 1e150)) {
        throw source.error(line, "the coordinate " + coordinate + " is not finite, or too large");
      }
    }
    if (!labels.add(label)) {
      throw source.error(line, "vertex " + InputException.quote(label) + " is given twice");
    }
    int end = labels.size() * dimension;
    if (end > coordinates.length) {
      coordinates = Arrays.copyOf(coordinates, 2 * end);
    }
    System.arraycopy(point, 0, coordinates, end - dimension, dimension);
  }

  Realization build() throws InputException {
    if (labels.isEmpty()) {
      throw new InputException(source.name, "it holds no coordinates");
    }
    return Realization.of(
        new ArrayList<>(labels), dimension, Arrays.copyOf(coordinates, labels.size() * dimension));
  }
}
