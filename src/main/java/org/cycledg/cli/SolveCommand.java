package org.cycledg.cli;

import static org.cycledg.report.Markup.format;

import java.io.IOException;
import org.apache.commons.cli.Options;
import org.cycledg.io.CoordinateFiles;
import org.cycledg.io.PointFile;
import org.cycledg.io.ReadOptions;
import org.cycledg.model.Instance;
import org.cycledg.solve.DistanceGeometry;
import org.cycledg.solve.Progress;
import org.cycledg.solve.Solution;
import org.cycledg.solve.SolveOptions;

/** Distances in, coordinates out. */
final class SolveCommand implements Command {
  /** Any refusal comes sooner, so the notes on the files need wait no longer. */
  private static final double SECONDS_BEFORE_NOTES = 1;

  @Override
  public Help help() {
    return new Help(
        "solve",
        "FILE",
        "Find coordinates that have the distances in FILE",
        "cycledg solve ranges.csv --dim 2 -o positions.csv");
  }

  @Override
  public Options options() {
    Options options = new Options();
    SolveOutputs.addTo(options);
    InputOptions.addNormTo(options);
    InputOptions.addAnchorsTo(options);
    SurveyOptions.addTo(options);
    InputOptions.addTo(options);
    SolverOptions.addTo(options);
    return options;
  }

  @Override
  public void run(Arguments arguments, Console console) throws UsageException, IOException {
    SolveOptions options =
        SolverOptions.from(arguments, console).withProgress(progress -> show(progress, console));
    SolveOutputs outputs = new SolveOutputs(arguments, console);
    ReadOptions reading = InputOptions.from(arguments, console);
    PointFile start =
        SolverOptions.startsFromFile(arguments)
            ? CoordinateFiles.readAll(arguments.path("start"), reading)
            : null;
    Instance instance =
        SurveyOptions.apply(
            arguments,
            InputOptions.read(
                arguments,
                start == null ? reading : reading.fallbackDimension(start.points().dimension())));
    if (start != null) {
      options = options.withStart(InputOptions.matching(instance, start, arguments.path("start")));
    }
    outputs.requireSuited(instance);
    options = options.withAssessment(outputs.assesses());

    console.finishesOnInterrupt = true;
    Solution solution;
    try {
      solution = DistanceGeometry.solve(instance, options);
    } catch (IllegalArgumentException e) {
      throw new UsageException("", e);
    }
    solution.notes().forEach(console::hold);
    outputs.write(instance, options, solution);
  }

  private static void show(Progress progress, Console console) {
    if (progress.seconds() > SECONDS_BEFORE_NOTES) {
      console.release();
    }
    if (console.terminal) {
      console.progress(inWords(progress));
    }
  }

  private static String inWords(Progress progress) {
    return format(
        "%.1f s: %s, %d iterations%s",
        progress.seconds(),
        progress.activity(),
        progress.iterations(),
        Double.isNaN(progress.mde()) ? "" : format(", mean error %.3g", progress.mde()));
  }
}
