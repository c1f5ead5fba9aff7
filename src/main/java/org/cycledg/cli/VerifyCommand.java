package org.cycledg.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.apache.commons.cli.Options;
import org.cycledg.io.CoordinateFiles;
import org.cycledg.io.InputException;
import org.cycledg.io.InstanceFiles;
import org.cycledg.io.ReadOptions;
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
    Arguments.flag(options, "json", "print the result as JSON");
    InputOptions.addTo(options);
    return options;
  }

  @Override
  public void run(Arguments arguments, Console console) throws UsageException, IOException {
    ReadOptions reading = InputOptions.from(arguments, console);
    Path pointsFile = arguments.operandPath(1);
    Realization points = CoordinateFiles.read(pointsFile, reading);
    Instance instance =
        InstanceFiles.read(arguments.operandPath(0), reading.fallbackDimension(points.dimension()));
    Errors errors = Errors.of(instance, matching(instance, points, pointsFile));

    if (arguments.has("json")) {
      Map<String, Object> fields = SolveSummary.sizes(instance);
      fields.put("mde", errors.mde());
      fields.put("lde", errors.lde());
      console.json(fields);
    } else {
      console.out.println(SolveSummary.sizesInWords(instance));
      console.out.println(SolveSummary.inWords(errors));
    }
  }

  /** The instance's vertices among the points that were read from a file. */
  static Realization matching(Instance instance, Realization points, Path file)
      throws InputException {
    if (points.dimension() != instance.dimension()) {
      throw new InputException(
          file.toString(),
          "its points have "
              + points.dimension()
              + " coordinates, but the dimension is "
              + instance.dimension()
              + " (see --dim)");
    }
    try {
      return points.select(instance.labels());
    } catch (IllegalArgumentException e) {
      throw new InputException(file.toString(), String.valueOf(e.getMessage()));
    }
  }
}
