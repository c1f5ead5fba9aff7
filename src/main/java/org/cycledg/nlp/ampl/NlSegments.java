package org.cycledg.nlp.ampl;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.cycledg.nlp.Constraint;
import org.cycledg.nlp.Expression;
import org.cycledg.nlp.Model;
import org.cycledg.nlp.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Reads the segments of an .nl file into a model, and checks that all which the header promises are
 * there.
 */
final class NlSegments {
  /** These state special ordered sets, which are a kind of integer condition. */
  private static final Set<String> SOS_SUFFIXES = Set.of("sos", "sosno", "ref", "sosref");

  /**
   * A suffix's kind is one of these owners, or the problem, plus REAL_SUFFIX if it is not whole.
   */
  private static final int OF_VARIABLES = 0;

  private static final int OF_CONSTRAINTS = 1;
  private static final int OF_OBJECTIVES = 2;
  private static final int OWNER_BITS = 3;
  private static final int REAL_SUFFIX = 4;

  final Model model = new Model();
  final List<String> notes = new ArrayList<>();

  /** AMPL's starting dual values: of the lower bounds, the upper bounds and the constraints. */
  final double[] lowerDuals;

  final double[] upperDuals;
  final double[] duals;

  /** The suffix scaling_factor of the variables, the constraints and the objectives; 0 for none. */
  private final double[][] scales;

  private final Scanner in;
  private final NlHeader header;
  private final Variable[] variables;
  private final @Nullable Expression[] all;
  private final NlExpressions expressions;

  /** Of the constraints, then of the objectives. */
  private final @Nullable Expression[] nonlinear;

  private final @Nullable Expression[] linear;
  private double[][] ranges = {};
  private boolean hasBounds;
  private boolean maximizes;
  private long jacobianEntries;
  private long gradientEntries;

  /** Without names, variables and constraints count from 1, as AMPL's _svar and _scon do. */
  NlSegments(Scanner in, NlHeader header, List<String> columnNames, List<String> rowNames)
      throws NlException {
    this.in = in;
    this.header = header;
    variables = new Variable[header.variables];
    Arrays.setAll(
        variables,
        i -> model.variable(columnNames.isEmpty() ? "_svar[" + (i + 1) + "]" : columnNames.get(i)));
    all = Arrays.copyOf(variables, variables.length + header.definedVariables, Expression[].class);
    expressions = new NlExpressions(in, all);
    nonlinear = new Expression[header.constraints + header.objectives];
    linear = new Expression[nonlinear.length];
    lowerDuals = new double[header.variables];
    upperDuals = new double[header.variables];
    duals = new double[header.constraints];
    scales =
        new double[][] {
          new double[header.variables],
          new double[header.constraints],
          new double[header.objectives]
        };
    try {
      while (in.hasKey()) {
        readSegment();
      }
    } catch (IllegalArgumentException e) {
      throw in.error(String.valueOf(e.getMessage()));
    }
    requireWhole();
    try {
      addFunctions(rowNames);
    } catch (IllegalArgumentException e) {
      throw new NlException(in.name, String.valueOf(e.getMessage()));
    }
  }

  private void readSegment() throws NlException {
    switch (in.key()) {
      case 'C' -> readFunction(constraint());
      case 'O' -> {
        int objective = objective();
        boolean maximized = in.index(2, "an objective's sense") == 1;
        maximizes = objective == header.constraints ? maximized : maximizes;
        readFunction(objective);
      }
      case 'J' -> jacobianEntries += readLinearPart(constraint());
      case 'G' -> gradientEntries += readLinearPart(objective());
      case 'V' -> readDefinedVariable();
      case 'b' -> readVariableBounds();
      case 'r' -> ranges = readBounds(header.constraints, ranges.length > 0);
      case 'x' -> {
        for (int count = count(variables.length); count > 0; count--) {
          variables[in.index(variables.length, "a variable's index")].start(in.real());
          in.endLine();
        }
      }
      case 'd' -> readValues(count(header.constraints), true, duals);
      case 'k' -> {
        for (int count = count(variables.length); count > 0; count--) {
          in.integer();
          in.endLine();
        }
      }
      case 'S' -> readSuffix();
      case 'F' -> throw in.error("imported functions are not supported");
      case 'L' -> throw in.error("logical constraints are not supported");
      default -> throw in.error("no segment of an .nl file begins like this");
    }
  }

  private int constraint() throws NlException {
    return in.index(header.constraints, "a constraint's index");
  }

  private int objective() throws NlException {
    return header.constraints + in.index(header.objectives, "an objective's index");
  }

  /** The last number of a line, which says how many lines follow. */
  private int count(int most) throws NlException {
    int count = in.index(most + 1L, "a count");
    in.endLine();
    return count;
  }

  private void requireNew(boolean given) throws NlException {
    if (given) {
      throw in.error("this segment is given twice");
    }
  }

  private void readFunction(int index) throws NlException {
    requireNew(nonlinear[index] != null);
    in.endLine();
    nonlinear[index] = expressions.read();
  }

  private int readLinearPart(int index) throws NlException {
    requireNew(linear[index] != null);
    int count = count(variables.length);
    linear[index] = readTerms(count);
    return count;
  }

  private Expression readTerms(int count) throws NlException {
    Expression sum = Expression.of(0);
    for (int term = 0; term < count; term++) {
      Expression variable = expressions.variable();
      double coefficient = in.real();
      sum = coefficient == 0 ? sum : sum.plus(variable.times(coefficient));
      in.endLine();
    }
    return sum;
  }

  private void readDefinedVariable() throws NlException {
    int index = in.index(all.length, "a defined variable's index");
    requireNew(all[index] != null);
    int count = in.index(all.length + 1L, "a count");
    in.integer();
    in.endLine();
    all[index] = readTerms(count).plus(expressions.read());
  }

  private void readVariableBounds() throws NlException {
    double[][] bounds = readBounds(variables.length, hasBounds);
    hasBounds = true;
    for (int i = 0; i < variables.length; i++) {
      variables[i].bounds(bounds[0][i], bounds[1][i]);
    }
  }

  /** The lower ones, and the upper ones. */
  private double[][] readBounds(int count, boolean given) throws NlException {
    requireNew(given);
    in.endLine();
    double[][] bounds = new double[2][count];
    for (int i = 0; i < count; i++) {
      char kind = in.key();
      if (kind < '0' || kind > '4') {
        throw in.error(
            kind == '5'
                ? "complementarity constraints are not supported"
                : "a bound's kind must be 0 to 4");
      }
      bounds[0][i] = kind == '1' || kind == '3' ? Double.NEGATIVE_INFINITY : in.real();
      bounds[1][i] =
          kind == '4' ? bounds[0][i] : kind >= '2' ? Double.POSITIVE_INFINITY : in.real();
      in.endLine();
    }
    return bounds;
  }

  private void readSuffix() throws NlException {
    int kind = in.integer();
    int count = in.index(in.remaining(), "a count");
    String name = in.word();
    if (SOS_SUFFIXES.contains(name)) {
      throw in.error(
          "the suffix " + name + " states special ordered sets, which are not supported");
    }
    in.endLine();
    int owner = kind & OWNER_BITS;
    double[] target = null;
    if (name.equals("scaling_factor") && owner < scales.length) {
      target = scales[owner];
    } else if (owner == OF_VARIABLES && name.matches("ipopt_z[LU]_in")) {
      target = name.equals("ipopt_zL_in") ? lowerDuals : upperDuals;
    } else {
      notes.add("the suffix " + name + " is not used");
    }
    readValues(count, (kind & REAL_SUFFIX) != 0, target);
  }

  /** Reads lines of an index and a value into the target, or past them if there is none. */
  private void readValues(int count, boolean real, double @Nullable [] target) throws NlException {
    for (int i = 0; i < count; i++) {
      int index = in.index(target == null ? Integer.MAX_VALUE : target.length, "an index");
      double value = real ? in.real() : in.integer();
      if (target != null && !Double.isFinite(value)) {
        throw in.error("a starting multiplier or a scaling factor is " + value);
      } else if (target != null) {
        target[index] = value;
      }
      in.endLine();
    }
  }

  private void requireWhole() throws NlException {
    int absent = Arrays.asList(nonlinear).indexOf(null);
    String missing = "";
    if (absent >= 0) {
      missing =
          absent < header.constraints
              ? "constraint " + absent + " is missing"
              : "an objective is missing";
    } else if (!hasBounds || (ranges.length == 0 && header.constraints > 0)) {
      missing = "the bounds of the " + (hasBounds ? "constraints" : "variables") + " are missing";
    } else if (jacobianEntries != header.jacobianEntries
        || gradientEntries != header.gradientEntries) {
      missing =
          "it has "
              + jacobianEntries
              + " and "
              + gradientEntries
              + " linear terms, where the header claims "
              + header.jacobianEntries
              + " and "
              + header.gradientEntries;
    }
    if (!missing.isEmpty()) {
      throw new NlException(in.name, missing + "; the file is cut off or damaged");
    }
  }

  private Expression function(int index) {
    return Objects.requireNonNull(nonlinear[index])
        .plus(Objects.requireNonNullElse(linear[index], Expression.of(0)));
  }

  private void addFunctions(List<String> names) {
    for (int row = 0; row < header.constraints; row++) {
      Constraint constraint =
          model.subjectTo(
              names.isEmpty() ? "_scon[" + (row + 1) + "]" : names.get(row),
              function(row).between(ranges[0][row], ranges[1][row]));
      if (scales[OF_CONSTRAINTS][row] != 0) {
        constraint.scale(scales[OF_CONSTRAINTS][row]);
      }
    }
    for (int j = 0; j < variables.length; j++) {
      if (scales[OF_VARIABLES][j] != 0) {
        variables[j].scale(scales[OF_VARIABLES][j]);
      }
    }
    if (header.objectives > 0 && scales[OF_OBJECTIVES][0] != 0) {
      model.scaleObjective(scales[OF_OBJECTIVES][0]);
    }
    if (maximizes) {
      model.maximize(function(header.constraints));
    } else if (header.objectives > 0) {
      model.minimize(function(header.constraints));
    }
    if (header.objectives > 1) {
      notes.add("only the first of its " + header.objectives + " objectives is used");
    }
  }
}
