package org.cycledg.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.apache.commons.cli.Options;
import org.cycledg.io.CoordinateFiles;
import org.cycledg.io.OutputFile;
import org.cycledg.io.ReadOptions;
import org.cycledg.io.SolutionFields;
import org.cycledg.model.Instance;
import org.cycledg.model.Realization;
import org.cycledg.solve.DistanceGeometry;
import org.cycledg.solve.Progress;
import org.cycledg.solve.Solution;
import org.cycledg.solve.SolveOptions;

/** Distances in, coordinates out. */
final class SolveCommand implements Command {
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
    Arguments.valued(
        options, "output", "FILE", "where the coordinates go (default: standard output)");
    Arguments.flag(options, "json", "print the summary as JSON, and nothing else");
    InputOptions.addAnchorsTo(options);
    InputOptions.addTo(options);
    SolverOptions.addTo(options);
    return options;
  }

  @Override
  public void run(Arguments arguments, Console console) throws UsageException, IOException {
    SolveOptions options = SolverOptions.from(arguments, console);
    if (console.terminal) {
      options = options.withProgress(progress -> console.progress(inWords(progress)));
    }
    OutputFile output = arguments.has("output") ? output(arguments, "output") : null;
    ReadOptions reading = InputOptions.from(arguments, console);
    Realization start =
        SolverOptions.startsFromFile(arguments)
            ? CoordinateFiles.read(arguments.path("start"), reading)
            : null;
    Instance instance =
        InputOptions.read(
            arguments, start == null ? reading : reading.fallbackDimension(start.dimension()));
    if (start != null) {
      options = options.withStart(InputOptions.matching(instance, start, arguments.path("start")));
    }

    console.finishesOnInterrupt = true;
    Solution solution;
    try {
      solution = DistanceGeometry.solve(instance, options);
    } catch (IllegalArgumentException e) {
      throw new UsageException("", e);
    }
    console.clearProgress();

    if (output != null) {
      CoordinateFiles.write(solution.realization(), output);
      List<Realization> all = solution.allRealizations();
      for (int i = 0; i < all.size(); i++) {
        CoordinateFiles.write(all.get(i), output.numbered(i + 1));
      }
    }
    SolveSummary summary = new SolveSummary(instance, options, solution);
    if (arguments.has("json")) {
      console.json(SolutionFields.of(instance, options, solution));
    } else if (output != null) {
      summary.print(console.out);
    } else {
      List<Realization> all = solution.allRealizations();
      for (Realization points : all.isEmpty() ? List.of(solution.realization()) : all) {
        CoordinateFiles.write(points, OutputFile.standardOutput(console.out));
      }
      summary.print(console.err);
    }
  }

  private static OutputFile output(Arguments arguments, String option)
      throws UsageException, IOException {
    Path anchors = arguments.has("anchors") ? arguments.path("anchors") : arguments.operandPath(0);
    return OutputFile.apartFrom(arguments.path(option), arguments.operandPath(0), anchors);
  }

  private static String inWords(Progress progress) {
    return String.format(
        Locale.ROOT,
        "%.1f s: %s, %d iterations%s",
        progress.seconds(),
        progress.activity(),
        progress.iterations(),
        Double.isNaN(progress.mde())
            ? ""
            : String.format(Locale.ROOT, ", MDE %.3g", progress.mde()));
  }
}
