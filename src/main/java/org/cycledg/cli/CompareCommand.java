package org.cycledg.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.cli.Options;
import org.cycledg.compare.Comparison;
import org.cycledg.compare.ComparisonResult;
import org.cycledg.experiment.Shard;
import org.cycledg.io.InstanceFiles;
import org.cycledg.io.Outputs;
import org.cycledg.solve.Method;
import org.cycledg.text.Prose;

/** Compares the formulations on a user's own instances. */
final class CompareCommand implements Command {
  /** The most starts per method and instance. Each is a file, and all are listed in memory. */
  private static final int MAX_STARTS = 100_000;

  @Override
  public Help help() {
    return new Help(
        "compare",
        "FILE...",
        "Compare the formulations on your instances, with statistics; run it again to resume",
        "cycledg compare a.csv b.csv --dim 2 --out out");
  }

  @Override
  public Options options() {
    Options options = new Options();
    ExperimentOptions.addTo(options);
    Arguments.valued(
        options, "methods", "NAME,...", "among cycle, edge and edge-slack (default: all three)");
    Arguments.valued(
        options,
        "starts",
        "N",
        "per method and instance (default: " + Comparison.DEFAULT_STARTS + ")");
    InputOptions.addAnchorsTo(options);
    InputOptions.addTo(options);
    return options;
  }

  @Override
  public void run(Arguments arguments, Console console) throws UsageException, IOException {
    Path folder = arguments.requiredPath("out");
    Shard shard = ExperimentOptions.shard(arguments);
    Comparison comparison =
        new Comparison()
            .storeIn(folder)
            .seed(ExperimentOptions.protocol(arguments).seed())
            .threads(ExperimentOptions.threads(arguments))
            .shard(shard.index(), shard.count())
            .report(console::note, ExperimentOptions.progress(console));
    if (arguments.has("time-limit")) {
      comparison.timeLimit(SolverOptions.timeLimit(arguments));
    }
    if (arguments.has("starts")) {
      comparison.starts((int) arguments.whole("starts", 1, MAX_STARTS));
    }
    protectInputs(arguments, folder, console);
    ComparisonResult result;
    try {
      if (arguments.has("methods")) {
        comparison.methods(methods(arguments));
      }
      for (int i = 0; i < arguments.operandCount(); i++) {
        comparison.add(
            name(arguments, i),
            InstanceFiles.read(arguments.operandPath(i), InputOptions.from(arguments, console)));
      }
      console.release();
      result = comparison.run();
    } catch (IllegalArgumentException e) {
      throw new UsageException("", e);
    }
    console.clearProgress();
    if (shard.count() > 1) {
      console.out.println(Shard.conclude(List.of()));
      return;
    }
    result.write(folder);
    result.summary().forEach(console.out::println);
    console.out.println("The tables and report.html are in " + folder);
  }

  /** An input that lies in the folder under a table's name must not be replaced by that table. */
  private static void protectInputs(Arguments arguments, Path folder, Console console)
      throws UsageException, IOException {
    Outputs outputs = InputOptions.outputs(arguments, arguments.operandCount(), console);
    for (String table : List.of("starts.csv", "differences.csv", "methods.csv")) {
      if (folder.resolve(table).toFile().exists()) {
        outputs.claim(folder.resolve(table));
      }
    }
  }

  private static List<Method> methods(Arguments arguments) throws UsageException {
    List<Method> methods = new ArrayList<>();
    for (String name : String.join(",", arguments.all("methods")).split(" *, *", -1)) {
      methods.add(
          Arrays.stream(Method.values())
              .filter(method -> Prose.nameOf(method).equals(name))
              .findFirst()
              .orElseThrow(
                  () -> arguments.refuse("methods", "a list among cycle, edge and edge-slack")));
    }
    return methods;
  }

  /** The file's name without its ending, or its whole path if another file has that name too. */
  private static String name(Arguments arguments, int operand) {
    String own = stem(arguments.operand(operand));
    long namesakes =
        IntStream.range(0, arguments.operandCount())
            .filter(i -> stem(arguments.operand(i)).equalsIgnoreCase(own))
            .count();
    return namesakes > 1 ? arguments.operand(operand) : own;
  }

  private static String stem(String file) {
    return file.replaceFirst("^.*[/\\\\]", "").replaceFirst("(?<=.)\\.[^.]*$", "");
  }
}
