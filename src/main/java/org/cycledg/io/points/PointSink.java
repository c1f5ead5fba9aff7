package org.cycledg.io.points;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.cycledg.io.source.BadInput;
import org.cycledg.io.source.LabelText;
import org.cycledg.io.source.Source;
import org.cycledg.model.Anchors;
import org.cycledg.model.Atom;
import org.cycledg.model.Instance;
import org.cycledg.model.Realization;
import org.cycledg.model.Unit;
import org.cycledg.text.Prose;
import org.jspecify.annotations.Nullable;

/** Collects the points that a reader finds. */
public final class PointSink {
  private static final double LARGEST = 1e150;

  public final Map<String, Atom> atoms = new HashMap<>();
  public Unit unit = Unit.NONE;
  public boolean wgs84;
  public boolean depths;

  final Source source;

  /** Whether the points are anchors, of which a coordinate may be free or have an sd. */
  final boolean partial;

  private final Set<String> labels = new LinkedHashSet<>();
  private double[] coordinates = new double[64];
  private int dimension;
  private Anchors.@Nullable Builder anchors;

  public PointSink(Source source, boolean partial) {
    this.source = source;
    this.partial = partial;
  }

  void add(long line, String label, double[] point) throws BadInput {
    add(line, label, point, new double[1]);
  }

  /** Two labels that differ only in their Unicode form both stay, as they were written. */
  public void add(long line, String written, double[] point, double[] sd) throws BadInput {
    String label =
        labels.contains(LabelText.canonical(written)) ? written : LabelText.canonical(written);
    dimension = labels.isEmpty() ? point.length : dimension;
    if (point.length != dimension || dimension < 1 || dimension > Instance.MAX_DIMENSION) {
      throw source.error(
          line,
          "expected "
              + (labels.isEmpty() ? "1 to " + Instance.MAX_DIMENSION : "" + dimension)
              + " coordinates, but found "
              + point.length);
    }
    for (int k = 0; k < dimension; k++) {
      if (Double.isNaN(point[k]) && !partial) {
        throw source.error(line, "coordinate " + (k + 1) + " is missing");
      } else if (Math.abs(point[k]) >= LARGEST) {
        throw source.error(line, "the coordinate " + point[k] + " is not finite, or too large");
      }
    }
    if (!labels.add(label)) {
      throw source.error(line, "vertex " + BadInput.quote(label) + " is given twice");
    }
    if (partial) {
      try {
        anchors =
            anchors != null
                ? anchors
                : wgs84 ? Anchors.wgs84(dimension) : Anchors.builder(dimension);
        anchors.measured(label, point, sd);
      } catch (IllegalArgumentException e) {
        throw source.error(line, String.valueOf(e.getMessage()));
      }
    }
    int end = labels.size() * dimension;
    if (end > coordinates.length) {
      coordinates = Arrays.copyOf(coordinates, 2 * end);
    }
    System.arraycopy(point, 0, coordinates, end - dimension, dimension);
  }

  /** Whether a point is the sum or the mean of all so far, up to the rounding of a sheet. */
  boolean isSummary(double[] point, double[] digits) {
    boolean sum = labels.size() > 1 && point.length == dimension;
    boolean mean = sum;
    for (int k = 0; k < dimension && (sum || mean); k++) {
      double total = 0;
      for (int v = 0; v < labels.size(); v++) {
        total += Double.isNaN(coordinates[v * dimension + k]) ? 0 : coordinates[v * dimension + k];
      }
      sum &= !(Math.abs(point[k] - total) > digits[k]);
      mean &= !(Math.abs(point[k] - total / labels.size()) > digits[k]);
    }
    return sum || mean;
  }

  void finish() throws BadInput {
    if (labels.isEmpty()) {
      throw source.error("it holds no coordinates");
    }
    source.understand(
        Prose.count(labels.size(), partial ? "anchor" : "point")
            + (wgs84 ? " in WGS 84" : unit == Unit.NONE ? "" : " in " + unit.symbol()));
  }

  public Realization points() {
    return Realization.of(
        new ArrayList<>(labels), dimension, Arrays.copyOf(coordinates, labels.size() * dimension));
  }

  public Anchors anchors() throws BadInput {
    if (anchors == null) {
      throw source.error("it holds no coordinates");
    }
    try {
      return anchors.unit(unit).depths(depths).build();
    } catch (IllegalArgumentException e) {
      throw source.error(String.valueOf(e.getMessage()));
    }
  }
}
