package org.cycledg.io;

import java.io.IOException;
import java.nio.file.Path;
import org.cycledg.model.Instance;

/** Reads an instance in any of the formats of docs/formats.md, which it tells by the content. */
public final class InstanceFiles {
  private static final int ASSUMED_DIMENSION = 3;

  private InstanceFiles() {}

  /** The path "-" is standard input. */
  public static Instance read(Path file, ReadOptions options) throws InputException {
    try (Source source = Source.open(file, options.notes)) {
      EdgeSink sink = new EdgeSink(source);
      Lines lines = new Lines(source, options.encoding);
      if (AmplTokens.isAmpl(lines.peek())) {
        AmplReader.read(lines, sink);
      } else {
        Table table = new Table(source, new DelimitedRows(lines), options.decimalMark);
        EdgeListReader.read(table, options.columns, sink);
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

  /** Writes AMPL data if the name ends in .dat, and else CSV, which does not hold the dimension. */
  public static void write(Instance instance, OutputFile file) throws IOException {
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
