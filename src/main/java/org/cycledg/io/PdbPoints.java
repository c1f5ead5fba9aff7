package org.cycledg.io;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.cycledg.model.Realization;

/** The Protein Data Bank's fixed columns. A label that they cannot hold is kept in a remark. */
final class PdbPoints {
  private static final String REMARK = "REMARK 999 LABEL ";
  private static final int WIDTH = 8;

  private PdbPoints() {}

  static boolean recognizes(List<String> head) {
    return head.stream()
        .anyMatch(
            line ->
                line.matches(
                    "(ATOM  |HETATM)[ \\dA-Z*]{5} .{18}[ \\d.-]{8}.*|REMARK [ \\d]{2}\\d( .*)?|HEADER {4}.{40,}"));
  }

  static void read(Lines lines, PointSink sink) throws InputException {
    Atoms atoms = new Atoms(sink);
    Map<String, String> remarked = new HashMap<>();
    int count = 0;
    for (String line = lines.next();
        line != null && !line.startsWith("ENDMDL");
        line = lines.next()) {
      if (line.startsWith(REMARK)) {
        String[] words = line.substring(REMARK.length()).strip().split(" ", 2);
        remarked.merge(words[0], words[words.length - 1], String::concat);
      } else if (line.startsWith("ATOM") || line.startsWith("HETATM")) {
        if (line.length() < 54) {
          throw lines.error("this atom's line ends before its coordinates do");
        }
        String label =
            atoms.label(
                field(line, 22, 22),
                field(line, 18, 21),
                field(line, 23, 27),
                field(line, 13, 16),
                field(line, 17, 17));
        String own = remarked.get(Integer.toString(++count));
        atoms.add(
            lines,
            own == null ? label : Words.decode(own),
            field(line, 31, 38),
            field(line, 39, 46),
            field(line, 47, 54));
      }
    }
  }

  /** Columns count from 1, as in the format's description. */
  private static String field(String line, int first, int last) {
    return line.substring(first - 1, last).strip();
  }

  static void write(Realization points, Writer out) throws IOException {
    List<AtomName> atoms = new ArrayList<>();
    for (String label : points.labels()) {
      AtomName atom = AtomName.of(label, atoms.size());
      atoms.add(atom);
      String word = atom.label().equals(label) ? "" : Words.encode(label);
      for (int at = 0; at < word.length(); at += 50) {
        out.write(
            REMARK
                + atoms.size()
                + " "
                + word.substring(at, Math.min(word.length(), at + 50))
                + "\n");
      }
    }
    for (int v = 0; v < atoms.size(); v++) {
      AtomName atom = atoms.get(v);
      String name =
          atom.name().length() < 4
                  && atom.element().length() == 1
                  && !Character.isDigit(atom.name().charAt(0))
              ? " " + atom.name()
              : atom.name();
      out.write(
          String.format(
              Locale.ROOT,
              "%-6s%5d %-4s %3s %1s%4d%1s   ",
              atom.inPolymer() ? "ATOM" : "HETATM",
              v % 99_999 + 1,
              name,
              atom.residue(),
              atom.chain(),
              atom.number(),
              atom.insertion()));
      for (int k = 0; k < 3; k++) {
        String number = number(k < points.dimension() ? points.coordinate(v, k) : 0);
        if (number.length() > WIDTH) {
          throw new IOException("the coordinate " + number + " is too long for the PDB format");
        }
        out.write(number);
      }
      out.write(String.format(Locale.ROOT, "  1.00  0.00          %2s  \n", atom.element()));
    }
    out.write("END\n");
  }

  /** Three decimals, or as many as fit. */
  static String number(double value) {
    String text = "";
    for (int decimals = 3; decimals >= 0 && text.length() != WIDTH; decimals--) {
      text = String.format(Locale.ROOT, "%8." + decimals + "f", value);
    }
    return text;
  }
}
