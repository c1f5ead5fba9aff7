package org.cycledg.ipopt;

import java.util.Objects;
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
  private final long begin;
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

  /** Names the last value that was not finite. */
  String complaint = "";

  boolean timedOut;
  long evaluationNanos;
  long kktNanos;

  ProblemCallbacks(Problem problem, Options options, Shim.Session session, long begin) {
    this.begin = begin;
    this.problem = problem;
    this.options = options;
    current = new CurrentIteration(session, problem.variableCount());
    boolean exact =
        problem.hessian != null
            && !"limited-memory".equalsIgnoreCase(options.values.get("hessian_approximation"));
    kkt =
        problem.kktSolver != null && exact ? new KktBridge(problem, problem.kktSolver.get()) : null;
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

  int iterations() {
    return current.index;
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
      switch (part) {
        case OBJECTIVE -> values[0] = problem.objective.applyAsDouble(x);
        case GRADIENT -> problem.gradient.evaluate(x, values);
        case CONSTRAINTS -> problem.constraints.evaluate(x, values);
        case JACOBIAN -> problem.jacobian.evaluate(x, values);
        case HESSIAN ->
            Objects.requireNonNull(problem.hessian)
                .evaluate(x, objectiveFactor, multipliers, values);
      }
      int notFinite = Shim.copyOut(values, target, values.length);
      if (notFinite >= 0) {
        complaint = name(part, notFinite) + " is " + values[notFinite];
      }
      return notFinite < 0;
    } catch (CannotEvaluateException refusal) {
      complaint = String.valueOf(refusal.getMessage());
      return false;
    } catch (Throwable thrown) {
      return fail(thrown);
    } finally {
      evaluationNanos += System.nanoTime() - entered;
    }
  }

  private String name(Part part, int index) {
    return switch (part) {
      case OBJECTIVE -> "the objective";
      case GRADIENT -> "gradient entry " + index;
      case CONSTRAINTS -> "constraint " + index;
      case JACOBIAN -> problem.jacobianSparsity.describe("Jacobian", index);
      case HESSIAN -> problem.hessianSparsity.describe("Hessian", index);
    };
  }

  @Override
  public boolean iteration(int index, boolean restoration, int lineSearchTrials, long figures) {
    current.index = index;
    current.restoration = restoration;
    current.lineSearchTrials = lineSearchTrials;
    Shim.copyIn(figures, current.figures, current.figures.length);
    timedOut = (System.nanoTime() - begin) / 1e9 >= options.timeLimitSeconds;
    current.reader = Thread.currentThread();
    try {
      return failure == null
          && options.listener.test(current)
          && !timedOut
          && !Thread.currentThread().isInterrupted();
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
      kktNanos += System.nanoTime() - entered;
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
      }
      return finite;
    } catch (Throwable thrown) {
      return fail(thrown);
    } finally {
      kktNanos += System.nanoTime() - entered;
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
