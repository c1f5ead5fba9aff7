package org.cycledg.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.apache.commons.cli.Options;
import org.cycledg.io.CoordinateFiles;
import org.cycledg.io.InstanceFiles;
import org.cycledg.io.OutputFile;
import org.cycledg.model.Instance;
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
    Path input = arguments.operandPath(0);
    OutputFile output = arguments.has("output") ? output(arguments.path("output"), input) : null;
    Instance instance = InstanceFiles.read(input, InputOptions.from(arguments, console));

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
    }
    SolveSummary summary = new SolveSummary(instance, options, solution);
    if (arguments.has("json")) {
      console.json(summary.fields());
    } else if (output != null) {
      summary.print(console.out);
    } else {
      CoordinateFiles.write(solution.realization(), OutputFile.standardOutput(console.out));
      summary.print(console.err);
    }
  }

  private static OutputFile output(Path output, Path input) throws UsageException, IOException {
    if (Files.isRegularFile(output) && Files.exists(input) && Files.isSameFile(output, input)) {
      throw new UsageException(output + ": writing it would replace the input");
    }
    return OutputFile.at(output);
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
