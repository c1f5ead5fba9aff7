package org.cycledg.io.distances;

import java.io.IOException;
import java.io.Writer;
import java.util.Locale;
import org.cycledg.io.points.AtomNames;
import org.cycledg.io.source.AmplTokens;
import org.cycledg.io.table.Cells;
import org.cycledg.model.Atom;
import org.cycledg.model.Instance;
import org.cycledg.model.MeasurementKind;
import org.cycledg.model.Measurements;

/**
 * Writes an instance's measurements as given, with no more columns than they need. A vertex without
 * any gets a row with the distance 0 to itself.
 */
public final class InstanceWriter {
  private final Instance instance;
  private final Measurements given;
  private final Writer out;
  private final boolean[] connected;
  private final boolean intervals;
  private final boolean deviations;
  private boolean weights;

  public InstanceWriter(Instance instance, Writer out) throws IOException {
    this.instance = instance;
    this.out = out;
    given = instance.measurements();
    connected = new boolean[instance.vertexCount()];
    intervals = given.countIntervals() > 0;
    for (int i = 0; i < given.size(); i++) {
      weights |= given.weight(i) != 1 && Double.isNaN(given.sd(i));
      connected[given.from(i)] = true;
      connected[given.to(i)] = true;
      if (given.kind(i).points() > 2
          || !given.kind(i).name().equals(given.kind(0).name())
          || (intervals && !given.kind(i).isDistance())) {
        throw new IOException(
            "a file holds distances and their bounds, or readings of one other kind between two points");
      }
    }
    // Where some have weights, an sd is written as the weight that it stands for.
    deviations = given.countWithSd() > 0 && !weights;
  }

  private boolean areDistances() {
    return given.allKinds(MeasurementKind::isDistance);
  }

  public void csv() throws IOException {

    String value =
        areDistances() ? "distance" : Cells.csv(given.kind(0).name().toLowerCase(Locale.ROOT));

    out.write(
        "u,v,"
            + (intervals ? "lower,upper" : value)
            + (weights ? ",weight" : deviations ? ",sd" : "")
            + (instance.atoms().isEmpty() ? "\n" : ",u_atom,v_atom\n"));
    rows(instance.labels().stream().map(Cells::csv).toArray(String[]::new), ',');
  }

  public void ampl() throws IOException {
    if (!areDistances()) {
      throw new IOException("AMPL data holds only distances; use .csv");
    }
    for (String label : instance.labels()) {
      AmplTokens.requireOneLine(label);
    }
    out.write("param Kdim := " + instance.dimension() + ";\n");
    out.write(
        "param : E : c I"
            + (intervals ? " cL cU" : "")
            + (weights ? " w" : deviations ? " w sd" : "")
            + " :=\n");
    rows(instance.labels().stream().map(AmplTokens::word).toArray(String[]::new), ' ');
    out.write(";\n");
    if (!instance.atoms().isEmpty()) {
      out.write("param atom :=\n");
      for (String label : instance.labels()) {
        Atom atom = instance.atoms().get(label);
        out.write(
            atom == null
                ? ""
                : AmplTokens.word(label) + " " + AmplTokens.word(AtomNames.spell(atom)) + "\n");
      }
      out.write(";\n");
    }
  }

  private void rows(String[] labels, char separator) throws IOException {
    for (int i = 0; i < given.size(); i++) {
      out.write(labels[given.from(i)] + separator + labels[given.to(i)]);
      values(given.lower(i), given.upper(i), given.weight(i), given.sd(i), separator);
      endRow(given.from(i), given.to(i), separator);
    }
    for (int v = 0; v < labels.length; v++) {
      if (!connected[v]) {
        out.write(labels[v] + separator + labels[v]);
        values(0, 0, 1, 1, separator);
        endRow(v, v, separator);
      }
    }
  }

  private void values(double lower, double upper, double weight, double sd, char separator)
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
    if (weights || (deviations && ampl)) {
      out.write(separator + Double.toString(weight));
    }
    if (deviations) {
      out.write(separator + (sd > 0 ? Double.toString(sd) : ampl ? "." : ""));
    }
  }

  private void endRow(int u, int v, char separator) throws IOException {

    for (int end = 0; end < 2 && separator == ',' && !instance.atoms().isEmpty(); end++) {
      Atom atom = instance.atoms().get(instance.labels().get(end == 0 ? u : v));
      out.write(atom == null ? "," : "," + Cells.csv(AtomNames.spell(atom)));
    }
    out.write('\n');
  }
}
