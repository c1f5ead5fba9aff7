package org.cycledg.io;

import java.io.IOException;
import java.io.Writer;
import org.cycledg.model.Instance;

/**
 * Writes an instance with no more columns than it needs. A vertex without edges gets a row with the
 * distance 0 to itself.
 */
final class InstanceWriter {
  private final Instance instance;
  private final Writer out;
  private final boolean[] connected;
  private boolean intervals;
  private boolean weights;

  InstanceWriter(Instance instance, Writer out) {
    this.instance = instance;
    this.out = out;
    connected = new boolean[instance.vertexCount()];
    for (int e = 0; e < instance.edgeCount(); e++) {
      intervals |= instance.lower(e) != instance.upper(e);
      weights |= instance.weight(e) != 1;
      connected[instance.tail(e)] = true;
      connected[instance.head(e)] = true;
    }
  }

  void csv() throws IOException {
    out.write("u,v," + (intervals ? "lower,upper" : "distance") + (weights ? ",weight\n" : "\n"));
    rows(instance.labels().stream().map(Cells::csv).toArray(String[]::new), ',');
  }

  void ampl() throws IOException {
    for (String label : instance.labels()) {
      AmplTokens.requireOneLine(label);
    }
    out.write("param Kdim := " + instance.dimension() + ";\n");
    out.write("param : E : c I" + (intervals ? " cL cU" : "") + (weights ? " w" : "") + " :=\n");
    rows(instance.labels().stream().map(AmplTokens::word).toArray(String[]::new), ' ');
    out.write(";\n");
  }

  private void rows(String[] labels, char separator) throws IOException {
    for (int e = 0; e < instance.edgeCount(); e++) {
      out.write(labels[instance.tail(e)] + separator + labels[instance.head(e)]);
      values(instance.lower(e), instance.upper(e), instance.weight(e), separator);
    }
    for (int v = 0; v < labels.length; v++) {
      if (!connected[v]) {
        out.write(labels[v] + separator + labels[v]);
        values(0, 0, 1, separator);
      }
    }
  }

  private void values(double lower, double upper, double weight, char separator)
      throws IOException {
    boolean ampl = separator == ' ';
    if (ampl) {
      // I tells an exact distance, in c, from an interval.
      out.write(lower == upper ? " " + lower + " 1" : " 0 0");
    }
    if (intervals) {
      out.write(separator + Double.toString(lower) + separator + upper);
    } else if (!ampl) {
      out.write(separator + Double.toString(lower));
    }
    out.write(weights ? separator + Double.toString(weight) + "\n" : "\n");
  }
}
