package org.cycledg.ipopt;

import java.util.function.Supplier;
import org.cycledg.jni.Shim;
import org.jspecify.annotations.Nullable;

/**
 * Answers Ipopt's calls during one solve, without allocating. An exception cannot cross native
 * frames intact, so the first is kept, every later call fails, and the solve rethrows it.
 */
final class ProblemCallbacks extends Shim.Callbacks {
  private static final int KKT_FAILED = 4;

  private final Problem problem;
  private final Options options;
  private final Settings settings;
  private final Monitor monitor;
  private final Effort effort;
  private final int firstIteration;
  private final int iterationLimit;
  private final double sense;
  private final CurrentIteration current;
  private final @Nullable KktBridge kkt;
  private final double[] x;
  private final double[] multipliers;
  private final double[] objective = new double[1];
  private final double[] gradient;
  private final double[] constraints;
  private final double[] jacobian;
  private final double[] hessian;

  @Nullable Throwable failure;

  /** Names the last value that was not finite, since the last iteration. */
  private String complaint = "";

  /** Finds the cause of that complaint, which is worth the time only if it ends the run. */
  private Supplier<String> cause = () -> "";

  boolean timedOut;
  boolean redirected;
  boolean evaluated;

  /**
   * @param rescaled whether Ipopt's own figures are in the units of our scaling
   */
  ProblemCallbacks(
      Task task, Problem problem, Shim.Session session, Monitor monitor, boolean rescaled) {
    this.problem = problem;
    settings = task.settings;
    this.monitor = monitor;
    effort = task.effort;
    options = settings.options;
    firstIteration = effort.iteration + 1;
    iterationLimit = settings.iterationLimit();
    sense = task.sense;
    current = new CurrentIteration(session, problem, sense, rescaled);
    // A KKT solver may rely on its problem's own coefficients, so it never sees our scaling.
    kkt =
        problem.kktSolver != null
                && task.problem.hessian != null
                && (!rescaled || problem.scaling != null)
            ? new KktBridge(problem, problem.kktSolver.get())
            : null;
    x = new double[problem.variableCount()];
    gradient = new double[x.length];
    multipliers = new double[problem.constraintCount()];
    constraints = new double[multipliers.length];
    jacobian = new double[problem.jacobianSparsity.size()];
    hessian = new double[problem.hessianSparsity.size()];
    open();
  }

  boolean hasKktSolver() {
    return kkt != null;
  }

  @Override
  public boolean objective(long point, boolean newX, long value) {
    return evaluate(Part.OBJECTIVE, point, newX, 0, objective, value);
  }

  @Override
  public boolean gradient(long point, boolean newX, long values) {
    return evaluate(Part.GRADIENT, point, newX, 0, gradient, values);
  }

  @Override
  public boolean constraints(long point, boolean newX, long values) {
    return evaluate(Part.CONSTRAINTS, point, newX, 0, constraints, values);
  }

  @Override
  public boolean jacobian(long point, boolean newX, long values) {
    return evaluate(Part.JACOBIAN, point, newX, 0, jacobian, values);
  }

  @Override
  public boolean hessian(long point, boolean newX, double factor, long lambda, long values) {
    Shim.copyIn(lambda, multipliers, multipliers.length);
    return evaluate(Part.HESSIAN, point, newX, factor, hessian, values);
  }

  private enum Part {
    OBJECTIVE,
    GRADIENT,
    CONSTRAINTS,
    JACOBIAN,
    HESSIAN
  }

  private boolean evaluate(
      Part part, long point, boolean newX, double objectiveFactor, double[] values, long target) {
    if (failure != null) {
      return false;
    }
    long entered = System.nanoTime();
    try {
      if (newX) {
        Shim.copyIn(point, x, x.length);
      }
      evaluated = true;
      compute(part, objectiveFactor, values);
      int notFinite = Shim.copyOut(values, target, values.length);
      if (notFinite >= 0) {
        clearFixed(part, values);
        notFinite = Shim.copyOut(values, target, values.length);
      }
      if (notFinite >= 0) {
        double value =
            values[notFinite] * (part == Part.OBJECTIVE || part == Part.GRADIENT ? sense : 1);
        return refuse(name(part, notFinite) + " is " + value, diagnosis(part, notFinite));
      } else if (part == Part.GRADIENT) {
        monitor.sawGradient(values);
      } else if (part == Part.JACOBIAN) {
        monitor.sawJacobian(values);
      }
      return true;
    } catch (CannotEvaluateException refusal) {
      return refuse(String.valueOf(refusal.getMessage()), () -> "");
    } catch (Throwable thrown) {
      return fail(thrown);
    } finally {
      effort.evaluationNanos += System.nanoTime() - entered;
    }
  }

  private void compute(Part part, double objectiveFactor, double[] values) {
    switch (part) {
      case OBJECTIVE -> values[0] = sense * problem.objective.applyAsDouble(x);
      case GRADIENT -> {
        problem.gradient.evaluate(x, values);
        negateIfMaximizing(values);
      }
      case CONSTRAINTS -> problem.constraints.evaluate(x, values);
      case JACOBIAN -> problem.jacobian.evaluate(x, values);
      case HESSIAN -> {
        if (problem.hessian != null) {
          problem.hessian.evaluate(x, sense * objectiveFactor, multipliers, values);
        }
      }
    }
  }

  private void negateIfMaximizing(double[] values) {
    for (int i = 0; sense < 0 && i < values.length; i++) {
      values[i] = -values[i];
    }
  }

  /** A derivative by a fixed variable plays no part, so it need not be finite. */
  private void clearFixed(Part part, double[] values) {
    for (int i = 0; i < values.length; i++) {
      boolean fixed =
          switch (part) {
            case OBJECTIVE, CONSTRAINTS -> false;
            case GRADIENT -> problem.isFixed(i);
            case JACOBIAN -> problem.isFixed(problem.jacobianSparsity.column(i));
            case HESSIAN ->
                problem.isFixed(problem.hessianSparsity.row(i))
                    || problem.isFixed(problem.hessianSparsity.column(i));
          };
      values[i] = fixed && !Double.isFinite(values[i]) ? 0 : values[i];
    }
  }

  /**
   * The last value that was not finite since the last iteration, with its cause; or an empty text.
   */
  String complaint() {
    String because = complaint.isEmpty() ? "" : cause.get();
    return because.isEmpty() ? complaint : complaint + ", because " + because;
  }

  private Supplier<String> diagnosis(Part part, int index) {
    double[] at = x.clone();
    Diagnosis diagnosis = problem.names.diagnosis();
    return () ->
        switch (part) {
          case OBJECTIVE -> diagnosis.causeAt(at, Diagnosis.OBJECTIVE, 0);
          case GRADIENT -> diagnosis.causeAt(at, Diagnosis.OBJECTIVE, 1);
          case CONSTRAINTS -> diagnosis.causeAt(at, index, 0);
          case JACOBIAN -> diagnosis.causeAt(at, problem.jacobianSparsity.row(index), 1);
          case HESSIAN -> diagnosis.causeAt(at, Diagnosis.LAGRANGIAN, 2);
        };
  }

  private boolean refuse(String reason, Supplier<String> itsCause) {
    cause = itsCause;
    complaint = reason;
    monitor.sawFailure(x);
    return false;
  }

  private String name(Part part, int index) {
    return switch (part) {
      case OBJECTIVE -> "the objective";
      case GRADIENT -> problem.names.gradientEntry(index);
      case CONSTRAINTS -> problem.names.constraint(index);
      case JACOBIAN -> problem.names.jacobianEntry(problem.jacobianSparsity, index);
      case HESSIAN -> problem.names.hessianEntry(problem.hessianSparsity, index);
    };
  }

  @Override
  public boolean iteration(int index, boolean restoration, int lineSearchTrials, long figures) {
    complaint = "";
    effort.iteration = firstIteration + index;
    current.index = effort.iteration;
    current.restoration = restoration;
    current.lineSearchTrials = lineSearchTrials;
    Shim.copyIn(figures, current.figures, current.figures.length);
    timedOut = effort.seconds() >= settings.timeLimitSeconds;
    if (!restoration) {
      monitor.sawIterate(current.figures);
    }
    current.reader = Thread.currentThread();
    try {
      boolean wanted =
          failure == null
              && options.listener.test(current)
              && !timedOut
              && !Thread.currentThread().isInterrupted();
      redirected = wanted && effort.iteration < iterationLimit && monitor.shouldRestart(index);
      return wanted && !redirected;
    } catch (Throwable thrown) {
      return fail(thrown);
    } finally {
      current.reader = null;
    }
  }

  @Override
  public int factorKkt(long hessian, long diagonal, long jacobian, long constraintDiagonal) {
    if (failure != null || kkt == null) {
      return KKT_FAILED;
    }
    long entered = System.nanoTime();
    try {
      return kkt.factor(hessian, diagonal, jacobian, constraintDiagonal);
    } catch (Throwable thrown) {
      fail(thrown);
      return KKT_FAILED;
    } finally {
      effort.kktNanos += System.nanoTime() - entered;
    }
  }

  @Override
  public boolean solveKkt(long primal, long dual) {
    if (failure != null || kkt == null) {
      return false;
    }
    long entered = System.nanoTime();
    try {
      boolean finite = kkt.solve(primal, dual);
      if (!finite) {
        complaint = "the KKT solver's solution is not finite";
        cause = () -> "";
      }
      return finite;
    } catch (Throwable thrown) {
      return fail(thrown);
    } finally {
      effort.kktNanos += System.nanoTime() - entered;
    }
  }

  @Override
  public void log(String text) {
    try {
      if (failure == null && options.log != null) {
        options.log.accept(text);
      }
    } catch (Throwable thrown) {
      fail(thrown);
    }
  }

  private boolean fail(Throwable thrown) {
    failure = thrown;
    return false;
  }
}
