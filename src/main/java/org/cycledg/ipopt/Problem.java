package org.cycledg.ipopt;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Minimize, or maximize, f(x) subject to {@code xLower <= x <= xUpper} and {@code gLower <= g(x) <=
 * gUpper}.
 *
 * <p>Immutable. It can be solved on many threads at once if its functions keep no state. Where f or
 * g is not finite, or throws {@link CannotEvaluateException}, Ipopt takes a shorter step.
 */
public final class Problem {
  final double[] xLower;
  final double[] xUpper;
  final double[] gLower;
  final double[] gUpper;
  final ToDoubleFunction<double[]> objective;
  final VectorFunction gradient;
  final VectorFunction constraints;
  final Sparsity jacobianSparsity;
  final VectorFunction jacobian;
  final Sparsity hessianSparsity;
  final @Nullable HessianFunction hessian;
  final @Nullable Supplier<? extends KktSolver> kktSolver;
  final @Nullable Scaling scaling;
  final int @Nullable [] nonlinearVariables;
  final boolean maximizes;
  final Names names;

  private Problem(Builder builder) {
    if (builder.objective == null) {
      throw new IllegalArgumentException("the problem has no objective");
    }
    xLower = builder.xLower;
    xUpper = builder.xUpper;
    gLower = builder.gLower;
    gUpper = builder.gUpper;
    int n = xLower.length;
    int m = gLower.length;
    scaling = builder.scaling;
    if (scaling != null) {
      scaling.requireFor(n, m, builder.partialScaling);
    }
    ToDoubleFunction<double[]> f = builder.objective;
    objective = f;
    gradient =
        builder.gradient != null
            ? builder.gradient
            : new FiniteDifferences(
                (x, value) -> value[0] = f.applyAsDouble(x), 1, Sparsity.dense(1, n), domain());
    constraints = builder.constraints;
    jacobianSparsity =
        builder.jacobianSparsity != null ? builder.jacobianSparsity : Sparsity.dense(m, n);
    jacobianSparsity.requireWithin("Jacobian", m, n);
    jacobian =
        builder.jacobian != null
            ? builder.jacobian
            : m == 0
                ? (x, values) -> {}
                : new FiniteDifferences(constraints, m, jacobianSparsity, domain());
    hessianSparsity = builder.hessianSparsity;
    hessianSparsity.requireWithin("Hessian", n, n);
    hessian = builder.hessian == null ? null : WholeHessian.of(builder.hessian, hessianSparsity);
    kktSolver = builder.kktSolver;
    nonlinearVariables = builder.nonlinearVariables;
    maximizes = builder.maximizes;
    names = builder.names;
  }

  /** A copy with other bounds and other derivatives. */
  Problem(
      Problem other,
      Bounds variables,
      Bounds rows,
      VectorFunction gradient,
      VectorFunction jacobian,
      Sparsity hessianSparsity,
      @Nullable HessianFunction hessian) {
    xLower = variables.lower();
    xUpper = variables.upper();
    gLower = rows.lower();
    gUpper = rows.upper();
    this.gradient = gradient;
    this.jacobian = jacobian;
    this.hessian = hessian;
    objective = other.objective;
    constraints = other.constraints;
    jacobianSparsity = other.jacobianSparsity;
    this.hessianSparsity = hessianSparsity;
    kktSolver = other.kktSolver;
    scaling = other.scaling;
    nonlinearVariables = other.nonlinearVariables;
    maximizes = other.maximizes;
    names = other.names;
  }

  /** The same problem with other derivatives. */
  Problem with(
      VectorFunction gradient,
      VectorFunction jacobian,
      Sparsity hessianSparsity,
      @Nullable HessianFunction hessian) {
    return new Problem(
        this,
        new Bounds(xLower, xUpper),
        new Bounds(gLower, gUpper),
        gradient,
        jacobian,
        hessianSparsity,
        hessian);
  }

  FiniteDifferences.Domain domain() {
    double[] sizes = new double[xLower.length];
    Arrays.setAll(sizes, i -> scaling == null || scaling.variables()[i] == 0 ? 1 : scaling.size(i));
    return new FiniteDifferences.Domain(xLower, xUpper, sizes, sizes);
  }

  /**
   * A variable's value plus the offset, or minus it if there is more room on that side. It goes at
   * most half of the way to a bound.
   */
  double movedInward(int variable, double value, double offset) {
    double ahead = offset > 0 ? xUpper[variable] - value : value - xLower[variable];
    double behind = offset > 0 ? value - xLower[variable] : xUpper[variable] - value;
    double length = Math.abs(offset);
    return length <= ahead / 2 || ahead >= behind
        ? value + Math.copySign(Math.min(length, ahead / 2), offset)
        : value - Math.copySign(Math.min(length, behind / 2), offset);
  }

  boolean isFixed(int variable) {
    return xLower[variable] == xUpper[variable];
  }

  boolean isEquation(int row) {
    return gLower[row] == gUpper[row];
  }

  int freeCount() {
    int count = 0;
    for (int i = 0; i < xLower.length; i++) {
      count += isFixed(i) ? 0 : 1;
    }
    return count;
  }

  int equationCount() {
    int count = 0;
    for (int row = 0; row < gLower.length; row++) {
      count += isEquation(row) ? 1 : 0;
    }
    return count;
  }

  boolean estimatesJacobian() {
    return jacobian instanceof FiniteDifferences;
  }

  /** The nearest point within the variables' bounds. */
  double[] withinBounds(double[] x) {
    double[] within = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      within[i] = x[i] < xLower[i] ? xLower[i] : x[i] > xUpper[i] ? xUpper[i] : x[i];
    }
    return within;
  }

  /** Begins a problem in this many variables, at first without bounds or constraints. */
  public static Builder builder(int variables) {
    if (variables < 1) {
      throw new IllegalArgumentException("variables is " + variables + " but must be at least 1");
    }
    return new Builder(variables);
  }

  public int variableCount() {
    return xLower.length;
  }

  public int constraintCount() {
    return gLower.length;
  }

  void requirePoint(double[] x) {
    requireFinite("starting value", x, variableCount());
  }

  static void requireFinite(String what, double[] values, int length) {
    if (values.length != length) {
      throw new IllegalArgumentException(
          "expected " + length + " " + what + "s, but got " + values.length);
    }
    for (int i = 0; i < length; i++) {
      if (!Double.isFinite(values[i])) {
        throw new IllegalArgumentException(what + " " + i + " is " + values[i]);
      }
    }
  }

  /** Collects the parts of a problem. Arrays are copied. */
  public static final class Builder {
    private double[] xLower;
    private double[] xUpper;
    private double[] gLower = {};
    private double[] gUpper = {};
    private @Nullable ToDoubleFunction<double[]> objective;
    private @Nullable VectorFunction gradient;
    private VectorFunction constraints = (x, values) -> {};
    private @Nullable Sparsity jacobianSparsity;
    private @Nullable VectorFunction jacobian;
    private Sparsity hessianSparsity = Sparsity.EMPTY;
    private @Nullable HessianFunction hessian;
    private @Nullable Supplier<? extends KktSolver> kktSolver;

    private @Nullable Scaling scaling;
    private boolean partialScaling;
    private int @Nullable [] nonlinearVariables;

    private boolean maximizes;
    private Names names = Names.NONE;

    private Builder(int variables) {
      xLower = new double[variables];
      xUpper = new double[variables];
      Arrays.fill(xLower, Double.NEGATIVE_INFINITY);
      Arrays.fill(xUpper, Double.POSITIVE_INFINITY);
    }

    /** An infinite bound is no bound; equal bounds fix a variable. */
    public Builder bounds(double[] lower, double[] upper) {
      Bounds.require("variable", xLower.length, Objects.requireNonNull(lower, "lower"), upper);
      xLower = lower.clone();
      xUpper = upper.clone();
      return this;
    }

    /**
     * Looks for the objective's maximum. Results keep the objective's own sign; the log shows its
     * negative.
     */
    public Builder maximize() {
      maximizes = true;
      return this;
    }

    /** What messages call each variable and each constraint, by its index. */
    public Builder names(IntFunction<String> variables, IntFunction<String> constraints) {
      names =
          new Names(
              Objects.requireNonNull(variables, "variables"),
              Objects.requireNonNull(constraints, "constraints"),
              names.diagnosis());
      return this;
    }

    /** Asked for the cause when a solve ends on a value or a derivative that is not finite. */
    public Builder diagnosis(Diagnosis diagnosis) {
      names =
          new Names(
              names.variables(),
              names.constraints(),
              Objects.requireNonNull(diagnosis, "diagnosis"));
      return this;
    }

    /**
     * An objective whose gradient is estimated by finite differences, at 2n + 1 evaluations or a
     * few times that.
     */
    public Builder objective(ToDoubleFunction<double[]> value) {
      objective = Objects.requireNonNull(value, "value");
      gradient = null;
      return this;
    }

    public Builder objective(ToDoubleFunction<double[]> value, VectorFunction gradient) {
      this.objective = Objects.requireNonNull(value, "value");
      this.gradient = Objects.requireNonNull(gradient, "gradient");
      return this;
    }

    /**
     * An infinite bound is no bound; equal bounds make an equation. Without a {@link #jacobian}, a
     * dense one is estimated by finite differences.
     */
    public Builder constraints(double[] lower, double[] upper, VectorFunction values) {
      Bounds.require("constraint", Objects.requireNonNull(lower, "lower").length, lower, upper);
      gLower = lower.clone();
      gUpper = upper.clone();
      constraints = Objects.requireNonNull(values, "values");
      return this;
    }

    /** A Jacobian whose entries are estimated by finite differences, several columns at a time. */
    public Builder jacobian(Sparsity sparsity) {
      jacobianSparsity = Objects.requireNonNull(sparsity, "sparsity");
      jacobian = null;
      return this;
    }

    /** A row a constraint, a column a variable. */
    public Builder jacobian(Sparsity sparsity, VectorFunction values) {
      jacobianSparsity = Objects.requireNonNull(sparsity, "sparsity");
      jacobian = Objects.requireNonNull(values, "values");
      return this;
    }

    /**
     * One triangle of the Hessian: an entry off the diagonal stands for its mirror image too. A
     * whole symmetric matrix is understood as well. Without a Hessian, Ipopt approximates it by
     * L-BFGS.
     */
    public Builder hessian(Sparsity sparsity, HessianFunction values) {
      hessianSparsity = Objects.requireNonNull(sparsity, "sparsity");
      hessian = Objects.requireNonNull(values, "values");
      return this;
    }

    /**
     * Factors that bring the objective, each variable and each constraint to about 1, in place of
     * the automatic ones. They also set the steps of finite differences. A negative factor of the
     * objective maximizes it. Results are not scaled.
     */
    public Builder scaling(double objective, double[] variables, double[] constraints) {
      scaling =
          new Scaling(
              objective,
              Objects.requireNonNull(variables, "variables").clone(),
              Objects.requireNonNull(constraints, "constraints").clone());
      partialScaling = false;
      return this;
    }

    /** As {@link #scaling}, but the solve chooses each factor that is given as 0. */
    public Builder partialScaling(double objective, double[] variables, double[] constraints) {
      scaling(objective, variables, constraints);
      partialScaling = true;
      return this;
    }

    /** The only variables that appear nonlinearly. L-BFGS then approximates their Hessian alone. */
    public Builder nonlinearVariables(int... variables) {
      int[] sorted =
          Arrays.stream(Objects.requireNonNull(variables, "variables"))
              .sorted()
              .distinct()
              .toArray();
      for (int variable : sorted) {
        if (variable < 0 || variable >= xLower.length) {
          throw new IllegalArgumentException(
              "the nonlinear variable " + variable + " is not among the " + xLower.length);
        }
      }
      // Ipopt cannot approximate a Hessian of no variables.
      nonlinearVariables = sorted.length == 0 ? null : sorted;
      return this;
    }

    /** Solves the Newton systems in place of MUMPS. Each solve asks for a solver of its own. */
    public Builder kktSolver(Supplier<? extends KktSolver> factory) {
      kktSolver = Objects.requireNonNull(factory, "factory");
      return this;
    }

    /**
     * Returns the problem.
     *
     * @throws IllegalArgumentException if a part is missing, or an index is out of range
     */
    public Problem build() {
      return new Problem(this);
    }
  }
}
