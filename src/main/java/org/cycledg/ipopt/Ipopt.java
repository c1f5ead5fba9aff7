package org.cycledg.ipopt;

import java.time.Duration;
import java.util.Map;
import org.cycledg.jni.NativeLibrary;
import org.cycledg.jni.Shim;

/**
 * Runs Ipopt. Any number of threads may solve at once, and all native memory is freed before a
 * solve returns. Interrupting the thread stops the solve after the current iteration.
 */
public final class Ipopt {
  private Ipopt() {}

  /** Solves with {@link Options#defaults}. */
  public static Result solve(Problem problem, double[] start) {
    return solve(problem, start, Options.defaults());
  }

  /**
   * Looks for a local optimum. Not finding one is a {@link Status}, not an exception. Whatever a
   * callback throws ends the solve, and is thrown from here.
   *
   * @throws IllegalArgumentException if the start or an option is not valid
   */
  public static Result solve(Problem problem, double[] start, Options options) {
    long begin = System.nanoTime();
    requireStart(problem, start);
    NativeLibrary.load();
    try (Shim.Session session =
            new Shim.Session(problem.variableCount(), problem.constraintCount());
        ProblemCallbacks callbacks = new ProblemCallbacks(problem, options, session)) {
      describe(session, problem, options);
      session.setStart(start);
      int code = session.solve(callbacks, problem.kktSolver != null, options.log != null);
      if (callbacks.failure != null) {
        Ipopt.<RuntimeException>rethrow(callbacks.failure);
      }
      Status status = Status.of(code);
      Timings timings =
          new Timings(
              Duration.ofNanos(System.nanoTime() - begin),
              Duration.ofNanos(callbacks.evaluationNanos),
              Duration.ofNanos(callbacks.kktNanos));
      String message = callbacks.complaint.isEmpty() ? session.errors() : callbacks.complaint;
      message = status.isSuccess() ? "" : message.strip();
      return new Result(problem, session, status, message, callbacks.iterations(), timings);
    }
  }

  /** The versions of the native libraries, such as "Ipopt 3.11.9, MUMPS 5.5.1, OpenBLAS 0.3.31". */
  public static String versions() {
    NativeLibrary.load();
    String blas = Shim.blasVersion().replaceFirst("^(\\S+ \\S+).*", "$1");
    return "Ipopt " + Shim.ipoptVersion() + ", MUMPS " + Shim.mumpsVersion() + ", " + blas;
  }

  private static void describe(Shim.Session session, Problem problem, Options options) {
    session.setBounds(problem.xLower, problem.xUpper, problem.gLower, problem.gUpper);
    Sparsity jacobian = problem.jacobianSparsity;
    session.setJacobian(jacobian.size(), jacobian.rows, jacobian.columns);
    Sparsity hessian = problem.hessianSparsity;
    session.setHessian(hessian.size(), hessian.rows, hessian.columns);
    set(session, "sb", "yes");
    for (Map.Entry<String, String> option : options.values.entrySet()) {
      set(session, option.getKey(), option.getValue());
    }
    if (problem.hessian == null) {
      set(session, "hessian_approximation", "limited-memory");
    }
    // Left with no variable, Ipopt 3.11 crashes when an evaluation fails.
    if (allFixed(problem)) {
      set(session, "fixed_variable_treatment", "relax_bounds");
    }
  }

  private static boolean allFixed(Problem problem) {
    for (int i = 0; i < problem.variableCount(); i++) {
      if (problem.xLower[i] < problem.xUpper[i]) {
        return false;
      }
    }
    return true;
  }

  private static void set(Shim.Session session, String name, String value) {
    String fault = session.setOption(name, value);
    if (!fault.isEmpty()) {
      throw new IllegalArgumentException(fault);
    }
  }

  private static void requireStart(Problem problem, double[] start) {
    if (start.length != problem.variableCount()) {
      throw new IllegalArgumentException(
          "the start has "
              + start.length
              + " values for "
              + problem.variableCount()
              + " variables");
    }
    for (int i = 0; i < start.length; i++) {
      if (!Double.isFinite(start[i])) {
        throw new IllegalArgumentException("variable " + i + " starts at " + start[i]);
      }
    }
  }

  @SuppressWarnings("unchecked")
  private static <T extends Throwable> void rethrow(Throwable thrown) throws T {
    throw (T) thrown;
  }
}
