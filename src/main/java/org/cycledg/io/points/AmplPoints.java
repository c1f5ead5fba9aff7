package org.cycledg.io.points;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.cycledg.io.source.AmplTokens;
import org.cycledg.io.source.BadInput;
import org.cycledg.io.source.Lines;
import org.cycledg.io.source.Numbers;
import org.cycledg.io.table.Input;
import org.cycledg.model.Realization;

/**
 * Coordinates as AMPL's data or its {@code display} has them: a table, which is {@code param chi :
 * 1 2 3 :=} and then a vertex in each row; or a plain list, which is {@code x :=} and then a
 * vertex, an axis and a value for each coordinate.
 */
final class AmplPoints implements PointFormat {
  @Override
  public boolean recognizes(Input input) throws BadInput {
    String first =
        input.head().stream()
            .map(String::strip)
            .filter(line -> !line.isEmpty())
            .findFirst()
            .orElse("");
    return AmplTokens.isAmpl(input.head()) || first.matches("[\\w.]+\\s*(:=.*|\\[\\*,\\*].*)");
  }

  static void write(Realization points, Writer out) throws IOException {
    out.write("param chi :");
    for (int k = 1; k <= points.dimension(); k++) {
      out.write(" " + k);
    }
    out.write(" :=");
    for (int v = 0; v < points.size(); v++) {
      AmplTokens.requireOneLine(points.labels().get(v));
      out.write("\n" + AmplTokens.word(points.labels().get(v)));
      for (int k = 0; k < points.dimension(); k++) {
        out.write(" " + points.coordinate(v, k));
      }
    }
    out.write("\n;\n");
  }

  @Override
  public void read(Input input, PointSink sink) throws BadInput {
    Lines lines = input.lines();
    input.source.understand("AMPL data");
    AmplTokens tokens = new AmplTokens(lines);
    List<String> statement = new ArrayList<>();
    List<Entry> list = List.of();
    boolean hasTable = false;
    for (String word = tokens.next(); word != null; word = tokens.next()) {
      if (tokens.is(word, ":")
          && statement.size() == 1
          && statement.get(0).equalsIgnoreCase("param")) {
        throw lines.error("this file holds distances, not coordinates");
      } else if (tokens.is(word, ":") && statement.contains("tr")) {
        throw lines.error(
            "the table is transposed; display it with 'option display_transpose -1000000;'");
      } else if (tokens.is(word, ":")) {
        readTable(tokens, sink);
        hasTable = true;
      } else if (tokens.is(word, ":=")) {
        List<Entry> entries = readEntries(tokens);
        list = entries.size() > list.size() && !statement.contains("set") ? entries : list;
      } else if (!tokens.is(word, ";")) {
        statement.add(word);
        continue;
      }
      statement.clear();
    }
    if (!hasTable && list.size() > 1) {
      addList(list, lines, sink);
    }
  }

  /** A word of a statement, with its line. */
  private record Entry(String word, long line) {}

  private static List<Entry> readEntries(AmplTokens tokens) throws BadInput {
    List<Entry> entries = new ArrayList<>();
    for (String word = tokens.required(); !tokens.is(word, ";"); word = tokens.required()) {
      entries.add(new Entry(word, tokens.lines.number()));
    }
    return entries;
  }

  /** Every vertex must have the axes 1 to K once each, which a list of distances does not. */
  private static void addList(List<Entry> list, Lines lines, PointSink sink) throws BadInput {
    Map<String, NavigableMap<Integer, Entry>> points = new LinkedHashMap<>();
    for (int at = 0; at < list.size(); at += 3) {
      Entry label = list.get(at);
      if (at + 2 >= list.size()
          || !list.get(at + 1).word.matches("[1-9]\\d{0,5}")
          || Double.isNaN(Numbers.parse(list.get(at + 2).word, '.'))) {
        throw lines.source.error(label.line, "expected a vertex, an axis from 1, and a coordinate");
      } else if (points
              .computeIfAbsent(label.word, key -> new TreeMap<>())
              .put(Integer.valueOf(list.get(at + 1).word), list.get(at + 2))
          != null) {
        throw lines.source.error(
            label.line, "this coordinate of " + BadInput.quote(label.word) + " is given twice");
      }
    }
    int dimension = points.values().stream().mapToInt(NavigableMap::lastKey).max().orElse(0);
    for (Map.Entry<String, NavigableMap<Integer, Entry>> point : points.entrySet()) {
      Collection<Entry> values = point.getValue().values();
      long line = values.iterator().next().line;
      if (values.size() != dimension) {
        throw lines.source.error(
            line,
            BadInput.quote(point.getKey())
                + " has "
                + values.size()
                + " of "
                + dimension
                + " coordinates");
      }
      sink.add(
          line,
          point.getKey(),
          values.stream().mapToDouble(value -> Numbers.parse(value.word, '.')).toArray());
    }
  }

  private static void readTable(AmplTokens tokens, PointSink sink) throws BadInput {
    int dimension = 0;
    while (!tokens.is(tokens.required(), ":=")) {
      dimension++;
    }
    double[] point = new double[dimension];
    for (String label = tokens.required(); !tokens.is(label, ";"); label = tokens.required()) {
      long line = tokens.lines.number();
      for (int k = 0; k < dimension; k++) {
        String word = tokens.required();
        if (tokens.lines.number() != line) {
          throw tokens.lines.source.error(line, "expected " + dimension + " coordinates");
        }
        point[k] = tokens.number(word, "coordinate " + (k + 1));
      }
      sink.add(line, label, point);
    }
  }
}
