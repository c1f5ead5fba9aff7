package org.cycledg.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.cli.Options;
import org.cycledg.io.CoordinateFiles;
import org.cycledg.io.OutputFile;
import org.cycledg.io.SolutionFields;
import org.cycledg.model.Errors;
import org.cycledg.model.Instance;
import org.cycledg.model.Realization;
import org.cycledg.report.Figure;
import org.cycledg.report.Inspection;
import org.cycledg.report.SolutionPage;
import org.cycledg.solve.Fit;
import org.cycledg.solve.Solution;
import org.cycledg.solve.SolveOptions;
import org.jspecify.annotations.Nullable;

/** Everything that {@code solve} writes. Each place is checked before the solve begins. */
final class SolveOutputs {
  /** On a larger graph, the notes would take longer than the solve. */
  private static final int MOST_EDGES_FOR_NOTES = 300_000;

  private final Arguments arguments;
  private final Console console;
  private final List<OutputFile> coordinates = new ArrayList<>();
  private final Set<Path> taken = new HashSet<>();
  private final @Nullable OutputFile errors;
  private final @Nullable OutputFile report;

  SolveOutputs(Arguments arguments, Console console) throws UsageException, IOException {
    this.arguments = arguments;
    this.console = console;
    for (Path path : arguments.paths("output")) {
      coordinates.add(place(path));
    }
    errors = arguments.has("errors") ? place(arguments.path("errors")) : null;
    report = arguments.has("report") ? place(arguments.path("report")) : null;
  }

  static void addTo(Options options) {
    Arguments.valued(
        options,
        "output",
        "FILE",
        "the coordinates, as .csv, .json, .xyz, .pdb or .dat, or a figure as .svg; may be repeated (default: CSV on standard output)");
    Arguments.valued(
        options, "report", "FILE.html", "a page with a viewer, the errors and the notes");
    Arguments.valued(options, "errors", "FILE.csv", "each edge's error");
    Arguments.flag(options, "json", "print the summary as JSON, and nothing else");
  }

  private OutputFile place(Path path) throws UsageException, IOException {
    if (!taken.add(path.toAbsolutePath().normalize())) {
      throw new UsageException(path + " is named for two outputs");
    } else if (path.toString().equals("-") && arguments.has("json")) {
      throw new UsageException("--json takes standard output for itself");
    }
    Path input = arguments.operandPath(0);
    return path.toString().equals("-")
        ? OutputFile.standardOutput(console.out)
        : OutputFile.apartFrom(
            path, input, arguments.has("anchors") ? arguments.path("anchors") : input);
  }

  void requireSuited(Instance instance) throws IOException {
    for (OutputFile file : coordinates) {
      CoordinateFiles.requireWritable(file, instance.dimension());
    }
  }

  void write(Instance instance, SolveOptions options, Solution found) throws IOException {
    Realization written =
        coordinates.isEmpty()
            ? found.realization()
            : CoordinateFiles.asWritten(found.realization(), coordinates.get(0));
    Errors fit =
        written.equals(found.realization()) ? found.errors() : Errors.of(instance, written);
    boolean json = arguments.has("json");
    boolean outIsFree = !json && !coordinates.isEmpty() && !arguments.all("output").contains("-");
    List<Realization> all = found.allRealizations();
    for (OutputFile file : coordinates) {
      writePoints(instance, found.realization(), found.tolerance(), file);
      for (int i = 0; i < all.size(); i++) {
        writePoints(instance, all.get(i), found.tolerance(), file.numbered(i + 1));
      }
    }
    if (coordinates.isEmpty() && !json) {
      for (Realization points : all.isEmpty() ? List.of(found.realization()) : all) {
        CoordinateFiles.write(points, OutputFile.standardOutput(console.out));
      }
    }
    if (errors != null) {
      CoordinateFiles.writeErrors(instance, written, errors);
    }
    List<String> lines = new SolveSummary(instance, options, found, fit).lines();
    boolean hurried = instance.edgeCount() > MOST_EDGES_FOR_NOTES || found.fit() == Fit.TIME_LIMIT;
    List<String> notes =
        hurried && report == null
            ? List.of()
            : Inspection.quick(instance, found.tolerance()).notes();
    lines.addAll(notes);
    if (report != null) {
      String page =
          SolutionPage.html(
              arguments.operand(0).replaceFirst(".*/", ""),
              lines,
              instance,
              written,
              found.tolerance());
      report.write(out -> out.write(page));
    }
    if (json) {
      Map<String, Object> fields = SolutionFields.of(instance, options, found);
      fields.putAll(Map.of("mde", fit.mde(), "lde", fit.lde()));
      console.json(fields);
    }
    (json ? notes : lines)
        .forEach(line -> (outIsFree ? console.out : console.err).println(Console.printable(line)));
  }

  private static void writePoints(
      Instance instance, Realization points, double tolerance, OutputFile file) throws IOException {
    if (file.extension().equals("svg")) {
      file.write(out -> out.write(Figure.svg(instance, points, tolerance)));
    } else {
      CoordinateFiles.write(points, file);
    }
  }
}
