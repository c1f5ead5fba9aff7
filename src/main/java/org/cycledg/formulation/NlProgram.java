package org.cycledg.formulation;

import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.cycledg.graph.DistanceGraph;

/**
 * A formulation as a text .nl file (Gay, "Writing .nl Files"), which any AMPL solver reads. Its
 * methods take the formulation's own numbers of the variables. The file must begin with the
 * nonlinear ones, so its columns are those numbers rotated.
 */
public final class NlProgram {
  /** An objective or a constraint: a formula in the file's prefix notation, plus a linear part. */
  final class Function {
    private final String name;
    private String formula = "";

    /** By column. A variable of the formula is listed too, if only with the coefficient 0. */
    private final SortedMap<Integer, Double> coefficients = new TreeMap<>();

    private double lower;
    private double upper;

    private Function(String name) {
      this.name = name;
    }

    Function plus(double coefficient, int variable) {
      coefficients.merge(column(variable), coefficient, Double::sum);
      return this;
    }

    /** Sets the nonlinear part, whose variables must come from {@link #variable}. */
    Function formula(String text) {
      formula = text;
      return this;
    }

    String variable(int variable) {
      plus(0, variable);
      return "v" + column(variable) + "\n";
    }

    /**
     * The formula of an edge's squared length.
     *
     * @param place gives a vertex's first variable, or -1 if its coordinates are constants
     */
    String squaredLength(DistanceGraph graph, int e, IntUnaryOperator place) {
      return sum(
          graph.dimension,
          k ->
              square(
                  difference(
                      coordinate(graph, graph.tail[e], k, place),
                      coordinate(graph, graph.head[e], k, place))));
    }

    private String coordinate(DistanceGraph graph, int v, int k, IntUnaryOperator place) {
      return place.applyAsInt(v) < 0
          ? number(graph.anchors[v * graph.dimension + k])
          : variable(place.applyAsInt(v) + k);
    }
  }

  final Function objective = new Function("error");
  private final List<Function> constraints = new ArrayList<>();
  private final int firstNonlinear;
  private final int nonlinearCount;
  private final String[] names;
  private final double[][] bounds;

  /** The variables from firstNonlinear on, nonlinearCount of them, appear in formulas. */
  NlProgram(int variables, int firstNonlinear, int nonlinearCount) {
    this.firstNonlinear = firstNonlinear;
    this.nonlinearCount = nonlinearCount;
    names = new String[variables];
    bounds = new double[2][variables];
  }

  private int column(int variable) {
    return Math.floorMod(variable - firstNonlinear, names.length);
  }

  void declare(int variable, String name, double lower, double upper) {
    names[column(variable)] = name;
    bounds[0][column(variable)] = lower;
    bounds[1][column(variable)] = upper;
  }

  /** Declares the free coordinates x, with the places of {@link Function#squaredLength}. */
  void declarePoints(List<String> labels, int dimension, IntUnaryOperator place) {
    for (int v = 0; v < labels.size(); v++) {
      for (int k = 0; k < dimension && place.applyAsInt(v) >= 0; k++) {
        declare(
            place.applyAsInt(v) + k,
            "x[" + labels.get(v) + "," + (k + 1) + "]",
            Double.NEGATIVE_INFINITY,
            Double.POSITIVE_INFINITY);
      }
    }
  }

  /** Those with a formula must come first. */
  Function constraint(String name, double lower, double upper) {
    Function constraint = new Function(name);
    constraint.lower = lower;
    constraint.upper = upper;
    constraints.add(constraint);
    return constraint;
  }

  static String number(double value) {
    return "n" + value + "\n";
  }

  static String difference(String a, String b) {
    return "o1\n" + a + b;
  }

  static String product(double factor, String a) {
    return factor == 1 ? a : "o2\n" + number(factor) + a;
  }

  static String square(String a) {
    return "o5\n" + a + "n2\n";
  }

  static String positivePart(String a) {
    return "o12\n2\nn0\n" + a;
  }

  /** The operator for a list needs at least three terms. */
  static String sum(int count, IntFunction<String> term) {
    StringBuilder text =
        new StringBuilder(count > 2 ? "o54\n" + count + "\n" : count == 2 ? "o0\n" : "");
    for (int i = 0; i < count; i++) {
      text.append(term.apply(i));
    }
    return text.toString();
  }

  /** The lines of the .col file. */
  public List<String> columnNames() {
    return List.of(names);
  }

  /** The lines of the .row file: the constraints, then the objective. */
  public List<String> rowNames() {
    List<String> rows = new ArrayList<>(constraints.stream().map(row -> row.name).toList());
    rows.add(objective.name);
    return rows;
  }

  /** The formulation's variables, from values in the file's order. */
  public double[] variablesOf(double[] columns) {
    double[] variables = new double[names.length];
    Arrays.setAll(variables, j -> columns[column(j)]);
    return variables;
  }

  /** The start is in the formulation's order. The comment is one line. */
  public void write(String comment, double[] start, Writer out) throws IOException {
    writeHeader(comment, out);
    for (int i = 0; i < constraints.size(); i++) {
      out.write("C" + i + "\n" + formulaOf(constraints.get(i)));
    }
    out.write("O0 0\n" + formulaOf(objective) + "x" + start.length + "\n");
    for (int column = 0; column < start.length; column++) {
      out.write(column + " " + start[(column + firstNonlinear) % start.length] + "\n");
    }
    out.write(constraints.isEmpty() ? "" : "r\n");
    int[] counts = new int[names.length];
    for (Function constraint : constraints) {
      out.write(range(constraint.lower, constraint.upper));
      constraint.coefficients.keySet().forEach(column -> counts[column]++);
    }
    out.write("b\n");
    for (int column = 0; column < names.length; column++) {
      out.write(range(bounds[0][column], bounds[1][column]));
    }
    out.write("k" + (names.length - 1) + "\n");
    int entries = 0;
    for (int column = 0; column + 1 < names.length; column++) {
      entries += counts[column];
      out.write(entries + "\n");
    }
    for (int i = 0; i < constraints.size(); i++) {
      writeLinearPart("J" + i, constraints.get(i), out);
    }
    writeLinearPart("G0", objective, out);
  }

  private void writeHeader(String comment, Writer out) throws IOException {
    long curved = constraints.stream().filter(row -> !row.formula.isEmpty()).count();
    long equations = constraints.stream().filter(row -> row.lower == row.upper).count();
    long ranges =
        constraints.stream()
            .filter(row -> row.lower < row.upper && Double.isFinite(row.upper - row.lower))
            .count();
    boolean inObjective = !objective.formula.isEmpty();
    out.write("g3 1 1 0\t# " + comment + "\n");
    out.write(
        " " + names.length + " " + constraints.size() + " 1 " + ranges + " " + equations + "\n");
    out.write(" " + curved + " " + (inObjective ? 1 : 0) + "\n 0 0\n");
    out.write(inObjective ? " 0 " + nonlinearCount + " 0\n" : " " + nonlinearCount + " 0 0\n");
    out.write(" 0 0 0 1\n 0 0 0 0 0\n");
    out.write(
        " "
            + constraints.stream().mapToLong(row -> row.coefficients.size()).sum()
            + " "
            + objective.coefficients.size()
            + "\n");
    out.write(" " + longest(rowNames()) + " " + longest(columnNames()) + "\n 0 0 0 0 0\n");
  }

  /** In bytes, since solvers make room for the names by it. */
  private static int longest(List<String> texts) {
    return texts.stream()
        .mapToInt(text -> text.getBytes(StandardCharsets.UTF_8).length)
        .max()
        .orElse(0);
  }

  private static String formulaOf(Function function) {
    return function.formula.isEmpty() ? "n0\n" : function.formula;
  }

  private static String range(double lower, double upper) {
    if (lower == upper) {
      return "4 " + lower + "\n";
    } else if (Double.isFinite(upper)) {
      return (Double.isFinite(lower) ? "0 " + lower + " " : "1 ") + upper + "\n";
    }
    return Double.isFinite(lower) ? "2 " + lower + "\n" : "3\n";
  }

  private static void writeLinearPart(String key, Function function, Writer out)
      throws IOException {
    if (!function.coefficients.isEmpty()) {
      out.write(key + " " + function.coefficients.size() + "\n");
    }
    for (Map.Entry<Integer, Double> term : function.coefficients.entrySet()) {
      out.write(term.getKey() + " " + term.getValue() + "\n");
    }
  }
}
