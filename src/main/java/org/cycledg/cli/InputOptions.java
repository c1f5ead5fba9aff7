package org.cycledg.cli;

import java.nio.charset.Charset;
import java.nio.file.Path;
import org.apache.commons.cli.Options;
import org.cycledg.io.CoordinateFiles;
import org.cycledg.io.InputException;
import org.cycledg.io.InstanceFiles;
import org.cycledg.io.ReadOptions;
import org.cycledg.model.Instance;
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
    Arguments.flag(options, "decimal-comma", "read 1,234 as 1.234");
    Arguments.valued(options, "encoding", "NAME", "the file's encoding, such as windows-1250");
  }

  static ReadOptions from(Arguments arguments, Console console) throws UsageException {
    ReadOptions options = new ReadOptions(console::note);
    if (arguments.has("dim")) {
      options.dimension((int) arguments.whole("dim", 1, Instance.MAX_DIMENSION));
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

  /** Reads the first operand, with the anchors if there are any. */
  static Instance read(Arguments arguments, ReadOptions options)
      throws UsageException, InputException {
    if (!arguments.has("anchors")) {
      return InstanceFiles.read(arguments.operandPath(0), options);
    }
    Realization anchors = CoordinateFiles.read(arguments.path("anchors"), options);
    Instance instance =
        InstanceFiles.read(
            arguments.operandPath(0), options.fallbackDimension(anchors.dimension()));
    try {
      return instance.withAnchors(anchors);
    } catch (IllegalArgumentException e) {
      throw new UsageException(arguments.path("anchors") + ": ", e);
    }
  }

  /** The instance's vertices among the points that were read from a file. */
  static Realization matching(Instance instance, Realization points, Path file)
      throws UsageException {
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
}
