package org.cycledg.reproduce;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The files in instances/, which the jar carries. */
public final class Manifest {
  /** Where some of Table 1's files come from; {@code name} is the file that it is saved as. */
  record Archive(String name, String address, String checksum) {}

  private Manifest() {}

  static List<PaperRow> rows() {
    List<PaperRow> rows = new ArrayList<>();
    for (int table = 1; table <= 2; table++) {
      for (String[] c : cells("table" + table + ".csv")) {
        rows.add(
            new PaperRow(
                table,
                c[0],
                Integer.parseInt(c[1]),
                Integer.parseInt(c[2]),
                figures(c, 3),
                figures(c, 4),
                c[9],
                c[10]));
      }
    }
    return rows;
  }

  static List<Archive> archives() {
    return cells("archives.csv").stream().map(c -> new Archive(c[0], c[1], c[2])).toList();
  }

  /** The seed that gives Table 2's graph of this name; 1 for any other name. */
  public static long seedOf(String name) {
    return rows().stream()
        .filter(row -> row.table() == 2 && row.name().equals(name))
        .mapToLong(row -> Long.parseLong(row.origin()))
        .findFirst()
        .orElse(1);
  }

  private static Figures figures(String[] cells, int first) {
    return new Figures(
        Double.parseDouble(cells[first]),
        Double.parseDouble(cells[first + 2]),
        Double.parseDouble(cells[first + 4]));
  }

  private static List<String[]> cells(String file) {
    try (InputStream in = Objects.requireNonNull(Manifest.class.getResourceAsStream(file))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .skip(1)
          .map(line -> line.split(",", -1))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
