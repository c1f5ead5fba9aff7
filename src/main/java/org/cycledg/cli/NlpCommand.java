package org.cycledg.cli;

import static org.cycledg.report.Markup.format;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.cli.Options;
import org.cycledg.io.InputException;
import org.cycledg.io.Json;
import org.cycledg.io.OutputFile;
import org.cycledg.io.Outputs;
import org.cycledg.ipopt.Ipopt;
import org.cycledg.ipopt.Result;
import org.cycledg.ipopt.Status;
import org.cycledg.nlp.ampl.NlException;
import org.cycledg.nlp.ampl.NlFile;
import org.cycledg.text.Prose;
import org.jspecify.annotations.Nullable;

/** Solves AMPL's .nl files. */
final class NlpCommand implements Command {
  @Override
  public Help help() {
    return new Help(
        "nlp",
        "FILE.nl...",
        "Solve nonlinear programs that AMPL, Pyomo or JuMP wrote",
        "cycledg nlp model.nl -o model.sol");
  }

  @Override
  public Options options() {
    Options options = new Options();
    Arguments.valued(
        options, "output", "FILE.sol", "the solution, in AMPL's format; for one file only");
    Arguments.valued(
        options,
        "ipopt",
        "NAME=VALUE",
        "an Ipopt option; may be repeated. print_level=5 shows its log");
    Arguments.flag(options, "json", "print one JSON object a line for each file");
    return options;
  }

  @Override
  public void run(Arguments arguments, Console console) throws UsageException, IOException {
    int files = arguments.operandCount();
    if (files > 1 && arguments.has("output")) {
      throw new UsageException("-o needs a single FILE.nl, but there are " + files);
    }
    org.cycledg.ipopt.Options options = checked(SolverOptions.ipoptSettings(arguments));
    if (options.value("print_level").isPresent()) {
      options = options.withLog(console.err::print);
    }
    Path output = arguments.has("output") ? arguments.path("output") : null;
    console.finishesOnInterrupt = true;
    int refused = 0;
    for (int i = 0; i < files && !Thread.currentThread().isInterrupted(); i++) {
      try {
        solve(
            arguments.operand(i),
            arguments.operandPath(i),
            output,
            arguments.has("json"),
            options,
            console);
      } catch (UsageException e) {
        if (files == 1) {
          throw e;
        }
        console.note(String.valueOf(e.getMessage()));
        refused++;
        if (arguments.has("json")) {
          Map<String, Object> fields = new LinkedHashMap<>(Map.of("file", arguments.operand(i)));
          fields.put("status", "refused");
          fields.put("message", String.valueOf(e.getMessage()));
          OutputFile.standardOutput(console.out).write(out -> Json.write(fields, out));
        }
      }
    }
    if (refused > 0) {
      throw new UsageException(refused + " of " + files + " files could not be solved as given");
    }
  }

  static org.cycledg.ipopt.Options checked(Map<String, String> settings) throws UsageException {
    org.cycledg.ipopt.Options options = org.cycledg.ipopt.Options.defaults();
    for (Map.Entry<String, String> setting : settings.entrySet()) {
      try {
        Ipopt.checkOption(setting.getKey(), setting.getValue());
      } catch (IllegalArgumentException e) {
        throw new UsageException("", e);
      }
      options = options.with(setting.getKey(), setting.getValue());
    }
    return options;
  }

  /**
   * @param name the file as the user has written it
   * @param output where the .sol file goes, or null
   */
  static void solve(
      String name,
      Path path,
      @Nullable Path output,
      boolean asJson,
      org.cycledg.ipopt.Options options,
      Console console)
      throws UsageException, IOException {
    Outputs outputs = new Outputs(console.out).protect(path);
    OutputFile json = asJson ? outputs.claimStandardOutput("--json") : null;
    OutputFile solution = output == null ? null : outputs.claim(output);
    long begin = System.nanoTime();
    NlFile file = read(path);
    file.notes().forEach(note -> console.hold(path + ": " + note));
    Result result;
    try {
      result = file.solve(options).result();
    } catch (IllegalArgumentException e) {
      throw new UsageException(path + ": ", e);
    }
    double seconds = (System.nanoTime() - begin) / 1e9;
    String status = result.status().isSuccess() ? "solved" : Prose.nameOf(result.status());
    if (solution != null) {
      outputs.add(solution, target -> target.write(out -> file.writeSolution(result, out)));
    }
    if (json != null) {
      Map<String, Object> fields = fields(name, status, result, seconds);
      outputs.add(json, target -> target.write(out -> Json.write(fields, out)));
    }
    String summary =
        format(
            "%s: %s%s: objective %.10g, violation %.1e, %s, in %.3f s%s",
            path,
            status,
            result.status() == Status.SOLVED_TO_ACCEPTABLE_LEVEL
                ? " to the acceptable tolerances"
                : "",
            result.objective(),
            result.violation(),
            Prose.count(result.iterations(), "iteration"),
            seconds,
            result.message().isEmpty() ? "" : "; " + result.message());
    console.finish(outputs, json == null ? List.of(summary) : List.of());
  }

  private static NlFile read(Path path) throws UsageException {
    try {
      return path.toString().equals("-")
          ? NlFile.parse("standard input", System.in.readAllBytes())
          : NlFile.read(path);
    } catch (NlException e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    } catch (IOException e) {
      throw new UsageException(path + ": cannot read it: " + InputException.reason(e));
    }
  }

  private static Map<String, Object> fields(
      String file, String status, Result result, double seconds) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("file", file);
    fields.put("status", status);
    fields.put("objective", result.objective());
    fields.put("iterations", result.iterations());
    fields.put("violation", result.violation());
    fields.put("seconds", seconds);
    fields.put("ipoptStatus", Prose.nameOf(result.status()));
    fields.put("message", result.message());
    return fields;
  }
}
