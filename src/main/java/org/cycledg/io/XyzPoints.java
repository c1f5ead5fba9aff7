package org.cycledg.io;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import org.cycledg.model.Realization;

/** Extended XYZ, with the label in a fifth column. In a plain XYZ file the atoms count from 1. */
final class XyzPoints {
  private static final String COLUMNS = "Properties=species:S:1:pos:R:3:label:S:1";

  private XyzPoints() {}

  static boolean recognizes(List<String> head) {
    return head.size() > 2
        && head.get(0).strip().matches("\\d{1,9}")
        && head.get(2).strip().matches("\\w{1,3}(\\s+\\S+){3}(\\s.*)?");
  }

  static void write(Realization points, Writer out) throws IOException {
    out.write(points.size() + "\n" + COLUMNS + "\n");
    for (int v = 0; v < points.size(); v++) {
      String label = points.labels().get(v);
      String element = AtomName.of(label, v).element();
      out.write(element.charAt(0) + element.substring(1).toLowerCase(Locale.ROOT));
      for (int k = 0; k < 3; k++) {
        out.write(" " + (k < points.dimension() ? points.coordinate(v, k) : 0.0));
      }
      out.write(" " + Words.encode(label) + "\n");
    }
  }

  static void read(Lines lines, PointSink sink) throws InputException {
    int count = Integer.parseInt(String.valueOf(lines.next()).strip());
    boolean labelled = String.valueOf(lines.next()).contains(COLUMNS);
    Atoms atoms = new Atoms(sink);
    for (int v = 1; v <= count; v++) {
      String line = lines.next();
      String[] words = line == null ? new String[0] : line.strip().split("\\s+", -1);
      if (words.length < (labelled ? 5 : 4)) {
        throw lines.error("expected atom " + v + " of " + count + ", with three coordinates");
      }
      atoms.add(
          lines,
          labelled ? Words.decode(words[4]) : Integer.toString(v),
          words[1],
          words[2],
          words[3]);
    }
  }
}
