package org.cycledg.io;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reads a full or triangular distance matrix. Without labels, its vertices count from 1. */
final class MatrixReader {
  private final Table table;
  private final MatrixLayout layout;
  private final EdgeSink sink;

  /** Whether cells are matched by their row's and their column's label, and not by position. */
  private final boolean labelledTwice;

  /** Whether, labelled twice, its rows and columns are the same vertices. */
  private final boolean rowsAreColumns;

  private final List<String> labels = new ArrayList<>();
  private final Set<String> rowLabels = new HashSet<>();

  /** With row labels alone, a cell above the diagonal waits for its column's label. */
  private final List<Waiting> waiting = new ArrayList<>();

  private record Waiting(long line, int row, double[] cells) {}

  private MatrixReader(Table table, MatrixLayout layout, EdgeSink sink) {
    this.table = table;
    this.layout = layout;
    this.sink = sink;
    labelledTwice = layout.skip() == 1 && !layout.columnLabels().isEmpty();
    layout.columnLabels().forEach(cell -> labels.add(Cells.label(cell)));
    rowsAreColumns = labelledTwice && labels.contains(Cells.label(layout.first().cell(0)));
  }

  static void read(Table table, MatrixLayout layout, EdgeSink sink) throws InputException {
    MatrixReader reader = new MatrixReader(table, layout, sink);
    if (new HashSet<>(reader.labels).size() < reader.labels.size()) {
      throw table.source.error(
          layout.first().line() - 1, "two columns of the matrix have the same label");
    }
    table.skipTo(table.head.indexOf(layout.first()));
    reader.labels.forEach(sink::vertex);
    reader.readRows();
  }

  private void readRows() throws InputException {
    int index = layout.shape() == MatrixLayout.Shape.BELOW_DIAGONAL ? 1 : 0;
    Row last = layout.first();
    for (Row row = table.next(); row != null; row = table.next()) {
      readRow(row, index++);
      last = row;
    }
    // A triangle may lack the row of its first or its last vertex.
    boolean rectangular = labelledTwice && !rowsAreColumns;
    boolean triangle =
        layout.shape() == MatrixLayout.Shape.FROM_RIGHT
            || last.width() < layout.size() + layout.skip()
            || layout.first().width() < layout.size() + layout.skip();
    if (!rectangular && index < layout.size() - (triangle || isUpper() ? 1 : 0)) {
      throw table.error(
          last, "the matrix has " + layout.size() + " columns, but ends after " + index + " rows");
    }
    for (Waiting row : waiting) {
      if (row.cells.length > labels.size()) {
        throw table.source.error(row.line, "the last column of the matrix has no label");
      }
      emit(row.line, labels.get(row.row), row.cells);
    }
  }

  private boolean isUpper() {
    return layout.first().cell(layout.skip()).isEmpty();
  }

  private void readRow(Row row, int index) throws InputException {
    int skip = layout.skip();
    int count = row.width() - skip;
    int limit = layout.size() > 0 ? layout.size() : index + 1;
    if (count > limit || (!labelledTwice && index >= limit)) {
      throw table.error(row, "the matrix has " + limit + " columns, and this row does not fit it");
    }
    int offset = layout.shape() == MatrixLayout.Shape.FROM_RIGHT ? limit - count : 0;
    requireWhole(row, index, limit);
    double[] cells = new double[offset + count];
    for (int j = 0; j < cells.length; j++) {
      boolean gap = j < offset || Numbers.isMissing(row.cell(j - offset + skip));
      cells[j] = gap ? Double.NaN : table.number(row, j - offset + skip, "the distance");
    }
    String label = skip == 1 ? table.label(row, 0) : labelAt(index);
    if (!rowLabels.add(label)) {
      throw table.error(
          row, "two rows of the matrix have the label " + InputException.quote(label));
    }
    if (rowsAreColumns && layout.first().width() > 2 && !labels.contains(label)) {
      throw table.error(
          row, "no column of the matrix has this row's label, " + InputException.quote(label));
    }
    sink.vertex(label);
    if (skip == 1 && !labelledTwice) {
      labels.add(label);
      waiting.add(new Waiting(row.line(), index, cells));
    } else {
      emit(row.line(), label, cells);
    }
  }

  /** A row that lacks a cell would shift its distances to other vertices. */
  private void requireWhole(Row row, int index, int limit) throws InputException {
    int first = layout.first().cells().length;
    int rowsDown = index - (layout.shape() == MatrixLayout.Shape.BELOW_DIAGONAL ? 1 : 0);
    boolean full =
        layout.shape() == MatrixLayout.Shape.FROM_LEFT
            && layout.size() > 0
            && first >= limit + layout.skip();
    int expected =
        full
            ? limit + layout.skip()
            : layout.shape() == MatrixLayout.Shape.FROM_RIGHT
                ? first - rowsDown
                : layout.first().width() + rowsDown;
    if (table.showsEmptyCells() && row.cells().length < Math.min(expected, limit + layout.skip())) {
      throw table.error(
          row,
          "expected "
              + expected
              + " cells in this row of the matrix, but found "
              + row.cells().length);
    }
  }

  private String labelAt(int index) {
    while (labels.size() <= index) {
      labels.add(Integer.toString(labels.size() + 1));
      sink.vertex(labels.get(labels.size() - 1));
    }
    return labels.get(index);
  }

  private void emit(long line, String label, double[] cells) throws InputException {
    for (int j = 0; j < cells.length; j++) {
      if (!Double.isNaN(cells[j])) {
        sink.entry(line, label, labelAt(j), cells[j]);
      }
    }
  }
}
