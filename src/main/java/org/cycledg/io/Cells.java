package org.cycledg.io;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Splits a line into cells, and writes a label as a cell. A space as separator means any blanks.
 */
final class Cells {
  /** A spreadsheet would run a cell that begins with one of these. */
  private static final String FORMULA_STARTS = "=+-@\t\r";

  private Cells() {}

  /** Null if a quote is still open at the end. From the third cell on, " #" begins a comment. */
  static String @Nullable [] split(String line, char separator) {
    List<String> cells = new ArrayList<>();
    int at = skipBlanks(line, 0, separator);
    while (at < line.length() || (separator != ' ' && at == line.length())) {
      int end = at;
      String quoted = null;
      if (at < line.length() && line.charAt(at) == '"') {
        end = closingQuote(line, at + 1) + 1;
        if (end == 0) {
          return null;
        }
        quoted = line.substring(at + 1, end - 1).replace("\"\"", "\"");
      }
      int restBegin = end;
      boolean comment = false;
      while (end < line.length() && !comment && !separates(line.charAt(end), separator)) {
        comment = cells.size() >= 2 && startsComment(line, end);
        end += comment ? 0 : 1;
      }
      int restEnd = end;
      while (restEnd > restBegin && isBlank(line.charAt(restEnd - 1))) {
        restEnd--;
      }
      String rest = line.substring(restBegin, restEnd);
      if (!(comment && quoted == null && rest.isEmpty())) {
        cells.add(quoted == null ? rest : quoted + rest);
      }
      at = comment ? line.length() + 1 : skipBlanks(line, end + 1, separator);
    }
    return cells.toArray(new String[0]);
  }

  private static boolean startsComment(String line, int at) {
    return line.charAt(at) == '#' && isBlank(line.charAt(at - 1)) && !line.startsWith("#N/A", at);
  }

  private static int closingQuote(String line, int from) {
    int at = line.indexOf('"', from);
    while (at >= 0 && line.startsWith("\"\"", at)) {
      at = line.indexOf('"', at + 2);
    }
    return at;
  }

  private static int skipBlanks(String line, int from, char separator) {
    int at = from;
    while (at < line.length()
        && isBlank(line.charAt(at))
        && (separator == ' ' || line.charAt(at) != separator)) {
      at++;
    }
    return at;
  }

  private static boolean separates(char c, char separator) {
    return separator == ' ' ? isBlank(c) : c == separator;
  }

  private static boolean isBlank(char c) {
    return c == ' ' || c == '\t' || c == '\u00a0';
  }

  /** A label as a CSV cell that stays text in a spreadsheet. {@link #label} undoes the guard. */
  static String csv(String label) {
    String text = needsGuard(label) ? "'" + label : label;
    boolean plain = text.equals(text.strip());
    for (int i = 0; i < text.length() && plain; i++) {
      plain = "\",;|\t\r\n#%/\u00a0\uFEFF".indexOf(text.charAt(i)) < 0;
    }
    return plain ? text : '"' + text.replace("\"", "\"\"") + '"';
  }

  /** The label that a cell stands for. */
  static String label(String cell) {
    return cell.startsWith("'") && needsGuard(cell.substring(1)) ? cell.substring(1) : cell;
  }

  private static boolean needsGuard(String label) {
    int at = 0;
    while (at < label.length() && (label.charAt(at) == '\'' || label.charAt(at) == ' ')) {
      at++;
    }
    return at < label.length()
        && FORMULA_STARTS.indexOf(label.charAt(at)) >= 0
        && !label.matches("-[1-9][0-9]{0,8}");
  }
}
