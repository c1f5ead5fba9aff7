package org.cycledg.ipopt;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Minimize f(x) subject to {@code xLower <= x <= xUpper} and {@code gLower <= g(x) <= gUpper}.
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
    ToDoubleFunction<double[]> f = builder.objective;
    objective = f;
    gradient =
        builder.gradient != null
            ? builder.gradient
            : new FiniteDifferences(
                (x, value) -> value[0] = f.applyAsDouble(x),
                1,
                Sparsity.dense(1, n),
                xLower,
                xUpper);
    constraints = builder.constraints;
    jacobianSparsity =
        builder.jacobianSparsity != null ? builder.jacobianSparsity : Sparsity.dense(m, n);
    jacobianSparsity.requireWithin("Jacobian", m, n);
    jacobian =
        builder.jacobian != null
            ? builder.jacobian
            : m == 0
                ? (x, values) -> {}
                : new FiniteDifferences(constraints, m, jacobianSparsity, xLower, xUpper);
    hessianSparsity = builder.hessianSparsity;
    hessianSparsity.requireWithin("Hessian", n, n);
    hessian = builder.hessian;
    kktSolver = builder.kktSolver;
    nonlinearVariables = builder.nonlinearVariables;
    scaling = builder.scaling;
    if (scaling != null) {
      scaling.requireFor(n, m);
    }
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
    private int @Nullable [] nonlinearVariables;

    private Builder(int variables) {
      xLower = new double[variables];
      xUpper = new double[variables];
      Arrays.fill(xLower, Double.NEGATIVE_INFINITY);
      Arrays.fill(xUpper, Double.POSITIVE_INFINITY);
    }

    /** An infinite bound is no bound; equal bounds fix a variable. */
    public Builder bounds(double[] lower, double[] upper) {
      requireBounds("variable", xLower.length, lower, upper);
      xLower = lower.clone();
      xUpper = upper.clone();
      return this;
    }

    /** An objective whose gradient is estimated by finite differences, at 2n + 1 evaluations. */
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
      requireBounds("constraint", lower.length, lower, upper);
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
     * One triangle of the Hessian: an entry off the diagonal stands for its mirror image too.
     * Without a Hessian, Ipopt approximates it by L-BFGS.
     */
    public Builder hessian(Sparsity sparsity, HessianFunction values) {
      hessianSparsity = Objects.requireNonNull(sparsity, "sparsity");
      hessian = Objects.requireNonNull(values, "values");
      return this;
    }

    /**
     * Factors that bring the objective, each variable and each constraint to about 1, in place of
     * Ipopt's own guess. A negative factor of the objective maximizes it. Results are not scaled.
     */
    public Builder scaling(double objective, double[] variables, double[] constraints) {
      scaling = new Scaling(objective, variables.clone(), constraints.clone());
      return this;
    }

    /** The only variables that appear nonlinearly. L-BFGS then approximates their Hessian alone. */
    public Builder nonlinearVariables(int... variables) {
      int[] sorted = Arrays.stream(variables).sorted().distinct().toArray();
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

    private static void requireBounds(String what, int count, double[] lower, double[] upper) {
      if (lower.length != count || upper.length != count) {
        throw new IllegalArgumentException(
            count
                + " "
                + what
                + "s have "
                + lower.length
                + " lower and "
                + upper.length
                + " upper bounds");
      }
      for (int i = 0; i < count; i++) {
        if (!(lower[i] <= upper[i])
            || lower[i] == Double.POSITIVE_INFINITY
            || upper[i] == Double.NEGATIVE_INFINITY) {
          throw new IllegalArgumentException(
              what
                  + " "
                  + i
                  + " has the bounds ["
                  + lower[i]
                  + ", "
                  + upper[i]
                  + "], which no number is within");
        }
      }
    }
  }
}
