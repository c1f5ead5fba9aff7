package org.cycledg.ipopt;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Minimize f(x) subject to {@code xLower <= x <= xUpper} and {@code gLower <= g(x) <= gUpper}.
 *
 * <p>Immutable. Its functions are called on the thread that solves it, so it can be solved on many
 * threads at once if they keep no state. Where f or g is not finite, Ipopt takes a shorter step.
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

  private Problem(Builder builder) {
    if (builder.objective == null || builder.gradient == null) {
      throw new IllegalArgumentException("the problem has no objective");
    }
    if (builder.gLower.length > 0 && builder.jacobian == null) {
      throw new IllegalArgumentException("the problem has constraints but no Jacobian");
    }
    xLower = builder.xLower;
    xUpper = builder.xUpper;
    gLower = builder.gLower;
    gUpper = builder.gUpper;
    objective = builder.objective;
    gradient = builder.gradient;
    constraints = builder.constraints;
    jacobianSparsity = builder.jacobianSparsity;
    jacobian = builder.jacobian == null ? (x, values) -> {} : builder.jacobian;
    hessianSparsity = builder.hessianSparsity;
    hessian = builder.hessian;
    kktSolver = builder.kktSolver;
    jacobianSparsity.requireWithin("Jacobian", constraintCount(), variableCount());
    hessianSparsity.requireWithin("Hessian", variableCount(), variableCount());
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

  /** Collects the parts of a problem. Arrays are copied. */
  public static final class Builder {
    private double[] xLower;
    private double[] xUpper;
    private double[] gLower = {};
    private double[] gUpper = {};
    private @Nullable ToDoubleFunction<double[]> objective;
    private @Nullable VectorFunction gradient;
    private VectorFunction constraints = (x, values) -> {};
    private Sparsity jacobianSparsity = Sparsity.EMPTY;
    private @Nullable VectorFunction jacobian;
    private Sparsity hessianSparsity = Sparsity.EMPTY;
    private @Nullable HessianFunction hessian;
    private @Nullable Supplier<? extends KktSolver> kktSolver;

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

    public Builder objective(ToDoubleFunction<double[]> value, VectorFunction gradient) {
      this.objective = Objects.requireNonNull(value, "value");
      this.gradient = Objects.requireNonNull(gradient, "gradient");
      return this;
    }

    /** An infinite bound is no bound; equal bounds make an equation. */
    public Builder constraints(double[] lower, double[] upper, VectorFunction values) {
      requireBounds("constraint", lower.length, lower, upper);
      gLower = lower.clone();
      gUpper = upper.clone();
      constraints = Objects.requireNonNull(values, "values");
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
