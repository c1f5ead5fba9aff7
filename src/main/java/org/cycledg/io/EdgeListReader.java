package org.cycledg.io;

import java.util.Map;

/** Reads a table with an edge in each row. DGSOL's and MDjeep's files are such tables. */
final class EdgeListReader {
  private final Table table;
  private final EdgeColumns columns;
  private final EdgeSink sink;
  private boolean sawInterval;

  private EdgeListReader(Table table, EdgeColumns columns, EdgeSink sink) {
    this.table = table;
    this.columns = columns;
    this.sink = sink;
  }

  static void read(Table table, Map<Role, String> given, EdgeSink sink) throws InputException {
    EdgeColumns columns = EdgeColumns.of(table, given);
    EdgeListReader reader = new EdgeListReader(table, columns, sink);
    for (Row row = table.next(); row != null; row = table.next()) {
      reader.add(row);
    }
    boolean couldBeWeights = columns.guessed && columns.width == 4 && reader.sawInterval;
    if (couldBeWeights && !table.source.extension().equals("nmr")) {
      table.source.note(
          "there is no header, so columns 3 and 4 are read as lower and upper bounds; if they are "
              + "not, "
              + EdgeColumns.HINT);
    }
  }

  private void add(Row row) throws InputException {
    if (row.width() > columns.width || (columns.guessed && row.width() < columns.width)) {
      throw table.error(row, "expected " + columns.width + " columns, but found " + row.width());
    }
    double lower;
    double upper;
    if (has(row, Role.LOWER) || has(row, Role.UPPER) || columns.of(Role.DISTANCE) < 0) {
      requireSomeBound(row);
      lower = optional(row, Role.LOWER, "the lower bound", 0);
      upper = optional(row, Role.UPPER, "the upper bound", Double.POSITIVE_INFINITY);
      sawInterval |= lower < upper;
      if (columns.guessed && lower > upper && upper >= 0) {
        throw table.error(
            row,
            "the lower bound "
                + lower
                + " is above the upper bound "
                + upper
                + "; if these are no bounds, "
                + EdgeColumns.HINT);
      }
    } else {
      lower = table.number(row, columns.of(Role.DISTANCE), "the distance");
      upper = lower;
    }
    double weight = 1;
    if (columns.of(Role.WEIGHT) >= 0) {
      weight = table.number(row, columns.of(Role.WEIGHT), "the weight");
    } else if (columns.of(Role.SD) >= 0) {
      double deviation = table.number(row, columns.of(Role.SD), "the standard deviation");
      weight = sink.weightOf(row.line(), deviation);
    }
    String u = table.label(row, columns.of(Role.U));
    sink.edge(row.line(), u, table.label(row, columns.of(Role.V)), lower, upper, weight);
  }

  /** An empty cell is no bound, but a row that stops short of the column was cut off. */
  private void requireSomeBound(Row row) throws InputException {
    if (table.showsEmptyCells()
        && row.cells().length <= Math.max(columns.of(Role.LOWER), columns.of(Role.UPPER))) {
      throw table.error(row, "expected " + columns.width + " columns, but found " + row.width());
    } else if (!has(row, Role.LOWER) && !has(row, Role.UPPER)) {
      throw table.error(row, "both bounds are missing");
    }
  }

  private boolean has(Row row, Role role) {
    int column = columns.of(role);
    return column >= 0 && (columns.guessed || !Numbers.isMissing(row.cell(column)));
  }

  private double optional(Row row, Role role, String what, double otherwise) throws InputException {
    return has(row, role) ? table.number(row, columns.of(role), what) : otherwise;
  }
}
