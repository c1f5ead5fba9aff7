package org.cycledg.ipopt;

import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.cycledg.jni.LargeStack;
import org.cycledg.jni.Shim;
import org.jspecify.annotations.Nullable;

/**
 * One solve, from the native session's birth to its death.
 *
 * @param multipliers of the lower bounds, the upper bounds and the constraints; null for a cold
 *     start
 */
record Run(Problem problem, double[] start, double @Nullable [][] multipliers, Options options) {
  private static final List<String> WARM_START_DISTANCES =
      List.of(
          "bound_push", "bound_frac", "slack_bound_push", "slack_bound_frac", "mult_bound_push");

  Result execute() {
    long begin = System.nanoTime();
    try (Shim.Session session =
            new Shim.Session(problem.variableCount(), problem.constraintCount());
        ProblemCallbacks callbacks = new ProblemCallbacks(problem, options, session, begin)) {
      describe(session);
      setOptions(session);
      int code = session.solve(callbacks, callbacks.hasKktSolver(), options.log != null);
      if (callbacks.failure != null) {
        throw LargeStack.rethrow(callbacks.failure);
      }
      Status status = Status.of(code);
      if (status == Status.USER_REQUESTED_STOP && callbacks.timedOut) {
        status = Status.MAXIMUM_WALLTIME_EXCEEDED;
      }
      Timings timings =
          new Timings(
              Duration.ofNanos(System.nanoTime() - begin),
              Duration.ofNanos(callbacks.evaluationNanos),
              Duration.ofNanos(callbacks.kktNanos));
      String message = callbacks.complaint.isEmpty() ? session.errors() : callbacks.complaint;
      message =
          status.isSuccess()
              ? ""
              : message.replaceAll("(?s)Exception of type:.*?Exception message: ", "").strip();
      return new Result(problem, session, status, message, callbacks.iterations(), timings);
    }
  }

  private void describe(Shim.Session session) {
    session.setBounds(problem.xLower, problem.xUpper, problem.gLower, problem.gUpper);
    Sparsity jacobian = problem.jacobianSparsity;
    session.setJacobian(jacobian.size(), jacobian.rows, jacobian.columns);
    Sparsity hessian = problem.hessianSparsity;
    session.setHessian(hessian.size(), hessian.rows, hessian.columns);
    session.setStart(start);
    if (problem.nonlinearVariables != null) {
      session.setNonlinearVariables(problem.nonlinearVariables.length, problem.nonlinearVariables);
    }
    if (problem.scaling != null) {
      session.setScaling(
          problem.scaling.objective(), problem.scaling.variables(), problem.scaling.constraints());
      set(session, "nlp_scaling_method", "user-scaling");
    }
    if (multipliers != null) {
      session.setMultipliers(multipliers[0], multipliers[1], multipliers[2]);
      // Without these, Ipopt pushes the point well inside its bounds, and the warmth is lost.
      set(session, "warm_start_init_point", "yes");
      WARM_START_DISTANCES.forEach(name -> set(session, "warm_start_" + name, "1e-9"));
      set(session, "mu_init", "1e-7");
    }
  }

  /** The caller's overrule those set so far; the last ones overrule the caller's. */
  private void setOptions(Shim.Session session) {
    set(session, "sb", "yes");
    options.values.forEach((name, value) -> set(session, name, value));
    if (problem.hessian == null) {
      set(session, "hessian_approximation", "limited-memory");
    }
    // Left with no variable, Ipopt 3.11 crashes when an evaluation fails.
    if (IntStream.range(0, start.length).allMatch(i -> problem.xLower[i] == problem.xUpper[i])) {
      set(session, "fixed_variable_treatment", "relax_bounds");
    }
  }

  static void set(Shim.Session session, String name, String value) {
    String fault = session.setOption(name, value);
    if (!fault.isEmpty()) {
      throw new IllegalArgumentException(fault);
    }
  }
}
