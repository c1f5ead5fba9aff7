package org.cycledg.io;

import org.cycledg.model.Instance;

/** Collects what a reader finds, and gives the model's complaints their place in the file. */
final class EdgeSink {
  private final Source source;
  private final Instance.Builder builder = Instance.builder(1);
  private int edges;

  /** The dimension that the file states, or 0. */
  int dimension;

  EdgeSink(Source source) {
    this.source = source;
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
    return instance;
  }
}
