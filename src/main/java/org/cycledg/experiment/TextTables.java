package org.cycledg.experiment;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.cycledg.io.OutputFile;

/** Writes tables, whose first row is the header, as CSV, Markdown and LaTeX. Text stays text. */
public final class TextTables {
  private TextTables() {}

  /** Writes NAME.csv from the exact cells, and NAME.md and NAME.tex from the readable ones. */
  public static void write(
      Path folder, String name, List<List<String>> exact, List<List<String>> readable)
      throws IOException {
    writeCsv(folder.resolve(name + ".csv"), exact);
    write(folder.resolve(name + ".md"), markdown(readable));
    write(folder.resolve(name + ".tex"), latex(readable));
  }

  /** The cells are written as they are, so a user's text must have been guarded. */
  public static void writeCsv(Path file, List<List<String>> rows) throws IOException {
    write(file, join(rows, cell -> cell, "", ",", "\n"));
  }

  public static void write(Path file, String text) throws IOException {
    OutputFile.at(file).write(out -> out.write(text));
  }

  /** A number with all its digits; an empty cell for NaN. */
  public static String exact(double value) {
    return Double.isNaN(value) ? "" : Double.toString(value);
  }

  private static String markdown(List<List<String>> rows) {
    UnaryOperator<String> text =
        cell -> cell.replaceAll("[\\\\|*`<\\[&]|\\b_|_\\b", "\\\\$0").replaceAll("\\R", " ");
    return join(rows.subList(0, 1), text, "| ", " | ", " |\n")
        + "|---"
        + "|--:".repeat(rows.get(0).size() - 1)
        + "|\n"
        + join(rows.subList(1, rows.size()), text, "| ", " | ", " |\n");
  }

  private static String latex(List<List<String>> rows) {
    return "\\begin{tabular}{l"
        + "r".repeat(rows.get(0).size() - 1)
        + "}\n\\hline\n"
        + join(rows.subList(0, 1), TextTables::latexText, "", " & ", " \\\\\n\\hline\n")
        + join(rows.subList(1, rows.size()), TextTables::latexText, "", " & ", " \\\\\n")
        + "\\hline\n\\end{tabular}\n";
  }

  private static String latexText(String cell) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      switch (c) {
        case '_', '%', '&', '#', '$', '{', '}' -> text.append('\\').append(c);
        case '\\' -> text.append("\\textbackslash{}");
        case '^', '~' -> text.append('\\').append(c).append("{}");
        // After the line break of the row before, these two would be read as its arguments.
        case '[', '*' -> text.append('{').append(c).append('}');
        default -> text.append(c < ' ' ? ' ' : c);
      }
    }
    return text.toString();
  }

  private static String join(
      List<List<String>> rows,
      UnaryOperator<String> text,
      String before,
      String between,
      String after) {
    return rows.stream()
        .map(row -> row.stream().map(text).collect(Collectors.joining(between, before, after)))
        .collect(Collectors.joining());
  }
}
