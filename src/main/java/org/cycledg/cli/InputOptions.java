package org.cycledg.cli;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import org.apache.commons.cli.Options;
import org.cycledg.io.CoordinateFiles;
import org.cycledg.io.InputException;
import org.cycledg.io.InstanceFiles;
import org.cycledg.io.ReadOptions;
import org.cycledg.linalg.Vectors;
import org.cycledg.model.Instance;
import org.cycledg.model.Norm;
import org.cycledg.model.Realization;

/** The options of every command that reads an instance. */
final class InputOptions {
  private InputOptions() {}

  static void addTo(Options options) {
    Arguments.valued(options, "dim", "K", "the dimension (default: the file's, or else 3)");
    Arguments.valued(
        options,
        "columns",
        "ROLE=COLUMN,...",
        "an edge list's columns, by name or number; roles: u, v, distance, lower, upper, weight, sd");
    Arguments.valued(
        options, "format", "edges|matrix", "the table's shape, where its content does not tell");
    Arguments.valued(
        options, "zeros", "missing|distance", "what a 0 off a matrix's diagonal means");
    Arguments.valued(
        options, "sheet", "NAME", "a workbook's sheet (default: the first that is not empty)");
    Arguments.flag(options, "decimal-comma", "read 1,234 as 1.234");
    Arguments.valued(options, "encoding", "NAME", "the file's encoding, such as windows-1250");
  }

  static ReadOptions from(Arguments arguments, Console console) throws UsageException {
    ReadOptions options = new ReadOptions(console::note);
    if (arguments.has("dim")) {
      options.dimension((int) arguments.whole("dim", 1, Instance.MAX_DIMENSION));
    }
    if (arguments.has("format")) {
      options.format(arguments.choice("format", ReadOptions.Format.class));
    }
    if (arguments.has("zeros")) {
      options.zeros(arguments.choice("zeros", ReadOptions.Zeros.class));
    }
    if (arguments.has("sheet")) {
      options.sheet(arguments.text("sheet"));
    }
    if (arguments.has("decimal-comma")) {
      options.decimalComma();
    }
    try {
      if (arguments.has("encoding")) {
        options.encoding(Charset.forName(arguments.text("encoding")));
      }
    } catch (IllegalArgumentException e) {
      throw arguments.refuse("encoding", "an encoding that Java knows, such as windows-1250");
    }
    try {
      arguments.all("columns").forEach(options::columns);
    } catch (IllegalArgumentException e) {
      throw new UsageException("--columns: ", e);
    }
    return options;
  }

  static void addAnchorsTo(Options options) {
    Arguments.valued(
        options, "anchors", "FILE", "coordinates of the vertices whose positions are known");
  }

  static void addNormTo(Options options) {
    Arguments.valued(
        options,
        "norm",
        "2|1|inf",
        "how distances are measured (default: 2); 1 and inf are solved by the method cycle");
  }

  static Norm norm(Arguments arguments) throws UsageException {
    return switch (arguments.has("norm") ? arguments.text("norm") : "2") {
      case "1" -> Norm.L1;
      case "2" -> Norm.L2;
      case "inf" -> Norm.LINF;
      default -> throw arguments.refuse("norm", "one of 2, 1, inf");
    };
  }

  /** Reads the first operand, with the norm and the anchors if they are given. */
  static Instance read(Arguments arguments, ReadOptions options)
      throws UsageException, InputException {
    Norm norm = norm(arguments);
    if (!arguments.has("anchors")) {
      return InstanceFiles.read(arguments.operandPath(0), options).withNorm(norm);
    }
    Realization anchors = CoordinateFiles.read(arguments.path("anchors"), options);
    Instance instance =
        InstanceFiles.read(
            arguments.operandPath(0), options.fallbackDimension(anchors.dimension()));
    try {
      return instance.withNorm(norm).withAnchors(flattened(anchors, instance.dimension()));
    } catch (IllegalArgumentException e) {
      throw new UsageException(arguments.path("anchors") + ": ", e);
    }
  }

  /** The instance's vertices among the points that were read from a file. */
  static Realization matching(Instance instance, Realization read, Path file)
      throws UsageException {
    Realization points = flattened(read, instance.dimension());
    if (points.dimension() != instance.dimension()) {
      throw new UsageException(
          file
              + ": its points have "
              + points.dimension()
              + " coordinates, but the dimension is "
              + instance.dimension()
              + " (see --dim)");
    }
    try {
      return points.select(instance.labels());
    } catch (IllegalArgumentException e) {
      throw new UsageException(file + ": ", e);
    }
  }

  /** Drops further coordinates if all are 0, as in a PDB or XYZ file of flat points. */
  private static Realization flattened(Realization points, int dimension) {
    double[] all = points.coordinates();
    double[] kept =
        Vectors.resize(all, points.dimension(), Math.min(dimension, points.dimension()));
    boolean flat =
        dimension < points.dimension()
            && Arrays.stream(kept).filter(x -> x != 0).count()
                == Arrays.stream(all).filter(x -> x != 0).count();
    return flat ? Realization.of(points.labels(), dimension, kept) : points;
  }
}
