package org.cycledg.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.cycledg.model.Instance;

/**
 * Reads AMPL data: {@code param Kdim := K;} and a table {@code param : E : c I cL cU w := ...;} in
 * which each row has two vertices and those of the columns that the header lists.
 */
final class AmplReader {
  private final AmplTokens tokens;
  private final EdgeSink sink;

  private AmplReader(Lines lines, EdgeSink sink) {
    tokens = new AmplTokens(lines);
    this.sink = sink;
  }

  static void read(Lines lines, EdgeSink sink) throws InputException {
    AmplReader reader = new AmplReader(lines, sink);
    for (String word = reader.tokens.next(); word != null; word = reader.tokens.next()) {
      reader.statement(word.toLowerCase(Locale.ROOT));
    }
  }

  private void statement(String keyword) throws InputException {
    if (!List.of("param", "set", "data", "end", ";").contains(keyword)) {
      throw tokens.lines.error("expected 'param', but found " + InputException.quote(keyword));
    }
    List<String> header = new ArrayList<>();
    String word = keyword;
    while (!tokens.is(word, ";") && !tokens.is(word, ":=")) {
      word = tokens.required();
      header.add(word.toLowerCase(Locale.ROOT));
    }
    if (word.equals(";")) {
      return;
    }
    List<String> columns = header.subList(header.lastIndexOf(":") + 1, header.size() - 1);
    if (header.get(0).equals("chi")) {
      throw tokens.lines.error("this file holds coordinates, not distances");
    } else if (header.size() == 2 && header.get(0).matches("kdim|k|dim")) {
      dimension();
    } else if (keyword.equals("param")
        && (header.get(0).equals(":") || header.size() == 2)
        && columns.stream().anyMatch(name -> name.matches("c|d|cl|cu"))) {
      edges(columns);
    } else {
      do {
        word = tokens.required();
      } while (!tokens.is(word, ";") && !tokens.is(word, "param"));
      requireEnd(word);
    }
  }

  private void dimension() throws InputException {
    String word = tokens.required();
    double value = tokens.number(word, "the dimension");
    if (value != Math.rint(value) || value < 1 || value > Instance.MAX_DIMENSION) {
      throw tokens.lines.error(
          "the dimension is "
              + word
              + " but must be a whole number from 1 to "
              + Instance.MAX_DIMENSION);
    }
    sink.dimension = (int) value;
    requireEnd(tokens.required());
  }

  private void requireEnd(String word) throws InputException {
    if (!tokens.is(word, ";")) {
      throw tokens.lines.error("expected ';', but found " + InputException.quote(word));
    }
  }

  private void edges(List<String> columns) throws InputException {
    int distance = Math.max(columns.indexOf("c"), columns.indexOf("d"));
    int lower = columns.indexOf("cl");
    int upper = columns.indexOf("cu");
    int weight = columns.indexOf("w");
    double[] values = new double[columns.size()];
    for (String u = tokens.required(); !tokens.is(u, ";"); u = tokens.required()) {
      long line = tokens.lines.number();
      String v = cell(line, values.length);
      for (int i = 0; i < values.length; i++) {
        String word = cell(line, values.length);
        String what = i == distance ? "the distance" : "the value";
        values[i] = word.equals(".") ? Double.NaN : tokens.number(word, what);
      }
      double low = valueOr(values, lower, 0);
      double high = valueOr(values, upper, Double.POSITIVE_INFINITY);
      if (Double.isNaN(valueOr(values, lower, valueOr(values, upper, Double.NaN)))) {
        low = valueOr(values, distance, Double.NaN);
        high = low;
      }
      sink.edge(line, u, v, low, high, valueOr(values, weight, 1));
    }
  }

  /** AMPL lets a row run over lines, but then one lost number would shift all the rest unseen. */
  private String cell(long line, int columns) throws InputException {
    String word = tokens.required();
    if (tokens.is(word, ";") || tokens.lines.number() != line) {
      throw tokens.lines.source.error(
          line, "a row needs two vertices and " + columns + " value(s) on one line");
    }
    return word;
  }

  private static double valueOr(double[] values, int column, double otherwise) {
    return column < 0 || Double.isNaN(values[column]) ? otherwise : values[column];
  }
}
