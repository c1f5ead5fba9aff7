package org.cycledg.io;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cycledg.model.Realization;

/** Coordinates as a table: a label and its coordinates in each row, under an optional header. */
final class CsvPoints {
  private static final String LABEL_NAMES = "vertex|label|name|id|node|anchor|point|station|atom";
  private static final int MAX_TITLE_ROWS = 20;

  private CsvPoints() {}

  static void write(Realization points, Writer out) throws IOException {
    out.write("vertex");
    for (int k = 0; k < points.dimension(); k++) {
      out.write("," + (points.dimension() <= 3 ? "xyz".substring(k, k + 1) : "x" + (k + 1)));
    }
    for (int v = 0; v < points.size(); v++) {
      out.write("\n" + Cells.csv(points.labels().get(v)));
      for (int k = 0; k < points.dimension(); k++) {
        out.write("," + points.coordinate(v, k));
      }
    }
    out.write('\n');
  }

  static void read(Table table, PointSink sink) throws InputException {
    int first = 0;
    while (first < table.head.size() && !isPoint(table.head.get(first))) {
      first++;
    }
    for (int i = 0; i < Math.min(table.head.size() - 1, MAX_TITLE_ROWS); i++) {
      if (isHeader(table.head.get(i))) {
        first = i + 1;
        break;
      }
    }
    if (first == table.head.size()) {
      return;
    }
    Row header = first > 0 ? table.head.get(first - 1) : null;
    int width = table.head.get(first).width();
    int[] axes = header != null && isHeader(header) ? namedAxes(header) : new int[0];
    int label = 0;
    if (header != null && axes.length > 0) {
      int shift = width == header.width() + 1 ? 1 : 0;
      label = labelColumn(table, header, axes, shift);
      axes = Arrays.stream(axes).map(column -> column + shift).toArray();
      width = header.width() + shift;
    } else {
      axes = IntStream.range(1, width).toArray();
    }
    table.skipTo(first);
    double[] point = new double[axes.length];
    for (Row row = table.next(); row != null; row = table.next()) {
      if (row.width() > width) {
        throw table.error(row, "expected " + width + " columns, but found " + row.width());
      }
      for (int k = 0; k < axes.length; k++) {
        point[k] = table.number(row, axes[k], "coordinate " + (k + 1));
      }
      sink.add(row.line(), table.label(row, label), point);
    }
  }

  private static boolean isPoint(Row row) {
    return !row.comment() && Arrays.stream(row.cells()).skip(1).anyMatch(Numbers::isNumber);
  }

  private static boolean isHeader(Row row) {
    return row.width() > 1
        && Arrays.stream(row.cells()).noneMatch(Numbers::isNumber)
        && namedAxes(row).length > 0;
  }

  /** The columns x, y, z, or x1, x2 and so on, in that order. */
  private static int[] namedAxes(Row header) {
    List<String> names = Arrays.stream(header.cells()).map(Role::plain).toList();
    List<Integer> axes = new ArrayList<>();
    for (int k = 0; k < names.size(); k++) {
      int column = names.indexOf("x" + (k + 1));
      column = column < 0 && k < 3 ? names.indexOf("xyz".substring(k, k + 1)) : column;
      if (column < 0) {
        break;
      }
      axes.add(column);
    }
    return axes.stream().mapToInt(Integer::intValue).toArray();
  }

  private static int labelColumn(Table table, Row header, int[] axes, int shift)
      throws InputException {
    int other = -1;
    for (int c = 0; c < header.width(); c++) {
      int column = c;
      if (Role.plain(header.cell(c)).matches(LABEL_NAMES)) {
        return c + shift;
      } else if (Arrays.stream(axes).noneMatch(axis -> axis == column)
          && (other < 0 || header.cell(other).isEmpty())) {
        other = c;
      }
    }
    if (other < 0 && shift == 0) {
      throw table.error(header, "no column names the vertices");
    }
    return other + shift;
  }
}
