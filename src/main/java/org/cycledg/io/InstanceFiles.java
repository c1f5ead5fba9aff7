package org.cycledg.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.cycledg.model.Instance;

/** Reads an instance in any of the formats of docs/formats.md, which it tells by the content. */
public final class InstanceFiles {
  private static final int ASSUMED_DIMENSION = 3;

  private InstanceFiles() {}

  /** The path "-" is standard input. */
  public static Instance read(Path file, ReadOptions options) throws InputException {
    try (Source source = Source.open(file, options.notes)) {
      EdgeSink sink = new EdgeSink(source, options.zeros);
      if (Workbook.recognizes(source)) {
        try (Workbook workbook = Workbook.open(source)) {
          readTable(workbook.table(options), options, sink);
        }
      } else if (JsonPoints.recognizes(source)) {
        throw new InputException(
            source.name,
            "JSON is read as coordinates only; give distances as an edge list or a matrix");
      } else {
        readText(new Lines(source, options.encoding), options, sink);
      }
      int dimension = options.dimension > 0 ? options.dimension : sink.dimension;
      dimension = dimension > 0 ? dimension : options.fallbackDimension;
      Instance instance = sink.build(dimension > 0 ? dimension : ASSUMED_DIMENSION);
      if (dimension == 0) {
        source.note("it gives no dimension, so " + ASSUMED_DIMENSION + " is assumed (see --dim)");
      }
      return instance;
    }
  }

  private static void readText(Lines lines, ReadOptions options, EdgeSink sink)
      throws InputException {
    List<String> head = lines.peek();
    if (AmplTokens.isAmpl(head)) {
      AmplReader.read(lines, sink);
    } else if (MatrixMarketReader.recognizes(head)) {
      MatrixMarketReader.read(lines, sink);
    } else if (MmcifPoints.recognizes(head) || PdbPoints.recognizes(head)) {
      throw new InputException(
          lines.source.name,
          "this is a structure; 'cycledg convert --cutoff 5' makes distances of it");
    } else {
      readTable(
          new Table(lines.source, new DelimitedRows(lines), options.decimalComma), options, sink);
    }
  }

  private static void readTable(Table table, ReadOptions options, EdgeSink sink)
      throws InputException {
    boolean forced = options.format == ReadOptions.Format.MATRIX;
    boolean edges = options.format == ReadOptions.Format.EDGES || !options.columns.isEmpty();
    MatrixLayout layout = edges && !forced ? null : MatrixLayout.find(table, forced);
    // Labels such as a, b, c, d also pass for the names of columns.
    boolean named = layout != null && layout.columnLabels().contains(layout.first().cell(0));
    int header = EdgeColumns.findHeader(table, options.columns);
    if (layout != null
        && (forced
            || named
            || header < 0
            || !EdgeColumns.namesAllItsColumns(table.head.get(header)))) {
      MatrixReader.read(table, layout, sink);
    } else if (forced) {
      throw new InputException(
          table.source.name,
          "a matrix needs labels on both sides, or else a square or triangular shape with an empty or zero diagonal");
    } else {
      EdgeListReader.read(table, options.columns, sink);
    }
  }

  /** Writes AMPL data if the name ends in .dat, and else CSV, which does not hold the dimension. */
  public static void write(Instance instance, OutputFile file) throws IOException {
    file.requireExtensionNotAmong(
        "xlsx|xls|gz|cif|pdb|xyz|mtx|json|nmr|tsv|svg|html", "csv or .dat");
    file.write(
        out -> {
          InstanceWriter writer = new InstanceWriter(instance, out);
          if (file.extension().equals("dat")) {
            writer.ampl();
          } else {
            writer.csv();
          }
        });
  }
}
