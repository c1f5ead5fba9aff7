package org.cycledg.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.cycledg.model.Errors;
import org.cycledg.model.Instance;
import org.cycledg.model.Realization;

/** Reads and writes labelled points, in the formats of docs/formats.md. */
public final class CoordinateFiles {
  private CoordinateFiles() {}

  /** Tells the format by the content. The path "-" is standard input. */
  public static Realization read(Path file, ReadOptions options) throws InputException {
    try (Source source = Source.open(file, options.notes)) {
      PointSink sink = new PointSink(source);
      if (Workbook.recognizes(source)) {
        try (Workbook workbook = Workbook.open(source)) {
          CsvPoints.read(workbook.table(new ReadOptions(options.notes)), sink);
        }
      } else if (JsonPoints.recognizes(source)) {
        JsonPoints.read(source, sink);
      } else {
        readText(new Lines(source, options.encoding), options, sink);
      }
      return sink.build();
    }
  }

  private static void readText(Lines lines, ReadOptions options, PointSink sink)
      throws InputException {
    List<String> head = lines.peek();
    if (AmplTokens.isAmpl(head)) {
      AmplPoints.read(lines, sink);
    } else if (MmcifPoints.recognizes(head)) {
      MmcifPoints.read(lines, sink);
    } else if (PdbPoints.recognizes(head)) {
      PdbPoints.read(lines, sink);
    } else if (XyzPoints.recognizes(head)) {
      XyzPoints.read(lines, sink);
    } else {
      CsvPoints.read(new Table(lines.source, new DelimitedRows(lines), options.decimalComma), sink);
    }
  }

  /** Fails now, before any long work, if the file's format cannot hold points of this dimension. */
  public static void requireWritable(OutputFile file, int dimension) throws InputException {
    file.requireExtensionNotAmong(
        "xlsx|xls|gz|cif|mtx|png|pdf|html|tsv", "csv, .json, .xyz, .pdb, .dat or .svg");
    if (dimension > 3 && file.extension().matches("pdb|xyz")) {
      throw new InputException(
          file.toString(), "its format holds 3 coordinates a point, not " + dimension);
    }
  }

  /** The format goes by the name's ending, and is CSV for any that is not known. */
  public static void write(Realization points, OutputFile file) throws IOException {
    requireWritable(file, points.dimension());
    file.write(
        out -> {
          switch (file.extension()) {
            case "json" -> JsonPoints.write(points, out);
            case "xyz" -> XyzPoints.write(points, out);
            case "pdb" -> PdbPoints.write(points, out);
            case "dat" -> AmplPoints.write(points, out);
            default -> CsvPoints.write(points, out);
          }
        });
  }

  /** The points as the file will hold them: the PDB format rounds. */
  public static Realization asWritten(Realization points, OutputFile file) {
    if (!file.extension().equals("pdb")) {
      return points;
    }
    double[] rounded =
        Arrays.stream(points.coordinates())
            .map(value -> Double.parseDouble(PdbPoints.number(value)))
            .toArray();
    return Realization.of(points.labels(), points.dimension(), rounded);
  }

  /**
   * A CSV row for each edge: what was measured, its length among the points, and its signed error.
   */
  public static void writeErrors(Instance instance, Realization points, OutputFile file)
      throws IOException {
    double[] errors = Errors.byEdge(instance, points);
    Realization ordered = points.select(instance.labels());
    String[] labels = instance.labels().stream().map(Cells::csv).toArray(String[]::new);
    file.write(
        out -> {
          out.write("u,v,lower,upper,fitted,error\n");
          for (int e = 0; e < errors.length; e++) {
            out.write(
                labels[instance.tail(e)]
                    + ","
                    + labels[instance.head(e)]
                    + ","
                    + instance.lower(e)
                    + ","
                    + instance.upper(e));
            out.write(
                ","
                    + ordered.distance(instance.tail(e), instance.head(e), instance.norm())
                    + ","
                    + errors[e]
                    + "\n");
          }
        });
  }
}
