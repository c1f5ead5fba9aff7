package org.cycledg.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Reads the atom_site loop of an mmCIF file, with the authors' names where it has them. */
final class MmcifPoints {
  private static final String PREFIX = "_atom_site.";

  private final Lines lines;
  private final List<String> columns = new ArrayList<>();
  private final List<String> row = new ArrayList<>();

  private MmcifPoints(Lines lines) {
    this.lines = lines;
  }

  static boolean recognizes(List<String> head) {
    return head.stream().anyMatch(line -> line.startsWith("data_"))
        && head.stream().anyMatch(line -> line.stripLeading().matches("_\\w+\\.\\w.*"));
  }

  static void read(Lines lines, PointSink sink) throws InputException {
    new MmcifPoints(lines).read(new Atoms(sink));
  }

  private void read(Atoms atoms) throws InputException {
    String model = null;
    for (String line = lines.next(); line != null; line = lines.next()) {
      String text = line.strip();
      if (text.toLowerCase(Locale.ROOT).startsWith(PREFIX)) {
        columns.add(text.substring(PREFIX.length()).toLowerCase(Locale.ROOT));
      } else if (!columns.isEmpty()
          && (text.startsWith("_") || text.startsWith("loop_") || text.startsWith("data_"))) {
        break;
      } else if (!columns.isEmpty() && !text.isEmpty() && !text.startsWith("#")) {
        split(text);
        if (row.size() == columns.size()) {
          model = model == null ? value("pdbx_pdb_model_num") : model;
          if (model.equals(value("pdbx_pdb_model_num"))) {
            String label =
                atoms.label(
                    name("asym"),
                    name("comp"),
                    name("seq") + value("pdbx_pdb_ins_code"),
                    name("atom"),
                    value("label_alt_id"));
            atoms.add(lines, label, value("cartn_x"), value("cartn_y"), value("cartn_z"));
          }
          row.clear();
        } else if (row.size() > columns.size()) {
          break;
        }
      }
    }
    if (!row.isEmpty()) {
      throw lines.error(
          "an atom needs " + columns.size() + " values, but this one has " + row.size());
    }
  }

  /** A quote ends a value only before a blank, so that O5' needs no escape. */
  private void split(String text) {
    for (int at = 0; at < text.length(); at++) {
      char first = text.charAt(at);
      if (first > ' ') {
        int quote = first == '\'' || first == '"' ? 1 : 0;
        int end = at + 1;
        while (end < text.length()
            && (text.charAt(end) > ' ' || (quote == 1 && text.charAt(end - 1) != first))) {
          end++;
        }
        row.add(text.substring(at + quote, Math.max(at + quote, end - quote)));
        at = end;
      }
    }
  }

  private String name(String kind) {
    int authors = columns.indexOf("auth_" + kind + "_id");
    boolean known = authors >= 0 && !row.get(authors).matches("[.?]");
    return known ? row.get(authors) : value("label_" + kind + "_id");
  }

  /** Empty if it is absent or unknown. */
  private String value(String column) {
    String value = columns.contains(column) ? row.get(columns.indexOf(column)) : "";
    return value.equals(".") || value.equals("?") ? "" : value;
  }
}
