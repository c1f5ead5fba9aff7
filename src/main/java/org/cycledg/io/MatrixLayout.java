package org.cycledg.io;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How a distance matrix lies in a table.
 *
 * @param first its first row of numbers
 * @param columnLabels empty if it has no header
 * @param skip 1 if each row begins with its label, else 0
 * @param size its number of columns, or 0 if its rows grow
 */
record MatrixLayout(Row first, List<String> columnLabels, int skip, Shape shape, int size) {
  private static final int MOST_TITLE_ROWS = 12;

  enum Shape {
    /** Cell j of each row is in column j. Rows may stop early, as in a lower triangle. */
    FROM_LEFT,
    /** Rows of 1, 2, 3 and more cells, with no row for the first vertex. */
    BELOW_DIAGONAL,
    /** Ever shorter rows that end in the last column. */
    FROM_RIGHT
  }

  /** Null if the table's head does not look like a matrix. A forced one need not be square. */
  static @Nullable MatrixLayout find(Table table, boolean forced) {
    List<Row> rows = table.head.stream().filter(row -> !row.comment()).toList();
    for (int first = 0; first < Math.min(MOST_TITLE_ROWS, rows.size()); first++) {
      List<Row> body = rows.subList(first, rows.size());
      Row above = first > 0 ? rows.get(first - 1) : null;
      for (int skip = 0; skip <= 1; skip++) {
        MatrixLayout layout = fit(above, body, skip, table.headIsAll, forced);
        if (layout != null) {
          return layout;
        }
      }
      // Above a matrix there may be titles, a count and a header, but only one row of numbers.
      if (above != null && above.width() > 1 && isNumeric(above, 1) && isNumeric(body.get(0), 1)) {
        break;
      }
    }
    return null;
  }

  private static boolean isNumeric(Row row, int skip) {
    return Arrays.stream(row.cells())
        .skip(skip)
        .allMatch(cell -> Numbers.isMissing(cell) || Numbers.isNumber(cell));
  }

  private static @Nullable MatrixLayout fit(
      @Nullable Row above, List<Row> body, int skip, boolean complete, boolean forced) {
    // One bad cell should be named by the reader, not turn the matrix into something else.
    long numeric = body.stream().filter(row -> isNumeric(row, skip)).count();
    if (numeric < body.size() - (body.size() + 5) / 8
        || (!isNumeric(body.get(0), skip) && above == null)) {
      return null;
    }
    int widest = body.stream().mapToInt(row -> row.cells().length - skip).max().orElse(0);
    boolean growing = steps(body, 1) && body.get(0).width() <= 1 + skip;
    Shape shape =
        steps(body, -1) && !body.get(0).cell(0).isEmpty() && shrinks(body)
            ? Shape.FROM_RIGHT
            : Shape.FROM_LEFT;
    List<String> labels =
        above == null ? List.of() : labels(above, body, skip, growing ? 0 : widest, forced);
    if (skip == 1 && !labels.isEmpty()) {
      return new MatrixLayout(body.get(0), labels, skip, shape, labels.size());
    }
    int size = !labels.isEmpty() ? labels.size() : growing ? 0 : widest;
    boolean zeroFirst = isZero(body.get(0).cell(skip));
    if (growing && !zeroFirst && skip == 0) {
      return new MatrixLayout(body.get(0), labels, skip, Shape.BELOW_DIAGONAL, size);
    } else if (shape == Shape.FROM_RIGHT) {
      boolean triangle = !complete || body.get(body.size() - 1).width() <= 1 + skip;
      return triangle
          ? new MatrixLayout(body.get(0), labels, skip, shape, widest + (zeroFirst ? 0 : 1))
          : null;
    }
    int filled = body.stream().mapToInt(row -> row.width() - skip).max().orElse(0);
    // Separators at the ends of rows, or an empty last column, do not change the size.
    boolean asManyAsRows = filled <= body.size() && widest >= body.size() - 1;
    size = labels.isEmpty() && !growing && complete && asManyAsRows ? body.size() : size;
    // An upper triangle without its diagonal has nothing in its last row.
    int rows =
        body.size()
            + (body.get(0).cell(skip).isEmpty()
                    && body.get(body.size() - 1).cell(skip).isEmpty()
                    && body.size() < size
                ? 1
                : 0);
    boolean square = growing || (complete ? rows == size : rows <= size);
    return body.size() > 1 && square && hasEmptyDiagonal(body, skip)
        ? new MatrixLayout(body.get(0), labels, skip, shape, size)
        : null;
  }

  private static boolean steps(List<Row> body, int step) {
    for (int i = 1; i < body.size(); i++) {
      if (body.get(i).width() != body.get(i - 1).width() + step) {
        return false;
      }
    }
    return body.size() > 1;
  }

  /** Whether rows really get shorter, and are not padded with empty cells. */
  private static boolean shrinks(List<Row> body) {
    return body.size() > 1 && body.get(1).cells().length < body.get(0).cells().length;
  }

  private static boolean isZero(String cell) {
    return Numbers.parse(cell.replace(',', '.'), '.') == 0;
  }

  private static boolean hasEmptyDiagonal(List<Row> body, int skip) {
    // An empty corner above zeros, or before 1, 2, 3, belongs to a header of numbered vertices.
    Row top = body.get(0);
    boolean counts = top.width() > 2;
    for (int j = 2; j < top.width(); j++) {
      counts &=
          top.cell(j).matches("\\d+")
              && Numbers.parse(top.cell(j), '.') == Numbers.parse(top.cell(j - 1), '.') + 1;
    }
    if (skip == 0
        && top.cell(0).isEmpty()
        && (isZero(body.get(1).cell(1)) || (counts && !body.get(1).cell(0).isEmpty()))) {
      return false;
    }
    int others = 0;
    for (int i = 0; i < body.size(); i++) {
      String cell = body.get(i).cell(skip + i);
      others += isZero(cell) || Numbers.isMissing(cell) ? 0 : 1;
    }
    return others <= (body.size() > 5 ? 1 : 0);
  }

  /** The labels in the row above, or none if it is no header of this body. */
  private static List<String> labels(
      Row above, List<Row> body, int skip, int widest, boolean forced) {
    List<String> cells = Arrays.asList(above.cells()).subList(0, above.width());
    if (cells.size() < 2) {
      return List.of();
    } else if (skip == 0) {
      boolean fits =
          widest == 0
              ? cells.size() >= body.size()
              : cells.size() >= widest - 1 && cells.size() <= widest + 1;
      return fits && !cells.contains("") ? cells : List.of();
    }
    Set<String> rowLabels = new HashSet<>();
    body.forEach(row -> rowLabels.add(row.cell(0)));
    boolean corner =
        cells.get(0).isEmpty()
            || (widest > 0
                ? cells.size() > widest && !rowLabels.contains(cells.get(0))
                : !rowLabels.contains(cells.get(0))
                    && rowLabels.contains(cells.get(1))
                    && body.get(0).width() == 1);
    corner |=
        widest == 0 && cells.get(1).equals(body.get(0).cell(0)) && isZero(body.get(0).cell(1));
    List<String> labels = cells.subList(corner ? 1 : 0, cells.size());
    // A list of numbered edges can share some numbers with its first row, but has no empty
    // diagonal.
    long shared =
        body.stream()
            .filter(row -> labels.contains(row.cell(0)) && meetsItselfInAGap(row, labels))
            .count();

    boolean wideEnough = corner || widest == 0 || widest >= labels.size() || shrinks(body);
    boolean square =
        wideEnough && rowLabels.size() == body.size() && shared >= Math.max(2, body.size() - 1);
    // Tags by anchors: labels on both sides, and an empty corner.
    boolean rectangular = cells.get(0).isEmpty() && !Numbers.isNumber(body.get(0).cell(0));
    return (square || rectangular || forced) && !labels.contains("") ? labels : List.of();
  }

  /** A short row is part of a triangle, whose cells may be shifted. */
  private static boolean meetsItselfInAGap(Row row, List<String> labels) {
    String cell = row.cell(1 + labels.indexOf(row.cell(0)));
    return isZero(cell) || Numbers.isMissing(cell) || row.cells().length <= labels.size();
  }
}
