package org.cycledg.ipopt;

import java.util.Arrays;
import java.util.List;
import org.cycledg.jni.LargeStack;
import org.cycledg.jni.Shim;

/** One run of Ipopt, from the native session's birth to its death. Ipopt always minimizes here. */
final class NativeRun {
  /** Under our scaling, these take the place of Ipopt's tol and bound_relax_factor of 1e-8. */
  private static final double SCALED_TOLERANCE = 1e-9;

  private static final double SCALED_RELAXATION = 1e-10;

  /** Each further refinement multiplies the tolerance by this, down to the least. */
  private static final double TIGHTENING = 0.03;

  private static final double LEAST_TOLERANCE = 1e-14;

  /**
   * A refinement may ask for more than rounding allows, so it ends after fewer acceptable steps.
   */
  private static final int ACCEPTABLE_ITERATIONS = 5;

  /** Ipopt applies these to unscaled values, whose units mean nothing under our scaling. */
  private static final List<String> ABSOLUTE_TOLERANCES =
      List.of("dual_inf_tol", "constr_viol_tol", "compl_inf_tol");

  private final Task task;
  private final Problem problem;
  private final Settings settings;
  private final Attempt attempt;

  /** The factors of this run, which are all 1 if it has none. */
  private final Scaling scaling;

  /** Whether our scaling governs the tolerances and the bounds, in place of Ipopt's defaults. */
  private final boolean rescaled;

  NativeRun(Task task, Attempt attempt) {
    this.task = task;
    this.attempt = attempt;
    settings = task.settings;
    Scaling own = attempt.scaling();
    rescaled = own != null && !settings.options.stock;
    scaling =
        own != null
            ? own
            : Scaling.uniform(task.problem.variableCount(), task.problem.constraintCount(), 1);
    Problem differenced = attempt.refinements() > 0 ? task.careful : task.problem;
    problem =
        attempt.curvature() == Attempt.Curvature.ESTIMATED
            ? withEstimatedHessian(differenced)
            : differenced;
  }

  private Problem withEstimatedHessian(Problem base) {
    return base.with(
        base.gradient,
        base.jacobian,
        Sparsity.lowerTriangle(base.variableCount()),
        new EstimatedHessian(task.problem, task.typical));
  }

  Ending execute() {
    Monitor monitor = new Monitor(task, attempt);
    try (Shim.Session session =
            new Shim.Session(problem.variableCount(), problem.constraintCount());
        ProblemCallbacks callbacks =
            new ProblemCallbacks(task, problem, session, monitor, rescaled)) {
      describe(session);
      setOptions(session);
      int code = session.solve(callbacks, callbacks.hasKktSolver(), settings.options.log != null);
      if (callbacks.failure != null) {
        throw LargeStack.rethrow(callbacks.failure);
      }
      Status status = Status.of(code);
      if (status == Status.USER_REQUESTED_STOP && callbacks.timedOut) {
        status = Status.MAXIMUM_WALLTIME_EXCEEDED;
      }
      String message = status.isSuccess() ? "" : callbacks.complaint();
      if (message.isEmpty() && !status.isSuccess()) {
        message =
            session.errors().replaceAll("(?s)Exception of type:.*?Exception message: ", "").strip();
      }
      Accuracy accuracy = returnedPoint(session, status, callbacks.evaluated, monitor);
      return monitor.conclude(
          new Ending(status, message, attempt, accuracy, null), callbacks.redirected);
    }
  }

  private Accuracy returnedPoint(
      Shim.Session session, Status status, boolean evaluated, Monitor monitor) {
    double[] x = new double[problem.variableCount()];
    Multipliers multipliers = Multipliers.zero(problem);
    session.solution(
        x,
        multipliers.lower(),
        multipliers.upper(),
        new double[problem.constraintCount()],
        multipliers.constraints());
    if (evaluated && !settings.is("honor_original_bounds", "no")) {
      x = problem.withinBounds(x);
    }
    boolean evaluable = evaluated || Arrays.equals(x, problem.withinBounds(x));
    double tolerance = settings.number("tol", 0);
    if (status == Status.SOLVED_TO_ACCEPTABLE_LEVEL) {
      tolerance = Math.max(tolerance, settings.number("acceptable_tol", 0));
    }
    // Estimating the Hessian once costs about as many gradients as that many iterations did.
    boolean estimate =
        problem.hessian == null
            && status.isSuccess()
            && task.effort.iteration >= x.length
            && task.withSecondDerivatives(attempt).curvature() == Attempt.Curvature.ESTIMATED;
    boolean estimated = estimate || attempt.curvature() == Attempt.Curvature.ESTIMATED;
    return new Accuracy(
        task,
        new Evaluation(
            estimated ? withEstimatedHessian(task.careful) : task.careful,
            task.sense,
            x,
            evaluable),
        multipliers.times(task.sense),
        tolerance,
        estimate ? Double.NaN : monitor.lastNewtonGain());
  }

  private void describe(Shim.Session session) {
    setBounds(session);
    Sparsity jacobian = problem.jacobianSparsity;
    session.setJacobian(jacobian.size(), jacobian.rows, jacobian.columns);
    Sparsity hessian = problem.hessianSparsity;
    session.setHessian(hessian.size(), hessian.rows, hessian.columns);
    session.setStart(attempt.start());
    if (problem.nonlinearVariables != null) {
      session.setNonlinearVariables(problem.nonlinearVariables.length, problem.nonlinearVariables);
    }
    if (attempt.scaling() != null) {
      session.setScaling(scaling.objective(), scaling.variables(), scaling.constraints());
      set(session, "nlp_scaling_method", "user-scaling");
    }
    Multipliers multipliers = attempt.multipliers();
    if (multipliers != null) {
      startWarm(session, multipliers);
    }
  }

  private void setBounds(Shim.Session session) {
    double relaxation = rescaled ? relaxation() : 0;
    Bounds variables = new Bounds(problem.xLower, problem.xUpper);
    Bounds rows = new Bounds(problem.gLower, problem.gUpper);
    if (!settings.options.stock) {
      Evaluation start =
          new Evaluation(problem, task.sense, problem.withinBounds(attempt.start()), true);
      variables = variables.relaxed(relaxation, scaling.variables(), j -> start.x[j]);
      rows = rows.relaxed(relaxation, scaling.constraints(), i -> start.constraints()[i]);
      set(session, "nlp_lower_bound_inf", -Double.MAX_VALUE);
      set(session, "nlp_upper_bound_inf", Double.MAX_VALUE);
    }
    for (int row : attempt.dropped()) {
      rows.lower()[row] = Double.NEGATIVE_INFINITY;
      rows.upper()[row] = Double.POSITIVE_INFINITY;
    }
    for (int row : attempt.widened()) {
      double size = Math.max(Math.abs(problem.gLower[row]), 1 / task.typical.constraints()[row]);
      rows.lower()[row] -= SCALED_RELAXATION * size;
      rows.upper()[row] += SCALED_RELAXATION * size;
    }
    session.setBounds(variables.lower(), variables.upper(), rows.lower(), rows.upper());
  }

  private double relaxation() {
    boolean exact = attempt.exactBounds() || attempt.refinements() > 0;
    double relaxation = settings.number("bound_relax_factor", exact ? 0 : SCALED_RELAXATION);
    return relaxation > 0 ? relaxation : 0;
  }

  private void startWarm(Shim.Session session, Multipliers given) {
    Multipliers own = given.times(task.sense);
    for (int j = 0; j < problem.variableCount(); j++) {
      // Ipopt multiplies these by the scale where it should divide.
      own.lower()[j] *= scaling.size(j) * scaling.size(j);
      own.upper()[j] *= scaling.size(j) * scaling.size(j);
    }
    session.setMultipliers(own.lower(), own.upper(), own.constraints());
    set(session, "warm_start_init_point", "yes");
    if (!settings.options.stock) {
      WarmStart.options(task, attempt, given, scaling)
          .forEach((name, value) -> set(session, name, value));
    }
  }

  /** The caller's overrule those set so far; the last ones overrule the caller's. */
  private void setOptions(Shim.Session session) {
    set(session, "sb", "yes");
    // The default of Ipopt 3.11, but not of an installed 3.14.
    set(session, "honor_original_bounds", "yes");
    if (rescaled) {
      setTolerances(session);
    }
    if (attempt.exactBounds()) {
      set(session, "bound_relax_factor", 0);
    }
    if (attempt.adaptive()) {
      set(session, "mu_strategy", "adaptive");
    }
    settings.values.forEach((name, value) -> set(session, name, value));
    if (rescaled) {
      set(session, "bound_relax_factor", 0);
    }
    if (attempt.multipliers() == null && !settings.options.stock) {
      set(session, "warm_start_init_point", "no");
    }
    if (problem.hessian == null && attempt.curvature() != Attempt.Curvature.NONE) {
      set(session, "hessian_approximation", "limited-memory");
    }
    if (task.effort.iteration >= 0) {
      set(session, "max_iter", settings.iterationLimit() - task.effort.iteration - 1);
      if (settings.has("max_cpu_time")) {
        // The wall time so far is at least this thread's CPU time.
        double left = settings.number("max_cpu_time", 0) - task.effort.seconds();
        set(session, "max_cpu_time", Math.max(Double.MIN_NORMAL, left));
      }
    }
  }

  private void setTolerances(Shim.Session session) {
    for (String name : ABSOLUTE_TOLERANCES) {
      set(session, name, 1e300);
      set(session, "acceptable_" + name, 1e300);
    }
    int further = Math.max(0, attempt.refinements() - 1);
    set(
        session,
        "tol",
        Math.max(LEAST_TOLERANCE, SCALED_TOLERANCE * Math.pow(TIGHTENING, further)));
    if (attempt.refinements() > 0) {
      set(session, "acceptable_iter", ACCEPTABLE_ITERATIONS);
      // By default Ipopt shifts a bound that it comes too near to by 2e-12 of its magnitude.
      set(session, "slack_move", 4 * Math.ulp(1.0));
      if (attempt.complementarity() > 0) {
        set(session, "compl_inf_tol", attempt.complementarity());
      }
    }
  }

  /** Refuses what a run would refuse. */
  static void check(Settings settings) {
    try (Shim.Session session = new Shim.Session(1, 0)) {
      settings.values.forEach((name, value) -> set(session, name, value));
    }
  }

  private static void set(Shim.Session session, String name, double value) {
    set(session, name, Double.toString(value));
  }

  private static void set(Shim.Session session, String name, String value) {
    String fault = session.setOption(name, value);
    if (!fault.isEmpty()) {
      throw new IllegalArgumentException(fault);
    }
  }
}
