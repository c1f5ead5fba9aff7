package org.cycledg.cli;

import static org.cycledg.report.Markup.format;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.cli.Options;
import org.cycledg.io.CoordinateFiles;
import org.cycledg.io.Json;
import org.cycledg.io.OutputFile;
import org.cycledg.io.Outputs;
import org.cycledg.io.PointFile;
import org.cycledg.io.ReadOptions;
import org.cycledg.io.SolutionFields;
import org.cycledg.model.Errors;
import org.cycledg.model.Instance;
import org.cycledg.model.Realization;

/** Recomputes the errors of coordinates, wherever they came from. */
final class VerifyCommand implements Command {
  @Override
  public Help help() {
    return new Help(
        "verify",
        "FILE COORDINATES",
        "Measure how well COORDINATES, or a solver's .sol file, fit the distances in FILE",
        "cycledg verify ranges.csv positions.csv");
  }

  @Override
  public Options options() {
    Options options = new Options();
    Arguments.valued(
        options,
        "reference",
        "COORDINATES",
        "also give the RMSD to these, after the best rigid alignment or reflection");
    Arguments.flag(options, "json", "print the result as JSON");
    Arguments.valued(options, "errors", "FILE.csv", "write each measurement's error here");
    Arguments.valued(
        options,
        "method",
        "NAME",
        "the formulation that a .sol file solves, where its size does not tell");
    InputOptions.addAnchorsTo(options);
    InputOptions.addNormTo(options);
    InputOptions.addTo(options);
    return options;
  }

  @Override
  public void run(Arguments arguments, Console console) throws UsageException, IOException {
    Outputs outputs = InputOptions.outputs(arguments, 2, console);
    OutputFile json = arguments.has("json") ? outputs.claimStandardOutput("--json") : null;
    OutputFile errorsFile =
        arguments.has("errors") ? outputs.claim(arguments.path("errors")) : null;
    ReadOptions reading = InputOptions.from(arguments, console);
    Path given = arguments.operandPath(1);
    Instance instance;
    Realization points;
    if (ModelExchange.hasEnding(given, ".sol")) {
      instance = InputOptions.read(arguments, reading);
      points = ModelExchange.pointsIn(given, instance, arguments, console);
    } else if (arguments.has("method")) {
      throw new UsageException("--method needs a solver's .sol file in place of the coordinates");
    } else {
      PointFile read = CoordinateFiles.readAll(given, reading);
      instance = InputOptions.read(arguments, reading.fallbackDimension(read.points().dimension()));
      points = InputOptions.matching(instance, read, given);
    }
    Errors errors = Errors.of(instance, points);
    Map<String, Object> fields = SolutionFields.sizes(instance);
    fields.put("mde", errors.mde());
    fields.put("lde", errors.lde());
    String words = SolveSummary.inWords(errors, instance);
    if (arguments.has("reference")) {
      Path file = arguments.path("reference");
      double rmsd =
          points.rmsd(
              InputOptions.matching(instance, CoordinateFiles.readAll(file, reading), file));
      fields.put("rmsd", rmsd);
      words += format(", RMSD %.3g", rmsd);
    }

    if (errorsFile != null) {
      outputs.add(errorsFile, file -> CoordinateFiles.writeErrors(instance, points, file));
    }
    if (json != null) {
      outputs.add(json, file -> file.write(out -> Json.write(fields, out)));
    }
    console.finish(
        outputs, json != null ? List.of() : List.of(SolveSummary.sizesInWords(instance), words));
  }
}
