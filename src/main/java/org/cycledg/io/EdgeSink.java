package org.cycledg.io;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.cycledg.model.Instance;
import org.jspecify.annotations.Nullable;

/** Collects what a reader finds, and gives the model's complaints their place in the file. */
final class EdgeSink {
  private static final int MOST_LABELS_TO_COMPARE = 100_000;

  private final Source source;
  private final Instance.Builder builder = Instance.builder(1);
  private final ReadOptions.@Nullable Zeros zeros;
  private int edges;

  /** The dimension that the file states, or 0. */
  int dimension;

  EdgeSink(Source source, ReadOptions.@Nullable Zeros zeros) {
    this.source = source;
    this.zeros = zeros;
  }

  void vertex(String label) {
    builder.vertex(label);
  }

  void edge(long line, String u, String v, double lower, double upper, double weight)
      throws InputException {
    if (++edges > Limits.EDGES) {
      throw source.error(line, "there are more than " + Limits.EDGES + " edges");
    }
    try {
      builder.edge(u, v, lower, upper, weight);
    } catch (IllegalArgumentException e) {
      throw source.error(line, String.valueOf(e.getMessage()));
    }
  }

  /** An entry of a matrix. */
  void entry(long line, String u, String v, double distance) throws InputException {
    boolean ambiguous = distance == 0 && !u.equals(v);
    if (ambiguous && zeros == null) {
      throw source.error(
          line,
          "the 0 between "
              + InputException.quote(u)
              + " and "
              + InputException.quote(v)
              + " may mean no measurement, or the same place; give --zeros missing or --zeros distance");
    }
    if (!ambiguous || zeros == ReadOptions.Zeros.DISTANCE) {
      edge(line, u, v, distance, distance, 1);
    }
  }

  /** The weight that goes with a standard deviation. */
  double weightOf(long line, double deviation) throws InputException {
    if (!(deviation > 0 && Double.isFinite(deviation))) {
      throw source.error(
          line, "the standard deviation " + deviation + " is not positive and finite");
    }
    return 1 / (deviation * deviation);
  }

  Instance build(int dimension) throws InputException {
    Instance instance = builder.build().withDimension(dimension);
    if (instance.edgeCount() == 0) {
      throw new InputException(source.name, "it holds no distances");
    }
    if (instance.combinedMeasurements() > 0) {
      source.note(
          instance.combinedMeasurements()
              + " measurement(s) differ from an earlier one of the same "
              + "pair; distances are averaged, and intervals intersected");
    }
    if (instance.vertexCount() <= MOST_LABELS_TO_COMPARE) {
      noteLookalikes(instance.labels());
    }
    return instance;
  }

  /** Labels stay as written, so a stray blank or capital makes a second vertex. */
  private void noteLookalikes(List<String> labels) {
    Map<String, String> seen = new HashMap<>();
    for (String label : labels) {
      String plain =
          Normalizer.normalize(label, Normalizer.Form.NFKC)
              .replace(" ", "")
              .toLowerCase(Locale.ROOT);
      String other = seen.put(plain, label);
      if (other != null) {
        source.note(
            InputException.quote(other)
                + " and "
                + InputException.quote(label)
                + " look alike, but are read as two vertices");
        return;
      }
    }
  }
}
