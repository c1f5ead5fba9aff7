package org.cycledg.reproduce;

import static org.cycledg.report.Markup.format;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.cycledg.experiment.TextTables;
import org.cycledg.solve.Method;

/** Tables 1 and 2 as CSV, Markdown and LaTeX. */
final class Tables {
  private record Measure(String name, String pattern, ToDoubleFunction<Figures> figure) {
    String column(Method method) {
      return name + Cell.letter(method);
    }
  }

  private static final List<Measure> MEASURES =
      List.of(
          new Measure("mde", "%.3f", Figures::mde),
          new Measure("lde", "%.3f", Figures::lde),
          new Measure("cpu", "%.2f", Figures::cpuSeconds));

  private record Column(Measure measure, Method method) {
    double of(Figures figures) {
      return measure.figure.applyAsDouble(figures);
    }
  }

  /** The paper's six, then those of the method auto. */
  private static final List<Column> COLUMNS = columns();

  private static final List<Column> SLACK_COLUMNS =
      MEASURES.stream().map(measure -> new Column(measure, Method.EDGE_SLACK)).toList();

  private Tables() {}

  private static List<Column> further(Results results) {
    return results.methods().contains(Method.EDGE_SLACK) ? SLACK_COLUMNS : List.of();
  }

  private static List<String> names(List<Column> columns) {
    return columns.stream().map(column -> column.measure.column(column.method)).toList();
  }

  private static List<String> allDigits(Results results, PaperRow row, List<Column> columns) {
    return columns.stream()
        .map(column -> column.of(results.ours(row, column.method)))
        .map(TextTables::exact)
        .toList();
  }

  private static List<Column> columns() {
    List<Column> columns = new ArrayList<>();
    for (Measure measure : MEASURES) {
      columns.addAll(List.of(new Column(measure, Method.CYCLE), new Column(measure, Method.EDGE)));
    }
    MEASURES.forEach(measure -> columns.add(new Column(measure, Method.AUTO)));
    return List.copyOf(columns);
  }

  static void writeAll(Results results, Path folder) throws IOException {
    for (int table = 1; table <= 2; table++) {
      TextTables.write(folder, "table" + table, exact(results, table), readable(results, table));
    }
  }

  private static List<String> header() {
    List<String> header = new ArrayList<>(List.of("instance", "m", "n"));
    header.addAll(names(COLUMNS));
    return header;
  }

  /**
   * Our figures with all their digits, then the statuses, then the published figures. The column S
   * comes last, so that the others keep their places.
   */
  private static List<List<String>> exact(Results results, int table) {
    List<String> header = header();
    header.addAll(List.of("statusC", "statusE", "statusA", "paper_m"));
    header().subList(3, 9).forEach(name -> header.add("paper_" + name));
    List<Column> further = further(results);
    header.addAll(names(further));
    header.addAll(further.isEmpty() ? List.of() : List.of("statusS"));
    List<List<String>> rows = new ArrayList<>(List.of(header));
    for (PaperRow row : results.table(table)) {
      List<String> cells =
          new ArrayList<>(
              List.of(row.name(), "" + results.size(row, "m"), "" + results.size(row, "n")));
      cells.addAll(allDigits(results, row, COLUMNS));
      Cell.METHODS.forEach(method -> cells.add(results.outcome(row, method).status()));
      cells.add("" + row.m());
      COLUMNS
          .subList(0, 6)
          .forEach(column -> cells.add("" + column.of(row.published(column.method))));
      if (!further.isEmpty()) {
        cells.addAll(allDigits(results, row, further));
        cells.add(results.outcome(row, Method.EDGE_SLACK).status());
      }
      rows.add(cells);
    }
    return rows;
  }

  /** Each of our figures with the published one after it, in brackets. */
  static List<List<String>> readable(Results results, int table) {
    List<Column> columns = Stream.concat(COLUMNS.stream(), further(results).stream()).toList();
    List<List<String>> rows = new ArrayList<>(List.of(header()));
    rows.get(0).addAll(names(further(results)));
    for (PaperRow row : results.table(table)) {
      int m = results.size(row, "m");
      List<String> cells =
          new ArrayList<>(
              List.of(
                  row.name(),
                  m + (m == row.m() ? "" : " (" + row.m() + ")"),
                  "" + results.size(row, "n")));
      for (Column column : columns) {
        String status = results.outcome(row, column.method).status();
        double value = column.of(results.ours(row, column.method));
        boolean tiny = column.method == Method.AUTO && value < 0.0005;
        String ours =
            Double.isNaN(value) ? status : format(tiny ? "%.0e" : column.measure.pattern, value);
        ours += status.equals("time-limit") ? " time-limit" : "";
        double published = column.of(row.published(column.method));
        cells.add(
            Double.isNaN(published)
                ? ours
                : ours + " (" + format(column.measure.pattern, published) + ")");
      }
      rows.add(cells);
    }
    return rows;
  }
}
