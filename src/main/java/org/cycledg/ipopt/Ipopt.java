package org.cycledg.ipopt;

import org.cycledg.jni.LargeStack;
import org.cycledg.jni.NativeLibrary;
import org.cycledg.jni.Shim;

/**
 * Runs Ipopt. Any number of threads may solve at once, a callback may solve too, and all native
 * memory is freed before a solve returns. Interrupting the thread stops the solve after the current
 * iteration, and leaves the thread interrupted.
 *
 * <p>Callbacks run on the calling thread, unless less than 512 KiB of its stack is left; a helper
 * thread then runs the solve while the caller waits.
 */
public final class Ipopt {
  private Ipopt() {}

  /** Solves with {@link Options#defaults}. */
  public static Result solve(Problem problem, double[] start) {
    return solve(problem, start, Options.defaults());
  }

  /**
   * Looks for a local optimum. Not finding one is a {@link Status}, not an exception. Whatever a
   * callback throws, but for {@link CannotEvaluateException}, ends the solve and is thrown from
   * here.
   *
   * @throws IllegalArgumentException if the start or an option is not valid
   */
  public static Result solve(Problem problem, double[] start, Options options) {
    double[] x = start.clone();
    problem.requirePoint(x);
    return LargeStack.call(new Run(problem, x, null, options)::execute);
  }

  /**
   * Solves from an earlier result of a problem of the same size, with its multipliers.
   *
   * @throws IllegalArgumentException if the sizes differ, or an option is not valid
   */
  public static Result warmStart(Problem problem, Result earlier, Options options) {
    return warmStart(
        problem,
        earlier.x(),
        earlier.lowerBoundMultipliers(),
        earlier.upperBoundMultipliers(),
        earlier.multipliers(),
        options);
  }

  /**
   * Solves from a point and its multipliers, in the sense of {@link Result}.
   *
   * @throws IllegalArgumentException if a size, a value or an option is not valid
   */
  public static Result warmStart(
      Problem problem,
      double[] start,
      double[] lowerBoundMultipliers,
      double[] upperBoundMultipliers,
      double[] multipliers,
      Options options) {
    double[] x = start.clone();
    double[][] duals = {
      lowerBoundMultipliers.clone(), upperBoundMultipliers.clone(), multipliers.clone()
    };
    problem.requirePoint(x);
    Problem.requireFinite("lower bound multiplier", duals[0], x.length);
    Problem.requireFinite("upper bound multiplier", duals[1], x.length);
    Problem.requireFinite("constraint multiplier", duals[2], problem.constraintCount());
    return LargeStack.call(new Run(problem, x, duals, options)::execute);
  }

  /**
   * Checks an option now, as a solve would later.
   *
   * @throws IllegalArgumentException with the name and the rule, if Ipopt would refuse it
   */
  public static void checkOption(String name, String value) {
    Options checked = Options.defaults().with(name, value);
    LargeStack.call(
        () -> {
          try (Shim.Session session = new Shim.Session(1, 0)) {
            Run.set(session, name, value);
          }
          return checked;
        });
  }

  /** The versions of the native libraries, such as "Ipopt 3.11.9, MUMPS 5.5.1, OpenBLAS 0.3.31". */
  public static String versions() {
    NativeLibrary.load();
    return Shim.versions();
  }
}
