package org.cycledg.io.points;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.cycledg.io.source.BadInput;
import org.cycledg.io.source.LabelText;
import org.cycledg.io.table.Cells;
import org.cycledg.io.table.Header;
import org.cycledg.io.table.Input;
import org.cycledg.io.table.Lengths;
import org.cycledg.io.table.Role;
import org.cycledg.io.table.Row;
import org.cycledg.io.table.Table;
import org.cycledg.model.Instance;
import org.cycledg.model.Realization;
import org.cycledg.model.Unit;
import org.cycledg.text.Prose;

/** Coordinates as a table: a label and its coordinates in each row, under an optional header. */
final class TablePoints implements PointFormat {
  private static final String LABEL_NAMES =
      "vertex|label|name|(node|anchor|point|station|atom|tag|beacon)(id|name)?";

  /** Of its size, the error with which a sum of doubles is still that sum. */
  private static final double SUM_ERROR = 1e-9;

  static void write(PointList list, Writer out) throws IOException {
    Realization points = list.points();
    Instance instance = list.instance();
    out.write(PointList.keyHeader(instance));
    for (int k = 0; k < points.dimension(); k++) {
      out.write(
          ","
              + (list.isWgs84()
                  ? List.of("lat", "lon", "height").get(k)
                  : PointList.axisName(k, points.dimension())));
    }
    for (int v = 0; v < points.size(); v++) {
      out.write(
          "\n"
              + (instance == null
                  ? Cells.csv(points.labels().get(v))
                  : PointList.key(instance, v)));
      for (int k = 0; k < points.dimension(); k++) {
        out.write("," + list.digits().of(v, k, points.coordinate(v, k)));
      }
    }
    out.write('\n');
  }

  @Override
  public boolean recognizes(Input input) {
    return true;
  }

  @Override
  public void read(Input input, PointSink sink) throws BadInput {
    Table table = input.table();
    for (Row row :
        table.head.subList(0, Math.max(0, Math.min(table.head.size() - 1, Table.MOST_TITLES)))) {
      Header header = new Header(table, row);
      PointColumns columns = row.width() > 1 ? PointColumns.of(header) : null;
      // A title may have a word such as "east" in it, but no numbers stand right under that.
      if (columns != null
          && header.first < table.body.size()
          && (table.body.get(header.first).values(0) > 0 || columns.isPlain())) {
        readNamed(table, header, columns, sink);
        return;
      }
    }
    readByPosition(table, input.container == Input.Container.NPY, sink);
  }

  private static void readNamed(Table table, Header header, PointColumns columns, PointSink sink)
      throws BadInput {
    int shift = header.lacksCorner(table) ? 1 : 0;
    int epoch = columns.find("epoch|time|timestamp");
    int label = labelColumn(header, columns, epoch) + shift;
    List<Row> rows = table.from(header.first);
    boolean log =
        epoch >= 0
            && label >= 0
            && (header.name(0).equals("epoch")
                || rows.stream().map(row -> row.cell(label)).distinct().count() < rows.size());
    sink.wgs84 = columns.wgs84;
    sink.depths = columns.hasDepths();
    Lengths lengths = new Lengths(table, columns.unit());
    table.start(header.titles, header.first, c -> columns.isAxis(c - shift));
    table.source.understand(columns.inWords() + (label < 0 ? ", and the rows count from 1" : ""));
    List<String> unused = new ArrayList<>();
    for (int c = 0; c < header.width(); c++) {
      if (columns.isDeviation(c) && sink.partial) {
        table.source.understand(BadInput.quote(header.name(c)) + " is a standard deviation");
      } else if (c + shift != label
          && !columns.isAxis(c)
          && !(log && c == epoch)
          && !header.name(c).isEmpty()) {
        unused.add(BadInput.quote(header.name(c)));
      }
    }
    if (!unused.isEmpty()) {
      table.source.understand("not used: " + Prose.some(unused));
    }
    int count = 0;
    for (Row row = table.next(); row != null; row = table.next()) {
      if (header.isRepeatedBy(row)) {
        table.source.skip("repeated header", row.line());
        continue;
      } else if (row.width() > header.width() + shift) {
        throw table.wrongWidth(row, header.width() + shift);
      }
      double[] point = columns.position(table, lengths, row, shift);
      if (!isSummary(table, row, label, point, sink)) {
        String name = label < 0 ? Integer.toString(++count) : written(table, row, label);
        String when = log ? Cells.label(row.cell(epoch + shift)) : "";
        sink.add(
            row.line(),
            when.isEmpty() ? name : when + "/" + name,
            point,
            sink.partial ? columns.deviations(table, lengths, row, shift) : new double[1]);
      }
    }
    sink.unit = lengths.unit();
  }

  /** The sink makes it canonical, unless that would join two points. */
  private static String written(Table table, Row row, int column) throws BadInput {
    String label = table.label(row, column);
    return label.equals(LabelText.canonical(row.cell(column))) ? row.cell(column) : label;
  }

  /** Only anchors, which people keep in sheets: a vertex that we wrote may have any name. */
  private static boolean isSummary(
      Table table, Row row, int label, double[] point, PointSink sink) {
    if (label < 0 || !(Cells.isTotal(row.cell(label)) || row.cell(label).isEmpty())) {
      return false;
    }
    double[] digits = new double[point.length];
    for (int k = 0; k < point.length; k++) {
      digits[k] =
          Double.isFinite(point[k])
              ? Math.max(
                  SUM_ERROR * Math.abs(point[k]),
                  sink.partial
                      ? Math.pow(10, -Math.max(2, BigDecimal.valueOf(point[k]).scale()))
                      : 0)
              : 0;
    }
    boolean summary =
        (sink.partial
                || row.cell(label).isEmpty()
                || LabelText.key(row.cell(label)).equals("total"))
            && sink.isSummary(point, digits);
    if (summary) {
      table.source.skip("total", row.line());
    }
    return summary;
  }

  /** The column of the labels, or -1. */
  private static int labelColumn(Header header, PointColumns columns, int epoch) {
    int label = columns.find(LABEL_NAMES) >= 0 ? columns.find(LABEL_NAMES) : columns.find("id");
    int other = -1;
    for (int c = 0; c < header.width(); c++) {
      if (!columns.isAxis(c)
          && !columns.isDeviation(c)
          && (other < 0 || other == epoch || header.name(other).isEmpty())) {
        other = c;
      }
    }
    return label >= 0 ? label : other;
  }

  /** An array has no labels. */
  private static void readByPosition(Table table, boolean array, PointSink sink) throws BadInput {
    int skip = array ? 0 : 1;
    int first = 0;
    while (first < table.body.size() && table.body.get(first).values(skip) == 0) {
      first++;
    }
    if (first + 1 < table.body.size()
        && !table.body.get(first).isNumeric(skip)
        && table.body.get(first + 1).width() != table.body.get(first).width()) {
      first++;
    }
    if (first >= table.body.size()) {
      return;
    }
    List<Row> rows = table.from(first);
    if (!array
        && rows.stream()
            .allMatch(row -> row.cell(0).matches("-?\\d+[.,]\\d{3,}([eE].*)?|-\\d+[.,]\\d+"))) {
      throw table.error(
          rows.get(0),
          "column 1 holds numbers, not labels; add a column of labels, or a header such as x,y");
    }
    Header header =
        first > 0 && table.body.get(first - 1).width() >= rows.get(0).width()
            ? new Header(table, table.body.get(first - 1))
            : null;
    int width =
        header != null && table.showsEmptyCells()
            ? Math.min(header.width(), rows.get(0).cells().length)
            : rows.stream().mapToInt(Row::width).max().orElse(0);
    int sd =
        header != null && width > 2 && Role.named(header.name(width - 1)) == Role.SD
            ? width - 1
            : -1;
    Lengths lengths = new Lengths(table, header == null ? Unit.NONE : header.unit(skip));
    table.start(header == null ? first : first - 1, first, c -> c >= skip);
    table.source.understand(
        array
            ? "a point a row"
            : "a label, then its coordinates" + (sd < 0 ? "" : " and their sd"));
    double[] point = new double[(sd < 0 ? width : sd) - skip];
    for (Row row = table.next(); row != null; row = table.next()) {
      if (row.width() > width || (table.showsEmptyCells() && row.cells().length < width)) {
        throw table.wrongWidth(row, width);
      }
      for (int k = 0; k < point.length; k++) {
        point[k] =
            lengths.read(
                row,
                skip + k,
                header == null ? Unit.NONE : header.unit(skip + k),
                "coordinate " + (k + 1));
      }
      double deviation =
          header == null || sd < 0
              ? 0
              : lengths.read(row, sd, header.unit(sd), "the standard deviation");
      if (!isSummary(table, row, skip - 1, point, sink)) {
        sink.add(
            row.line(),
            array ? Long.toString(row.line()) : written(table, row, 0),
            point,
            new double[] {Double.isNaN(deviation) ? 0 : deviation});
      }
    }
    sink.unit = lengths.unit();
  }
}
