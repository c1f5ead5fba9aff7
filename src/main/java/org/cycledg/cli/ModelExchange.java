package org.cycledg.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.cycledg.io.InputException;
import org.cycledg.io.OutputFile;
import org.cycledg.io.Outputs;
import org.cycledg.model.Instance;
import org.cycledg.model.Realization;
import org.cycledg.nlp.ampl.NlException;
import org.cycledg.nlp.ampl.SolFile;
import org.cycledg.solve.ExportedFormulation;
import org.cycledg.solve.Method;
import org.cycledg.solve.SolveOptions;
import org.cycledg.text.Prose;

/** Hands a formulation to another solver as an .nl file, and takes that solver's .sol file back. */
final class ModelExchange {
  private static final List<Method> FORMULATIONS =
      List.of(Method.CYCLE, Method.EDGE, Method.EDGE_SLACK);

  private ModelExchange() {}

  static boolean hasEnding(Path file, String ending) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(ending);
  }

  private static ExportedFormulation formulation(Instance instance, SolveOptions options)
      throws UsageException {
    try {
      return new ExportedFormulation(instance, options);
    } catch (IllegalArgumentException e) {
      throw new UsageException("", e);
    }
  }

  /** Adds the .nl file to the outputs, with its .col and .row files unless it goes to a stream. */
  static void export(Instance instance, Arguments arguments, Outputs outputs, OutputFile model)
      throws UsageException, IOException {
    SolveOptions options =
        SolveOptions.defaults().withMethod(arguments.choice("method", Method.class));
    ExportedFormulation formulation =
        formulation(instance, arguments.has("seed") ? options.withSeed(arguments.seed()) : options);
    outputs.add(model, file -> file.write(formulation::write));
    if (!model.isStream()) {
      String stub = arguments.text("output").replaceFirst("(?i)\\.nl$", "");
      addLines(outputs, Path.of(stub + ".col"), formulation.columnNames());
      addLines(outputs, Path.of(stub + ".row"), formulation.rowNames());
    }
  }

  private static void addLines(Outputs outputs, Path path, List<String> lines)
      throws InputException {
    outputs.add(
        outputs.claim(path), file -> file.write(out -> out.write(String.join("\n", lines) + "\n")));
  }

  /**
   * The points of a .sol file. Its numbers of variables and constraints tell the formulation, and
   * so do the names in the .col file beside it, if that is there.
   */
  static Realization pointsIn(Path path, Instance instance, Arguments arguments, Console console)
      throws UsageException, IOException {
    Path columnFile = Path.of(path.toString().replaceFirst("(?i)\\.sol$", ".col"));
    List<String> columns =
        Files.isRegularFile(columnFile)
            ? new String(Files.readAllBytes(columnFile), StandardCharsets.UTF_8).lines().toList()
            : null;
    SolFile solution = read(path);
    double[] values = solution.values();
    List<String> names = new ArrayList<>();
    List<Realization> readings = new ArrayList<>();
    for (Method method :
        arguments.has("method")
            ? List.of(arguments.choice("method", Method.class))
            : FORMULATIONS) {
      ExportedFormulation formulation =
          formulation(instance, SolveOptions.defaults().withMethod(method));
      if (formulation.columnNames().size() == values.length
          && formulation.rowNames().size() - 1 == solution.constraintCount()
          && (columns == null || columns.equals(formulation.columnNames()))) {
        names.add(Prose.nameOf(method));
        readings.add(formulation.realizationOf(values));
      }
    }
    if (readings.size() == 1) {
      console.note(
          path + ": the formulation " + names.get(0) + "; its solver says: " + solution.message());
      return readings.get(0);
    }
    throw new UsageException(
        path
            + ": its "
            + Prose.count(values.length, "variable")
            + " and "
            + Prose.count(solution.constraintCount(), "constraint")
            + (columns == null ? "" : ", with the names in " + columnFile + ",")
            + (names.isEmpty()
                ? " fit no formulation of this instance in dimension "
                    + instance.dimension()
                    + "; give the same file, --dim, --anchors and --method as to convert"
                : " fit both " + String.join(" and ", names) + "; say which with --method"));
  }

  private static SolFile read(Path path) throws UsageException {
    try {
      return SolFile.read(path);
    } catch (NlException e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    } catch (IOException e) {
      throw new UsageException(path + ": cannot read it: " + InputException.reason(e));
    }
  }
}
