package org.cycledg.cli;

import static org.cycledg.report.Markup.format;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.apache.commons.cli.Options;
import org.cycledg.io.CoordinateFiles;
import org.cycledg.io.OutputFile;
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
        "Measure how well COORDINATES fit the distances in FILE",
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
    Arguments.valued(options, "errors", "FILE.csv", "write each edge's error here");
    InputOptions.addNormTo(options);
    InputOptions.addTo(options);
    return options;
  }

  @Override
  public void run(Arguments arguments, Console console) throws UsageException, IOException {
    ReadOptions reading = InputOptions.from(arguments, console);
    Path pointsFile = arguments.operandPath(1);
    Realization points = CoordinateFiles.read(pointsFile, reading);
    Instance instance = InputOptions.read(arguments, reading.fallbackDimension(points.dimension()));
    points = InputOptions.matching(instance, points, pointsFile);
    Errors errors = Errors.of(instance, points);
    Map<String, Object> fields = SolutionFields.sizes(instance);
    fields.put("mde", errors.mde());
    fields.put("lde", errors.lde());
    String words = SolveSummary.inWords(errors);
    if (arguments.has("reference")) {
      Path file = arguments.path("reference");
      double rmsd =
          points.rmsd(InputOptions.matching(instance, CoordinateFiles.read(file, reading), file));
      fields.put("rmsd", rmsd);
      words += format(", RMSD %.3g", rmsd);
    }

    if (arguments.has("errors")) {
      CoordinateFiles.writeErrors(
          instance,
          points,
          OutputFile.apartFrom(arguments.path("errors"), arguments.operandPath(0), pointsFile));
    }
    if (arguments.has("json")) {
      console.json(fields);
    } else {
      console.out.println(SolveSummary.sizesInWords(instance));
      console.out.println(words);
    }
  }
}
