package org.cycledg.io;

import java.io.IOException;
import java.nio.file.Path;
import org.cycledg.model.Realization;

/** Reads and writes labelled points. */
public final class CoordinateFiles {
  private CoordinateFiles() {}

  /** Tells the format by the content. The path "-" is standard input. */
  public static Realization read(Path file, ReadOptions options) throws InputException {
    try (Source source = Source.open(file, options.notes)) {
      PointSink sink = new PointSink(source);
      Lines lines = new Lines(source, null);
      if (AmplTokens.isAmpl(lines.peek())) {
        AmplPoints.read(lines, sink);
      } else {
        CsvPoints.read(new Table(source, new DelimitedRows(lines), (char) 0), sink);
      }
      return sink.build();
    }
  }

  public static void write(Realization points, OutputFile file) throws IOException {
    file.write(out -> CsvPoints.write(points, out));
  }
}
