package org.cycledg.nlp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.cycledg.ipopt.Ipopt;
import org.cycledg.ipopt.Options;
import org.cycledg.ipopt.Problem;
import org.cycledg.ipopt.Result;
import org.cycledg.nlp.tape.Compiler;
import org.cycledg.nlp.tape.ExpressionGraph;
import org.cycledg.nlp.tape.FaultTracer;
import org.cycledg.nlp.tape.Formula;
import org.jspecify.annotations.Nullable;

/**
 * A nonlinear program written as expressions. Its exact sparse derivatives are found automatically.
 *
 * <p>A model and its expressions belong to one thread at a time. What {@link #problem} returns is
 * immutable, and can be solved on many at once.
 */
public final class Model {
  final ExpressionGraph graph = new ExpressionGraph();
  private final List<Variable> variables = new ArrayList<>();
  private final List<Parameter> parameters = new ArrayList<>();
  private final List<Constraint> constraints = new ArrayList<>();
  private int objective = graph.constant(0);
  private boolean maximizes;

  /** 0 unless the user has stated it. */
  private double objectiveScale;

  /** Kept until the model changes. */
  private @Nullable Problem compiled;

  /** Without an objective, a solve looks for a feasible point. */
  public Model() {}

  public Variable variable(String name) {
    return addVariable(Objects.requireNonNull(name, "name"), -1);
  }

  public Variable variable(String name, double lower, double upper) {
    return variable(name).bounds(lower, upper);
  }

  /** Named name[0], name[1] and so on. */
  public Variable[] variables(String name, int count) {
    return variables(name, count, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  public Variable[] variables(String name, int count, double lower, double upper) {
    Objects.requireNonNull(name, "name");
    if (!admitsANumber(lower, upper)) {
      throw emptyBounds("variable " + name, lower, upper);
    }
    Variable[] array = new Variable[requireCount(count)];
    Arrays.setAll(array, i -> addVariable(name, i).bounds(lower, upper));
    return array;
  }

  /** Named name[0][0], name[0][1] and so on. */
  public Variable[][] matrix(String name, int rows, int columns) {
    Objects.requireNonNull(name, "name");
    Variable[][] matrix = new Variable[requireCount(rows)][];
    Arrays.setAll(matrix, row -> variables(subscripted(name, row), columns));
    return matrix;
  }

  private Variable addVariable(String name, int subscript) {
    Variable variable = new Variable(this, name, subscript, variables.size());
    variables.add(variable);
    changed();
    return variable;
  }

  /** Sets a starting value for each of these variables. */
  public void start(Variable[] variables, double... values) {
    if (Objects.requireNonNull(variables, "variables").length
        != Objects.requireNonNull(values, "values").length) {
      throw new IllegalArgumentException(
          variables.length + " variables have " + values.length + " starting values");
    }
    for (int i = 0; i < values.length; i++) {
      variables[i].start(values[i]);
    }
  }

  public Parameter parameter(String name, double value) {
    Parameter parameter =
        new Parameter(this, Objects.requireNonNull(name, "name"), parameters.size()).set(value);
    parameters.add(parameter);
    return parameter;
  }

  /** Replaces any earlier objective. */
  public void minimize(Expression objective) {
    this.objective = Objects.requireNonNull(objective, "objective").nodeIn(graph);
    maximizes = false;
    changed();
  }

  /** Replaces any earlier objective. */
  public void maximize(Expression objective) {
    minimize(objective);
    maximizes = true;
  }

  /**
   * States the factor that brings the objective to about 1. The solve then uses it in place of its
   * own, as it does {@link Variable#scale} and {@link Constraint#scale}. Results are not scaled.
   */
  public void scaleObjective(double factor) {
    objectiveScale = requireScale("the objective", factor);
    changed();
  }

  public Constraint subjectTo(String name, Relation relation) {
    return addConstraint(Objects.requireNonNull(name, "name"), -1, relation);
  }

  /** Constraints named name[0] to name[count - 1]. */
  public Constraint[] subjectTo(String name, int count, IntFunction<Relation> relation) {
    Objects.requireNonNull(name, "name");
    Objects.requireNonNull(relation, "relation");
    Constraint[] array = new Constraint[requireCount(count)];
    Arrays.setAll(array, i -> addConstraint(name, i, relation.apply(i)));
    return array;
  }

  private Constraint addConstraint(String name, int subscript, Relation relation) {
    Constraint constraint =
        new Constraint(
            this,
            name,
            subscript,
            constraints.size(),
            Objects.requireNonNull(relation, "relation"));
    constraints.add(constraint);
    return constraint;
  }

  /** All of them, in the order of the compiled problem. */
  public List<Variable> variables() {
    return List.copyOf(variables);
  }

  /** All of them, in the order of the compiled problem. */
  public List<Constraint> constraints() {
    return List.copyOf(constraints);
  }

  /** The variables' starting values, for {@link #problem}. */
  public double[] start() {
    return variables.stream().mapToDouble(Variable::start).toArray();
  }

  /**
   * The model as it is now, with the parameters' present values. Compiling takes time in proportion
   * to the model's size, and is done again after any change.
   *
   * @throws IllegalArgumentException if it has no variable, or its derivatives are too dense to
   *     hold
   */
  public Problem problem() {
    if (compiled == null) {
      compiled = compile(true);
    }
    return compiled;
  }

  private Problem compile(boolean withHessian) {
    if (variables.isEmpty()) {
      throw new IllegalArgumentException("the model has no variable");
    }
    List<Variable> columns = variables();
    List<Constraint> rows = constraints();
    List<Parameter> named = List.copyOf(parameters);
    int[] nodes = rows.stream().mapToInt(row -> row.node).toArray();
    IntFunction<String> variableNames = i -> columns.get(i).name();
    Problem.Builder problem =
        new Compiler(graph, columns.size(), parameterValues(), objective, nodes)
            .compile(
                rows.stream().mapToDouble(Constraint::lower).toArray(),
                rows.stream().mapToDouble(Constraint::upper).toArray(),
                withHessian)
            .bounds(
                columns.stream().mapToDouble(Variable::lower).toArray(),
                columns.stream().mapToDouble(Variable::upper).toArray())
            .names(variableNames, i -> rows.get(i).name())
            .diagnosis(
                new FaultTracer(
                    graph,
                    variableNames,
                    i -> named.get(i).name(),
                    parameterValues(),
                    objective,
                    nodes));
    double[] variableScales = columns.stream().mapToDouble(variable -> variable.scale).toArray();
    double[] constraintScales = rows.stream().mapToDouble(row -> row.scale).toArray();
    if (objectiveScale + Arrays.stream(variableScales).sum() + Arrays.stream(constraintScales).sum()
        > 0) {
      problem.partialScaling(objectiveScale, variableScales, constraintScales);
    }
    return (maximizes ? problem.maximize() : problem).build();
  }

  private Problem problemFor(Options options) {
    boolean approximated =
        Objects.requireNonNull(options, "options")
            .withFileRead()
            .value("hessian_approximation")
            .filter("limited-memory"::equalsIgnoreCase)
            .isPresent();
    return approximated ? compile(false) : problem();
  }

  /** Solves from the starting values, with {@link Options#defaults}. */
  public ModelResult solve() {
    return solve(Options.defaults());
  }

  /** As {@link Ipopt#solve}: look at the result's status before its values. */
  public ModelResult solve(Options options) {
    return new ModelResult(
        this, parameterValues(), Ipopt.solve(problemFor(options), start(), options));
  }

  /**
   * Solves from an earlier result and its multipliers, as after a parameter has changed or a
   * constraint was added. A new variable begins at its starting value, and so do all of them after
   * a result that does not {@linkplain Result#suitsWarmStart suit}.
   */
  public ModelResult warmStart(ModelResult earlier, Options options) {
    Result result = Objects.requireNonNull(earlier, "earlier").result();
    double[] x = result.x();
    double[] multipliers = result.multipliers();
    int n = variables.size();
    if (!result.suitsWarmStart()) {
      return solve(options);
    } else if (!earlier.isOf(this) || (x.length == n && multipliers.length == constraints.size())) {
      return new ModelResult(
          this, parameterValues(), Ipopt.warmStart(problemFor(options), result, options));
    }
    double[] start = start();
    System.arraycopy(x, 0, start, 0, x.length);
    return warmStart(
        start,
        padded(result.lowerBoundMultipliers(), n),
        padded(result.upperBoundMultipliers(), n),
        padded(multipliers, constraints.size()),
        options);
  }

  /**
   * Solves from these values and multipliers, in the order of {@link #variables} and {@link
   * #constraints} and in the sense of {@link Result}.
   */
  public ModelResult warmStart(
      double[] start,
      double[] lowerBoundMultipliers,
      double[] upperBoundMultipliers,
      double[] multipliers,
      Options options) {
    return new ModelResult(
        this,
        parameterValues(),
        Ipopt.warmStart(
            problemFor(options),
            start,
            lowerBoundMultipliers,
            upperBoundMultipliers,
            multipliers,
            options));
  }

  /** With 0 for a new multiplier, and for the infinite one that a fixed variable may have. */
  private static double[] padded(double[] multipliers, int length) {
    return Arrays.stream(Arrays.copyOf(multipliers, length))
        .map(value -> Double.isFinite(value) ? value : 0)
        .toArray();
  }

  Formula formula() {
    return new Formula(graph, i -> variables.get(i).name(), i -> parameters.get(i).name());
  }

  private double[] parameterValues() {
    return parameters.stream().mapToDouble(Parameter::value).toArray();
  }

  void changed() {
    compiled = null;
  }

  static String subscripted(String name, int subscript) {
    return subscript < 0 ? name : name + "[" + subscript + "]";
  }

  static int requireCount(int count) {
    if (count < 0) {
      throw new IllegalArgumentException("the count " + count + " is negative");
    }
    return count;
  }

  static double requireScale(String owner, double factor) {
    if (!(factor > 0 && Double.isFinite(factor))) {
      throw new IllegalArgumentException(
          owner + " cannot have the scale " + factor + ", which is not positive and finite");
    }
    return factor;
  }

  static boolean admitsANumber(double lower, double upper) {
    return lower <= upper && lower < Double.POSITIVE_INFINITY && upper > Double.NEGATIVE_INFINITY;
  }

  static IllegalArgumentException emptyBounds(String owner, double lower, double upper) {
    return new IllegalArgumentException(
        owner + " has the bounds [" + lower + ", " + upper + "], which no number is within");
  }
}
