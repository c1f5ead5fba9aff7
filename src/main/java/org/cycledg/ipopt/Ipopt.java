package org.cycledg.ipopt;

import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import org.cycledg.jni.LargeStack;
import org.cycledg.jni.NativeLibrary;
import org.cycledg.jni.Shim;
import org.jspecify.annotations.Nullable;

/**
 * Runs Ipopt. Any number of threads may solve at once, a callback may solve too, and all native
 * memory is freed before a solve returns. Interrupting the thread stops the solve after the current
 * iteration, and leaves the thread interrupted.
 *
 * <p>Callbacks run on the calling thread, unless it is virtual or has less than 512 KiB of stack
 * left; a helper thread then runs the solve while the caller waits.
 */
public final class Ipopt {
  /** Ipopt's options know these values, but they need libraries that we may not ship. */
  private static final String NOT_BUNDLED =
      "linear_solver=(ma\\d+|pardiso|wsmp)|linear_system_scaling=mc19|nlp_scaling_method=equilibration-based|dependency_detector=(ma28|wsmp)";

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
    return run(problem, start, null, null, options);
  }

  private static Result run(
      Problem problem,
      double[] start,
      @Nullable Multipliers multipliers,
      @Nullable TypicalSizes known,
      Options options) {
    double[] x = Objects.requireNonNull(start, "start").clone();
    Objects.requireNonNull(problem, "problem").requirePoint(x);
    if (multipliers != null) {
      Problem.requireFinite("lower bound multiplier", multipliers.lower(), x.length);
      Problem.requireFinite("upper bound multiplier", multipliers.upper(), x.length);
      Problem.requireFinite(
          "constraint multiplier", multipliers.constraints(), problem.constraintCount());
    }
    Objects.requireNonNull(options, "options");
    return LargeStack.call(() -> new Run(problem, x, multipliers, known, options).execute());
  }

  /**
   * Solves from an earlier result of a problem of the same size, with its multipliers. After a
   * result that does not {@linkplain Result#suitsWarmStart suit}, it starts cold where that solve
   * began.
   *
   * @throws IllegalArgumentException if the sizes differ, or an option is not valid
   */
  public static Result warmStart(Problem problem, Result earlier, Options options) {
    Objects.requireNonNull(earlier, "earlier");
    if (!earlier.suitsWarmStart() && !Objects.requireNonNull(options, "options").stock) {
      return solve(problem, earlier.start, options);
    }
    Multipliers multipliers =
        new Multipliers(
            finite(earlier.lowerBoundMultipliers()),
            finite(earlier.upperBoundMultipliers()),
            earlier.multipliers());
    return run(problem, earlier.x(), multipliers, earlier.sizes, options);
  }

  /** A fixed variable's multiplier may be infinite. */
  private static double[] finite(double[] multipliers) {
    return Arrays.stream(multipliers).map(value -> Double.isFinite(value) ? value : 0).toArray();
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
    Multipliers all =
        new Multipliers(
            Objects.requireNonNull(lowerBoundMultipliers, "lowerBoundMultipliers").clone(),
            Objects.requireNonNull(upperBoundMultipliers, "upperBoundMultipliers").clone(),
            Objects.requireNonNull(multipliers, "multipliers").clone());
    return run(problem, start, all, null, options);
  }

  /**
   * Checks an option now, as a solve would later.
   *
   * @throws IllegalArgumentException with the name and the rule, if Ipopt would refuse it
   */
  public static void checkOption(String name, String value) {
    Settings settings = new Settings(Options.defaults().with(name, value));
    LargeStack.call(
        () -> {
          NativeRun.check(settings);
          return settings;
        });
    if ((name + "=" + value).toLowerCase(Locale.ROOT).matches(NOT_BUNDLED)
        && !versions().contains("installed")) {
      throw new IllegalArgumentException(
          "Ipopt option "
              + name
              + " is '"
              + value
              + "', which the bundled Ipopt lacks; it has MUMPS alone");
    }
  }

  /** The versions of the native libraries, such as "Ipopt 3.11.9, MUMPS 5.5.1, OpenBLAS 0.3.31". */
  public static String versions() {
    NativeLibrary.load();
    return Shim.versions();
  }
}
