package org.cycledg.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Works out which column of an edge list is which, and moves the table to its first edge. */
final class EdgeColumns {
  static final String HINT = "name the columns with --columns, as in u=1,v=2,distance=3,weight=4";

  private final Table table;
  private final Map<Role, Integer> columns = new EnumMap<>(Role.class);

  /** The cells that a row may have. */
  int width;

  /** Whether the columns were taken by their number alone. */
  boolean guessed;

  private EdgeColumns(Table table) {
    this.table = table;
  }

  /** {@code given} maps roles to header names or to column numbers from 1. */
  static EdgeColumns of(Table table, Map<Role, String> given) throws InputException {
    EdgeColumns found = new EdgeColumns(table);
    int header = findHeader(table, given);
    if (header >= 0) {
      found.readHeader(header, given);
    } else {
      found.readByPosition(given);
    }
    return found;
  }

  /** The column with this role, or -1. */
  int of(Role role) {
    return columns.getOrDefault(role, -1);
  }

  /** The place in the table's head of a row that names a column of lengths, or -1. */
  static int findHeader(Table table, Map<Role, String> given) {
    int found = -1;
    int mostNames = 0;
    for (int i = 0; i < table.head.size(); i++) {
      Row row = table.head.get(i);
      int names = 0;
      boolean lengths = false;
      boolean numbers = false;
      for (String cell : row.cells()) {
        numbers |= Numbers.isNumber(cell);
        Role role = numbers ? null : roleOf(cell, given);
        names += role == null ? 0 : 1;
        lengths |= role != null && (given.containsKey(role) || role.compareTo(Role.V) > 0);
      }
      boolean fits =
          i + 1 < table.head.size() && row.width() <= table.head.get(i + 1).cells().length;
      boolean convincing = names >= 3 || (fits && (names >= 2 || !row.comment()));
      if (lengths && !numbers && row.width() >= 3 && convincing && names >= mostNames) {
        found = i;
        mostNames = names;
      } else if (!row.comment() && looksLikeEdge(row) && (found >= 0 || i > 20)) {
        break;
      }
    }
    // Edges above it make it no header, but a fault that the reader will name.
    for (int i = 0; i < found; i++) {
      Row row = table.head.get(i);
      if (!row.comment() && looksLikeEdge(row) && row.width() == table.head.get(found).width()) {
        return -1;
      }
    }
    return found;
  }

  /**
   * Whether a header names both vertices' columns, with no role twice: a matrix's labels hardly do.
   */
  static boolean namesAllItsColumns(Row header) {
    List<Role> roles =
        Arrays.stream(header.cells()).map(Role::named).filter(Objects::nonNull).toList();
    boolean letters = Arrays.stream(header.cells()).allMatch(cell -> cell.length() <= 1);
    return roles.containsAll(List.of(Role.U, Role.V))
        && (!letters || roles.size() == header.width());
  }

  private static @Nullable Role roleOf(String cell, Map<Role, String> given) {
    for (Map.Entry<Role, String> choice : given.entrySet()) {
      if (choice.getValue().equalsIgnoreCase(cell)) {
        return choice.getKey();
      }
    }
    Role role = Role.named(cell);
    return role != null && given.containsKey(role) && !isColumnNumber(given.get(role))
        ? null
        : role;
  }

  private static boolean isColumnNumber(String text) {
    return text.matches("[1-9][0-9]{0,5}");
  }

  private static boolean looksLikeEdge(Row row) {
    return row.width() >= 3 && (Numbers.isNumber(row.cell(2)) || Numbers.isNumber(row.cell(3)));
  }

  private void readHeader(int index, Map<Role, String> given) throws InputException {
    Row header = table.head.get(index);
    table.skipTo(index + 1);
    int shift = hasUnnamedIndex(index) ? 1 : 0;
    width = header.width() + shift;
    List<Integer> unnamed = new ArrayList<>();
    for (int c = 0; c < header.width(); c++) {
      Role role = roleOf(header.cell(c), given);
      if (role == null) {
        if (c > 0 || !Role.plain(header.cell(c)).matches("|unnamed0|index|idx|row|no|x")) {
          unnamed.add(c + shift);
        }
      } else if (columns.put(role, c + shift) != null && !given.containsKey(role)) {
        throw table.error(header, "two columns could be '" + role.optionName() + "'; " + HINT);
      }
    }
    applyNumbers(given, header);
    unnamed.removeAll(columns.values());
    if (unnamed.size() == (of(Role.U) < 0 ? 1 : 0) + (of(Role.V) < 0 ? 1 : 0)) {
      for (int column : unnamed) {
        columns.put(of(Role.U) < 0 ? Role.U : Role.V, column);
      }
    }
    if (!hasLengths() && of(Role.WEIGHT) >= 0) {
      columns.put(Role.DISTANCE, columns.remove(Role.WEIGHT));
      table.source.note("no column is named distance, so the weights are read as distances");
    }
    requireComplete(header);
  }

  /** R's write.table gives the row names no header cell. */
  private boolean hasUnnamedIndex(int header) {
    List<Row> rows = dataRows(header + 1);
    int named = table.head.get(header).width();
    return !rows.isEmpty()
        && rows.stream().allMatch(row -> row.width() == named + 1)
        && countsUp(rows);
  }

  private static boolean countsUp(List<Row> rows) {
    double previous = -1;
    for (Row row : rows) {
      double index = Numbers.parse(row.cell(0), '.');
      if (!(index > previous)) {
        return false;
      }
      previous = index;
    }
    return true;
  }

  private List<Row> dataRows(int from) {
    return table.head.subList(from, table.head.size()).stream().filter(r -> !r.comment()).toList();
  }

  private void applyNumbers(Map<Role, String> given, Row place) throws InputException {
    for (Map.Entry<Role, String> choice : given.entrySet()) {
      if (isColumnNumber(choice.getValue())) {
        int column = Integer.parseInt(choice.getValue()) - 1;
        columns.values().remove(column);
        columns.put(choice.getKey(), column);
      } else if (of(choice.getKey()) < 0) {
        throw table.error(place, "no column is named " + InputException.quote(choice.getValue()));
      }
    }
  }

  private void readByPosition(Map<Role, String> given) throws InputException {
    List<Row> rows = dataRows(0);
    if (rows.isEmpty()) {
      throw new InputException(table.source.name, "it holds no distances");
    }
    Row first = skipTitles(rows);
    width = first.width();
    if (!given.isEmpty()) {
      width = Integer.MAX_VALUE;
      applyNumbers(given, first);
      requireComplete(first);
      return;
    }
    if (rows.stream().filter(row -> row.cell(1).matches("\\d+[.,]\\d{2,}")).count()
            > rows.size() * 0.6
        && width > 3) {
      throw table.error(
          first,
          "column 2 holds measurements, not vertices. A matrix must be square with an empty diagonal, or have labels on both sides and --format matrix; for points, see 'convert --cutoff'; for an edge list, "
              + HINT);
    }
    guessed = true;
    columns.put(Role.U, 0);
    columns.put(Role.V, 1);
    boolean names = !Numbers.isNumber(first.cell(width - 1));
    if (width <= 3) {
      width = 3;
      columns.put(Role.DISTANCE, 2);
    } else if (width == 4 || (names && (width == 6 || width == 8 || width == 10))) {
      columns.put(Role.LOWER, width == 10 ? 4 : 2);
      columns.put(Role.UPPER, width == 10 ? 5 : 3);
    } else {
      throw table.error(first, "cannot tell what these " + width + " columns hold; " + HINT);
    }
  }

  /** Passes the rows above the first edge. One that names a vertex is a bad edge, and no title. */
  private Row skipTitles(List<Row> rows) {
    int[] widths = rows.stream().filter(EdgeColumns::looksLikeEdge).mapToInt(Row::width).toArray();
    Arrays.sort(widths);
    Set<String> vertices = new HashSet<>();
    int edge = -1;
    for (int i = rows.size() - 1; i >= 0; i--) {
      if (looksLikeEdge(rows.get(i)) && rows.get(i).width() == widths[(widths.length - 1) / 2]) {
        vertices.addAll(List.of(rows.get(i).cell(0), rows.get(i).cell(1)));
        edge = i;
      }
    }
    int first = 0;
    while (first < edge
        && !Numbers.isNumber(rows.get(first).cell(0))
        && !vertices.contains(rows.get(first).cell(0))
        && !vertices.contains(rows.get(first).cell(1))) {
      table.source.note("line " + rows.get(first++).line() + " is taken for a title or header");
    }
    table.skipTo(table.head.indexOf(rows.get(first)));
    return rows.get(Math.max(edge, 0));
  }

  private boolean hasLengths() {
    return of(Role.DISTANCE) >= 0 || of(Role.LOWER) >= 0 || of(Role.UPPER) >= 0;
  }

  private void requireComplete(Row place) throws InputException {
    if (of(Role.U) < 0 || of(Role.V) < 0) {
      throw table.error(place, "cannot tell which two columns name the vertices; " + HINT);
    } else if (!hasLengths()) {
      throw table.error(place, "no column holds a distance or a bound; " + HINT);
    } else if (of(Role.WEIGHT) >= 0 && of(Role.SD) >= 0) {
      throw table.error(place, "there are both weights and standard deviations; keep one column");
    }
  }
}
