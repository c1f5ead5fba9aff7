package org.cycledg.io;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a text table. It finds the separator itself: tab, semicolon, bar, comma or blanks.
 */
final class DelimitedRows implements Rows {
  /** In order of preference. Commas come late because they may be decimal marks. */
  private static final char[] SEPARATORS = {'\t', ';', '|', ',', ' '};

  private final Lines lines;
  private final char separator;

  /** Whether labels such as #1 occur, so that only "# " begins a comment. */
  private final boolean hashLabels;

  DelimitedRows(Lines lines) throws InputException {
    this.lines = lines;
    List<String> head = lines.peek();
    if (!head.isEmpty() && head.get(0).matches("(?i)sep=.")) {
      separator = head.get(0).charAt(4);
      lines.next();
    } else {
      separator = findSeparator(head);
    }
    boolean found = false;
    for (String line : head) {
      String[] cells = line.indexOf('#') < 0 ? null : Cells.split(line, separator);
      found |=
          cells != null
              && cells.length >= 3
              && cells[1].matches("#\\w.*")
              && !cells[0].equals("#")
              && Numbers.isNumber(cells[2]);
    }
    hashLabels = found;
  }

  /**
   * The separator under which most lines have several cells, with a number among the later ones.
   */
  private char findSeparator(List<String> head) {
    char best = ',';
    double bestScore = 0;
    for (char candidate : SEPARATORS) {
      Map<Integer, Integer> widths = new HashMap<>();
      double score = 0;
      for (String line : head) {
        boolean worthSplitting = candidate == ' ' || line.indexOf(candidate) >= 0;
        String[] cells = worthSplitting ? Cells.split(line, candidate) : null;
        if (cells != null && cells.length > 1 && commentMark(line.strip()) == 0) {
          widths.merge(cells.length, 1, Integer::sum);
          score += plausibility(cells, candidate);
        }
      }
      score += widths.values().stream().max(Integer::compare).orElse(0) / 8.0;
      if (score > bestScore) {
        best = candidate;
        bestScore = score;
      }
    }
    return best;
  }

  private static double plausibility(String[] cells, char candidate) {
    boolean number = false;
    boolean leftover = false;
    for (int i = 0; i < cells.length; i++) {
      number |= i > 0 && Numbers.isNumber(cells[i]);
      leftover |= cells[i].indexOf(';') >= 0 || (candidate == ' ' && cells[i].endsWith(","));
    }
    return (number ? 1 : 0.25)
        * (cells.length > 2 ? 1 : 0.75)
        * (leftover ? 0.5 : 1)
        * (candidate == ' ' ? 0.85 : 1);
  }

  /** The length of the mark that makes this line a comment, or 0. */
  private int commentMark(String line) {
    if (line.startsWith("#")) {
      return hashLabels && line.length() > 1 && Character.isLetterOrDigit(line.charAt(1)) ? 0 : 1;
    }
    return line.startsWith("//") ? 2 : line.startsWith("%") ? 1 : 0;
  }

  @Override
  public @Nullable Row next() throws InputException {
    for (String line = lines.next(); line != null; line = lines.next()) {
      long number = lines.number();
      String stripped = line.stripLeading();
      int mark = commentMark(stripped);
      String[] cells = Cells.split(mark > 0 ? stripped.substring(mark) : line, separator);
      if (cells == null && mark == 0) {
        cells = splitAcrossLines(line, number);
      }
      if (cells != null) {
        Row row = new Row(number, cells, mark > 0);
        if (row.width() > 0) {
          return row;
        }
      }
    }
    return null;
  }

  private String[] splitAcrossLines(String first, long number) throws InputException {
    StringBuilder text = new StringBuilder(first);
    for (int extra = 0; extra < 20 && text.length() < Limits.LINE_CHARS; extra++) {
      String line = lines.next();
      if (line == null) {
        break;
      }
      String[] cells = Cells.split(text.append('\n').append(line).toString(), separator);
      if (cells != null) {
        return cells;
      }
    }
    throw lines.source.error(number, "a quote is opened and not closed");
  }

  @Override
  public boolean expectsDecimalComma() {
    return separator == ';';
  }

  @Override
  public boolean showsEmptyCells() {
    return true;
  }
}
