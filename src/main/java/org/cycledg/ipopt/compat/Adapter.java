package org.cycledg.ipopt.compat;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.cycledg.ipopt.CannotEvaluateException;
import org.cycledg.ipopt.Iteration;
import org.cycledg.ipopt.Options;
import org.cycledg.ipopt.Problem;
import org.cycledg.ipopt.Result;
import org.cycledg.ipopt.Sparsity;
import org.jspecify.annotations.Nullable;

/** Turns the callbacks of an {@link Ipopt} subclass into a {@link Problem}. */
final class Adapter {
  private final Ipopt user;
  private final int n;
  private final int m;
  private final int jacobianEntries;
  private final int hessianEntries;
  private final int firstIndex;
  private final double[] lastX;

  /** As in Ipopt's own class, the arrays for x and the multipliers hold the last solution. */
  private double[][] start;

  /** Lower and upper, of x and then of g. */
  final double[][] bounds;

  private Sparsity jacobianSparsity = Sparsity.dense(0, 0);
  private @Nullable Iteration current;

  Adapter(Ipopt user, int n, int m, int jacobianEntries, int hessianEntries, int firstIndex) {
    this.user = user;
    this.n = n;
    this.m = m;
    this.jacobianEntries = jacobianEntries;
    this.hessianEntries = hessianEntries;
    this.firstIndex = firstIndex;
    lastX = new double[n];
    start = new double[][] {new double[n], new double[n], new double[n], new double[m]};
    bounds = new double[][] {new double[n], new double[n], new double[m], new double[m]};
  }

  /** Null if a callback that describes the problem returns false. */
  @Nullable Result solve(Map<String, String> settings) {
    Arrays.fill(lastX, Double.NaN);
    Options options = Options.stock().withLog(System.out::print).withListener(this::report);
    for (Map.Entry<String, String> setting : settings.entrySet()) {
      options = options.with(setting.getKey(), setting.getValue());
    }
    options = options.withFileRead();
    boolean warm = is(options, "warm_start_init_point", "yes");
    Problem.Builder problem = Problem.builder(n);
    if (!addFunctions(problem)
        || !addCurvature(problem, is(options, "hessian_approximation", "limited-memory"))
        || !user.get_starting_point(
            n, true, start[0], warm, start[1], start[2], m, warm, start[3])) {
      return null;
    }
    if (is(options, "nlp_scaling_method", "user-scaling")) {
      addScaling(problem);
    }
    Result result =
        warm
            ? org.cycledg.ipopt.Ipopt.warmStart(
                problem.build(), start[0], start[1], start[2], start[3], options)
            : org.cycledg.ipopt.Ipopt.solve(problem.build(), start[0], options);
    start =
        new double[][] {
          result.x(),
          result.lowerBoundMultipliers(),
          result.upperBoundMultipliers(),
          result.multipliers()
        };
    for (double[] values : start) {
      Arrays.setAll(values, i -> Double.isFinite(values[i]) ? values[i] : 0);
    }
    return result;
  }

  private static boolean is(Options options, String name, String value) {
    return options.value(name).filter(value::equalsIgnoreCase).isPresent();
  }

  /** The point that was evaluated last, or the start before the first evaluation. */
  double[] lastPoint() {
    return (Double.isNaN(lastX[0]) ? start[0] : lastX).clone();
  }

  private boolean addFunctions(Problem.Builder problem) {
    int[] rows = new int[jacobianEntries];
    int[] columns = new int[jacobianEntries];
    if (!user.get_bounds_info(n, bounds[0], bounds[1], m, bounds[2], bounds[3])
        || (m > 0
            && !user.eval_jac_g(n, start[0], false, m, jacobianEntries, rows, columns, null))) {
      return false;
    }
    double[] value = new double[1];
    problem.bounds(bounds[0], bounds[1]);
    problem.objective(
        x -> {
          require(user.eval_f(n, x, isNew(x), value), "eval_f");
          return value[0];
        },
        (x, gradient) -> require(user.eval_grad_f(n, x, isNew(x), gradient), "eval_grad_f"));
    if (m > 0) {
      problem.constraints(
          bounds[2], bounds[3], (x, g) -> require(user.eval_g(n, x, isNew(x), m, g), "eval_g"));
      jacobianSparsity = Sparsity.of(fromZero(rows), fromZero(columns));
      problem.jacobian(
          jacobianSparsity,
          (x, values) ->
              require(
                  user.eval_jac_g(n, x, isNew(x), m, jacobianEntries, null, null, values),
                  "eval_jac_g"));
    }
    return true;
  }

  private boolean addCurvature(Problem.Builder problem, boolean approximated) {
    if (approximated) {
      int[] variables = new int[Math.max(0, user.get_number_of_nonlinear_variables())];
      if (variables.length > 0
          && !user.get_list_of_nonlinear_variables(variables.length, variables)) {
        return false;
      }
      problem.nonlinearVariables(fromZero(variables));
      return true;
    }
    int[] rows = new int[hessianEntries];
    int[] columns = new int[hessianEntries];
    if (!user.eval_h(
        n, start[0], false, 0, m, start[3], false, hessianEntries, rows, columns, null)) {
      return false;
    }
    problem.hessian(
        lowerTriangle(fromZero(rows), fromZero(columns)),
        (x, factor, lambda, values) ->
            require(
                user.eval_h(
                    n, x, isNew(x), factor, m, lambda, true, hessianEntries, null, null, values),
                "eval_h"));
    return true;
  }

  /** Ipopt's own class ignores what the callback returns. */
  private void addScaling(Problem.Builder problem) {
    double[] objective = {1};
    double[][] factors = {new double[n], new double[m]};
    boolean[] used = new boolean[2];
    user.get_scaling_parameters(objective, n, factors[0], m, factors[1], used);
    for (int i = 0; i < 2; i++) {
      if (!used[i]) {
        Arrays.fill(factors[i], 1);
      }
    }
    problem.scaling(objective[0], factors[0], factors[1]);
  }

  /** Ipopt adds an entry to its mirror image, whatever their values. */
  private static Sparsity lowerTriangle(int[] rows, int[] columns) {
    return Sparsity.of(
        IntStream.range(0, rows.length).map(i -> Math.max(rows[i], columns[i])).toArray(),
        IntStream.range(0, rows.length).map(i -> Math.min(rows[i], columns[i])).toArray());
  }

  private int[] fromZero(int[] indices) {
    return Arrays.stream(indices).map(index -> index - firstIndex).toArray();
  }

  private boolean isNew(double[] x) {
    boolean changed = !Arrays.equals(x, lastX);
    System.arraycopy(x, 0, lastX, 0, changed ? n : 0);
    return changed;
  }

  private static void require(boolean evaluated, String callback) {
    if (!evaluated) {
      throw new CannotEvaluateException(callback + " returned false");
    }
  }

  private boolean report(Iteration it) {
    current = it;
    try {
      return user.intermediate_callback(
          it.restoration() ? Ipopt.RESTORATIONPHASEMODE : Ipopt.REGULARMODE,
          it.index(),
          it.objective(),
          it.primalInfeasibility(),
          it.dualInfeasibility(),
          it.barrier(),
          it.stepNorm(),
          it.regularization(),
          it.dualStepLength(),
          it.primalStepLength(),
          it.lineSearchTrials(),
          0,
          0);
    } finally {
      current = null;
    }
  }

  /** Null outside the intermediate callback. */
  @Nullable Iterate iterate(boolean scaled) {
    return current == null ? null : new Iterate(current, n, m, scaled);
  }

  /** Null if they cannot be evaluated. */
  double @Nullable [] constraints(Iterate at) {
    double[] g = new double[m];
    return m == 0 || user.eval_g(n, at.x, isNew(at.x), m, g) ? g : null;
  }

  /** The objective's gradient plus the Jacobian's rows times their multipliers, or null. */
  double @Nullable [] forces(Iterate at) {
    double[] forces = new double[n];
    double[] entries = new double[jacobianEntries];
    if (!user.eval_grad_f(n, at.x, isNew(at.x), forces)
        || (m > 0 && !user.eval_jac_g(n, at.x, false, m, jacobianEntries, null, null, entries))) {
      return null;
    }
    for (int i = 0; i < jacobianSparsity.size(); i++) {
      forces[jacobianSparsity.column(i)] += at.multipliers[jacobianSparsity.row(i)] * entries[i];
    }
    return forces;
  }
}
