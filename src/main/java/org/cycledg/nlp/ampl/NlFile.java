package org.cycledg.nlp.ampl;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.cycledg.ipopt.Options;
import org.cycledg.ipopt.Result;
import org.cycledg.ipopt.Status;
import org.cycledg.nlp.Model;
import org.cycledg.nlp.ModelResult;

/**
 * A continuous model from an .nl file, text or binary, and the way to answer it with a .sol file.
 */
public final class NlFile {
  /** The most that an array holds. */
  private static final long MOST_BYTES = Integer.MAX_VALUE - 8;

  private final NlHeader header;
  private final Model model;
  private final List<String> notes;

  /** The starting multipliers, in the sense of {@link Result}: lower bounds, upper, constraints. */
  private final double[][] multipliers;

  private NlFile(NlHeader header, NlSegments segments) {
    this.header = header;
    model = segments.model;
    notes = List.copyOf(segments.notes);
    multipliers =
        new double[][] {segments.lowerDuals, negated(segments.upperDuals), negated(segments.duals)};
  }

  /** AMPL's dual value is the optimum's slope by the bound, which has the opposite sign of ours. */
  private static double[] negated(double[] values) {
    return Arrays.stream(values).map(value -> 0 - value).toArray();
  }

  /**
   * Reads a file, with the names in the .col and .row files beside it, if there are any.
   *
   * @throws NlException if it is damaged, or has integer variables, complementarity or imported
   *     functions
   */
  public static NlFile read(Path file) throws IOException {
    if (Files.size(Objects.requireNonNull(file, "file")) > MOST_BYTES) {
      throw new NlException(file.toString(), "it is larger than 2 GiB");
    }
    Scanner in = new Scanner(file.toString(), Files.readAllBytes(file));
    NlHeader header = new NlHeader(in);
    return new NlFile(
        header,
        new NlSegments(
            in,
            header,
            names(file, ".col", header.variables, 0),
            names(file, ".row", header.constraints, header.objectives)));
  }

  /** Reads a file's bytes. The name is for messages. */
  public static NlFile parse(String name, byte[] bytes) throws NlException {
    Scanner in =
        new Scanner(Objects.requireNonNull(name, "name"), Objects.requireNonNull(bytes, "bytes"));
    NlHeader header = new NlHeader(in);
    return new NlFile(header, new NlSegments(in, header, List.of(), List.of()));
  }

  /** None unless their number is right: those of an earlier model would mislead. */
  private static List<String> names(Path file, String extension, int count, int further)
      throws IOException {
    Path list =
        file.resolveSibling(
            String.valueOf(file.getFileName()).replaceFirst("\\.nl$", "") + extension);
    List<String> names =
        Files.isRegularFile(list) && Files.isReadable(list)
            ? new String(Files.readAllBytes(list), StandardCharsets.UTF_8).lines().toList()
            : List.of();
    return names.size() == count || names.size() == count + further ? names : List.of();
  }

  /** Its variables and constraints are in the file's order. */
  public Model model() {
    return model;
  }

  /** What the file holds and the model does not use. */
  public List<String> notes() {
    return notes;
  }

  /**
   * Solves {@link #model}. If the file has starting multipliers, as dual values or as the suffixes
   * {@code ipopt_zL_in} and {@code ipopt_zU_in}, it starts warm from them, unless the option {@code
   * warm_start_init_point} is {@code no}.
   */
  public ModelResult solve(Options options) {
    boolean warm =
        Arrays.stream(multipliers).flatMapToDouble(Arrays::stream).anyMatch(value -> value != 0)
            && Objects.requireNonNull(options, "options")
                .withFileRead()
                .value("warm_start_init_point")
                .filter("no"::equalsIgnoreCase)
                .isEmpty();
    return warm
        ? model.warmStart(model.start(), multipliers[0], multipliers[1], multipliers[2], options)
        : model.solve(options);
  }

  /**
   * Writes a result of {@link #model} as a text .sol file, which AMPL, Pyomo and JuMP read. The
   * bounds' dual values are in the suffixes {@code ipopt_zL_out} and {@code ipopt_zU_out}, as Ipopt
   * has them.
   */
  public void writeSolution(Result result, Appendable out) throws IOException {
    double[] x = Objects.requireNonNull(result, "result").x();
    double[] multipliers = result.multipliers();
    if (x.length != header.variables || multipliers.length != header.constraints) {
      throw new IllegalArgumentException("the result is not of this file's model");
    }
    boolean tolerance = !Double.isNaN(header.tolerance);
    Objects.requireNonNull(out, "out")
        .append("cycledg: " + result.toString().replaceAll("\\s+", " ") + "\n\nOptions\n");
    out.append((header.options.length + (tolerance ? 2 : 0)) + "\n");
    for (int option : header.options) {
      out.append(option + "\n");
    }
    out.append((multipliers.length + "\n").repeat(2)).append((x.length + "\n").repeat(2));
    out.append(tolerance ? header.tolerance + "\n" : "");
    for (double dual : negated(multipliers)) {
      out.append(dual + "\n");
    }
    for (double value : x) {
      out.append(value + "\n");
    }
    out.append("objno 0 " + resultCode(result.status()) + "\n");
    writeSuffix("ipopt_zU_out", negated(result.upperBoundMultipliers()), out);
    writeSuffix("ipopt_zL_out", result.lowerBoundMultipliers(), out);
  }

  /**
   * A real suffix of the variables. Its header gives the count and the name's length with a NUL.
   */
  private static void writeSuffix(String name, double[] values, Appendable out) throws IOException {
    int[] present =
        IntStream.range(0, values.length)
            .filter(j -> values[j] != 0 && Double.isFinite(values[j]))
            .toArray();
    if (present.length > 0) {
      out.append("suffix 4 " + present.length + " " + (name.length() + 1) + " 0 0\n" + name + "\n");
    }
    for (int j : present) {
      out.append(j + " " + values[j] + "\n");
    }
  }

  /**
   * AMPL's ranges: solved from 0, infeasible from 200, unbounded from 300, a limit from 400, a
   * failure from 500. Pyomo and JuMP take "perhaps solved", from 100, for an optimum.
   */
  private static int resultCode(Status status) {
    return switch (status) {
      case SOLVE_SUCCEEDED -> 0;
      case SOLVED_TO_ACCEPTABLE_LEVEL -> 1;
      case FEASIBLE_POINT_FOUND -> 2;
      case INFEASIBLE_PROBLEM_DETECTED -> 200;
      case DIVERGING_ITERATES -> 300;
      case MAXIMUM_ITERATIONS_EXCEEDED -> 400;
      case MAXIMUM_CPUTIME_EXCEEDED, MAXIMUM_WALLTIME_EXCEEDED, USER_REQUESTED_STOP -> 401;
      case OPTIMALITY_NOT_CONFIRMED -> 510;
      default -> 500;
    };
  }
}
