package org.cycledg.io;

/**
 * A table's row that is not empty.
 *
 * @param line where it begins in its file
 * @param cells without quotes, and without the spaces around them
 * @param comment whether it is a comment, split as if it were a row: it may hold the header
 */
record Row(long line, String[] cells, boolean comment) {
  /** Empty beyond the row's end. */
  String cell(int column) {
    return column < cells.length ? cells[column] : "";
  }

  /** The number of cells, not counting empty ones at the end. */
  int width() {
    int width = cells.length;
    while (width > 0 && cells[width - 1].isEmpty()) {
      width--;
    }
    return width;
  }
}
