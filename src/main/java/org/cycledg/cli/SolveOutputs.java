package org.cycledg.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.cli.Options;
import org.cycledg.assess.Assessment;
import org.cycledg.io.CoordinateFiles;
import org.cycledg.io.Json;
import org.cycledg.io.OutputFile;
import org.cycledg.io.Outputs;
import org.cycledg.io.ResultFiles;
import org.cycledg.io.SolutionFields;
import org.cycledg.model.Errors;
import org.cycledg.model.Instance;
import org.cycledg.model.Realization;
import org.cycledg.report.Figure;
import org.cycledg.report.Findings;
import org.cycledg.report.SolutionPage;
import org.cycledg.solve.Solution;
import org.cycledg.solve.SolveOptions;
import org.cycledg.text.Prose;
import org.jspecify.annotations.Nullable;

/** Everything that {@code solve} writes. Each place is checked before the solve begins. */
final class SolveOutputs {
  private final Arguments arguments;
  private final Console console;
  private final Outputs outputs;
  private final List<OutputFile> coordinates = new ArrayList<>();
  private final @Nullable OutputFile errors;
  private final @Nullable OutputFile uncertainty;
  private final @Nullable OutputFile report;
  private final @Nullable OutputFile json;

  /** Whether the coordinates go to standard output for want of a file. */
  private final boolean printed;

  SolveOutputs(Arguments arguments, Console console) throws UsageException, IOException {
    this.arguments = arguments;
    this.console = console;
    outputs = InputOptions.outputs(arguments, 1, console);
    json = arguments.has("json") ? outputs.claimStandardOutput("--json") : null;
    for (Path path : arguments.paths("output")) {
      coordinates.add(outputs.claim(path));
    }
    errors = arguments.has("errors") ? outputs.claim(arguments.path("errors")) : null;
    uncertainty =
        arguments.has("uncertainty") ? outputs.claim(arguments.path("uncertainty")) : null;
    report = arguments.has("report") ? outputs.claim(arguments.path("report")) : null;
    for (OutputFile file :
        SolverOptions.realizationCap(arguments) > 0 ? coordinates : List.<OutputFile>of()) {
      outputs.claimNumbered(file, SolverOptions.realizationCap(arguments));
    }
    printed = coordinates.isEmpty() && !outputs.usesStandardOutput();
    if (printed) {
      coordinates.add(outputs.claimStandardOutput("the coordinates"));
    } else if (coordinates.isEmpty() && json == null) {
      console.hold("standard output is taken, so the coordinates are not written; give -o FILE");
    }
  }

  static void addTo(Options options) {
    Arguments.valued(
        options,
        "output",
        "FILE",
        "the coordinates, as .csv, .json, .xyz, .pdb or .dat, or a figure as .svg; may be repeated (default: CSV on standard output)");
    Arguments.valued(
        options,
        "report",
        "FILE.html",
        "a page with a viewer, the error ellipses, the suspects and the notes");
    Arguments.valued(
        options, "uncertainty", "FILE.csv", "each point's standard deviations and error ellipse");
    Arguments.valued(options, "errors", "FILE.csv", "each measurement's error");
    Arguments.flag(
        options, "assess", "look for suspects and second positions however large the instance is");
    Arguments.flag(options, "json", "print the summary as JSON, and nothing else");
  }

  boolean assesses() {
    return uncertainty != null || arguments.has("assess");
  }

  void requireSuited(Instance instance) throws IOException, UsageException {
    for (OutputFile file : coordinates) {
      CoordinateFiles.requireWritable(file, instance);
      int carbons = CoordinateFiles.countWrittenAsCarbon(instance, file);
      if (carbons > 0) {
        console.hold(
            file
                + ": no element is known for "
                + Prose.count(carbons, "point")
                + ", written as carbon");
      }
    }
    Optional<String> obstacle = assesses() ? Assessment.obstacle(instance) : Optional.empty();
    if (obstacle.isPresent()) {
      throw new UsageException(
          (uncertainty != null ? "--uncertainty" : "--assess")
              + " is not possible: "
              + obstacle.get());
    }
  }

  void write(Instance instance, SolveOptions options, Solution found) throws IOException {
    Realization written =
        coordinates.isEmpty()
            ? found.realization()
            : CoordinateFiles.asWritten(found.realization(), coordinates.get(0));
    Errors fit =
        written.equals(found.realization())
            ? found.errors()
            : Errors.of(instance, written, found.calibration());

    for (OutputFile file : coordinates) {
      addCoordinates(instance, found, file);
    }
    if (errors != null) {
      outputs.add(
          errors, file -> ResultFiles.writeErrors(instance, written, found.calibration(), file));
    }
    // The statistics may take long or fail, so the files that do not need them are written first.
    outputs.writeFiles();
    List<String> lines = new ArrayList<>();
    try {
      Findings findings = new Findings(instance, options, found);
      List<String> warnings = findings.warnings(report != null);
      lines.addAll(new SolveSummary(instance, options, found, fit).lines());
      lines.addAll(findings.statistics());
      lines.addAll(warnings);
      addAssessed(instance, options, found, written, fit, List.copyOf(lines));
      lines = json == null ? lines : warnings;
    } finally {
      console.finish(outputs, lines);
    }
  }

  private void addCoordinates(Instance instance, Solution found, OutputFile file) {
    List<Realization> all = found.allRealizations();
    for (int i = file.isStream() && !all.isEmpty() ? 1 : 0; i <= all.size(); i++) {
      Realization points = i == 0 ? found.realization() : all.get(i - 1);
      outputs.add(
          i == 0 ? file : file.numbered(i),
          target -> {
            if (target.extension().equals("svg")) {
              target.write(out -> Figure.write(instance, points, found, out));
            } else if (printed && console.outIsTerminal) {
              CoordinateFiles.writeRounded(
                  instance, points, Findings.resolution(instance, found), target);
            } else {
              CoordinateFiles.write(instance, points, target);
            }
          });
    }
  }

  private void addAssessed(
      Instance instance,
      SolveOptions options,
      Solution found,
      Realization written,
      Errors fit,
      List<String> lines) {
    if (uncertainty != null) {
      outputs.add(uncertainty, file -> ResultFiles.writeUncertainty(instance, found, file));
    }
    if (report != null) {
      List<String> notes = new ArrayList<>(lines);
      notes.addAll(found.notes());
      notes.addAll(instance.notes());
      outputs.add(
          report,
          file ->
              file.write(
                  out ->
                      out.write(
                          SolutionPage.html(
                              arguments.operand(0).replaceFirst(".*/", ""),
                              notes,
                              instance,
                              written,
                              found))));
    }
    if (json != null) {
      Map<String, Object> fields = SolutionFields.of(instance, options, found);
      fields.putAll(Map.of("mde", fit.mde(), "lde", fit.lde()));
      outputs.add(json, file -> file.write(out -> Json.write(fields, out)));
    }
  }
}
