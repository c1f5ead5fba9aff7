package org.cycledg.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Rows with a look ahead at the first few hundred, and one decimal mark for all their numbers. */
final class Table {
  private static final int HEAD_ROWS = 400;
  private static final int HEAD_CELLS = 200_000;

  /** 1,234 may be a thousand and more. */
  private static final Pattern MAYBE_THOUSANDS = Pattern.compile("[-+]?[1-9][0-9]{0,2},[0-9]{3}");

  final Source source;

  /** The first rows, comments included. */
  final List<Row> head = new ArrayList<>();

  /** Whether the head is the whole table. */
  boolean headIsAll;

  private final Rows rows;
  private final boolean expectsComma;
  private int position;

  /** The empty columns to the left of the table. */
  private int margin;

  /** Zero until a number settles it. */
  private char decimalMark;

  private @Nullable InputException ambiguity;

  Table(Source source, Rows rows, boolean decimalComma) throws InputException {
    this.source = source;
    this.rows = rows;
    expectsComma = decimalComma || rows.expectsDecimalComma();
    int cells = 0;
    int kept = 0;
    while (kept < HEAD_ROWS && (cells < HEAD_CELLS || kept < 8)) {
      Row row = rows.next();
      if (row == null) {
        headIsAll = true;
        break;
      }
      // Of several comments in a row, only the last can be a header.
      if (row.comment() && !head.isEmpty() && head.get(head.size() - 1).comment()) {
        head.remove(head.size() - 1);
      }
      head.add(row);
      cells += row.comment() ? 0 : row.cells().length;
      kept += row.comment() ? 0 : 1;
    }
    margin =
        head.stream().filter(row -> !row.comment()).mapToInt(Table::emptyAtLeft).min().orElse(0);
    // An upper triangle without its diagonal has an empty first column of its own.
    margin -=
        margin > 0
                && head.size() > 1
                && emptyAtLeft(head.get(head.size() - 1)) - margin >= head.size() - 1
            ? 1
            : 0;
    for (int i = 0; i < head.size(); i++) {
      head.set(i, Objects.requireNonNull(withoutMargin(head.get(i))));
    }
  }

  private static int emptyAtLeft(Row row) {
    int count = 0;
    while (row.cell(count).isEmpty()) {
      count++;
    }
    return count;
  }

  private @Nullable Row withoutMargin(@Nullable Row row) {
    if (row == null || margin == 0 || emptyAtLeft(row) < margin) {
      return row;
    }
    return new Row(
        row.line(), Arrays.copyOfRange(row.cells(), margin, row.cells().length), row.comment());
  }

  boolean showsEmptyCells() {
    return rows.showsEmptyCells();
  }

  /** Makes {@link #next} go on from this place in {@link #head}. */
  void skipTo(int index) {
    position = index;
  }

  /** The next row that is no comment; null at the end. */
  @Nullable Row next() throws InputException {
    while (true) {
      Row row =
          position < head.size()
              ? head.get(position++)
              : withoutMargin(headIsAll ? null : rows.next());
      if (row == null && ambiguity != null && decimalMark == 0) {
        throw ambiguity;
      } else if (row == null || !row.comment()) {
        return row;
      }
    }
  }

  /** The number in a cell, perhaps infinite. {@code what} names it, as in "the distance". */
  double number(Row row, int column, String what) throws InputException {
    String cell = row.cell(column);
    char mark = cell.indexOf(',') >= 0 ? ',' : cell.indexOf('.') >= 0 ? '.' : 0;
    double value = Numbers.parse(cell, mark == 0 ? '.' : mark);
    if (cell.isEmpty()) {
      throw error(row, what + " is missing");
    } else if (Double.isNaN(value)) {
      throw error(row, what + " " + InputException.quote(cell) + " is not a finite number");
    } else if (mark != 0 && mark != decimalMark) {
      settleDecimalMark(row, cell, mark);
    }
    return value;
  }

  private void settleDecimalMark(Row row, String cell, char mark) throws InputException {
    if (decimalMark != 0 || (mark == '.' && ambiguity != null)) {
      throw error(
          row,
          InputException.quote(cell)
              + " has another decimal mark than the numbers before it; "
              + "use one mark, and no separator of thousands");
    }
    if (mark == '.' || expectsComma || !MAYBE_THOUSANDS.matcher(cell).matches()) {
      decimalMark = mark;
    } else if (ambiguity == null) {
      ambiguity =
          error(
              row,
              "the comma in "
                  + InputException.quote(cell)
                  + " may be a decimal mark or separate "
                  + "thousands; give --decimal-comma, or remove it");
    }
  }

  String label(Row row, int column) throws InputException {
    if (row.cell(column).isEmpty()) {
      throw error(row, "column " + (column + 1) + " should name a vertex, but is empty");
    }
    return Cells.label(row.cell(column));
  }

  InputException error(Row row, String cause) {
    return source.error(row.line(), cause);
  }
}
