package org.cycledg.io;

import java.util.List;
import java.util.Locale;

/**
 * Reads a square real matrix in Matrix Market's coordinate or array form. Vertices count from 1.
 */
final class MatrixMarketReader {
  private static final int MAX_ORDER = 50_000_000;

  private final Lines lines;

  private MatrixMarketReader(Lines lines) {
    this.lines = lines;
  }

  static boolean recognizes(List<String> head) {
    return !head.isEmpty()
        && head.get(0).strip().toLowerCase(Locale.ROOT).startsWith("%%matrixmarket");
  }

  static void read(Lines lines, EdgeSink sink) throws InputException {
    String banner = String.valueOf(lines.next()).strip().toLowerCase(Locale.ROOT);
    if (!banner.matches(
        "\\S+\\s+matrix\\s+(coordinate|array)\\s+(real|double|integer)\\s+(general|symmetric)")) {
      throw lines.error("distances need a real or integer matrix that is general or symmetric");
    }
    MatrixMarketReader reader = new MatrixMarketReader(lines);
    boolean sparse = banner.contains("coordinate");
    double[] sizes = reader.numbers(sparse ? 3 : 2);
    int order = reader.index(sizes[0], MAX_ORDER);
    if (sizes[1] != order) {
      throw lines.error("a distance matrix must be square");
    }
    if (sparse) {
      for (int left = reader.index(sizes[2], Limits.EDGES); left > 0; left--) {
        double[] entry = reader.numbers(3);
        reader.add(sink, reader.index(entry[0], order), reader.index(entry[1], order), entry[2]);
      }
    } else {
      for (int column = 1; column <= order; column++) {
        for (int row = banner.endsWith("symmetric") ? column : 1; row <= order; row++) {
          reader.add(sink, row, column, reader.numbers(1)[0]);
        }
      }
    }
    if (reader.nextWords().length > 0) {
      throw lines.error("there are more entries than the size line says");
    }
    // A size line alone must not make us fill the memory.
    if (order > 1000 + 10 * lines.number()) {
      throw lines.error("the matrix has " + order + " rows, and nearly all are empty");
    }
    for (int v = 1; v <= order; v++) {
      sink.vertex(Integer.toString(v));
    }
  }

  private void add(EdgeSink sink, int row, int column, double value) throws InputException {
    if (!Double.isNaN(value)) {
      sink.entry(lines.number(), Integer.toString(row), Integer.toString(column), value);
    }
  }

  private int index(double value, int most) throws InputException {
    if (value != Math.rint(value) || value < 1 || value > most) {
      throw lines.error("expected a whole number from 1 to " + most + ", but found " + value);
    }
    return (int) value;
  }

  private double[] numbers(int count) throws InputException {
    String[] words = nextWords();
    if (words.length != count) {
      throw lines.error(
          words.length == 0
              ? "the file ends before its last entry"
              : "expected " + count + " number(s), but found " + words.length);
    }
    double[] values = new double[count];
    for (int i = 0; i < count; i++) {
      values[i] = Numbers.parse(words[i], '.');
      if (Double.isNaN(values[i]) && !Numbers.isMissing(words[i])) {
        throw lines.error(InputException.quote(words[i]) + " is not a number");
      }
    }
    return values;
  }

  /** None at the end of the file. */
  private String[] nextWords() throws InputException {
    for (String line = lines.next(); line != null; line = lines.next()) {
      if (!line.isBlank() && !line.stripLeading().startsWith("%")) {
        String[] words = Cells.split(line, ' ');
        return words == null ? new String[] {line} : words;
      }
    }
    return new String[0];
  }
}
