package org.cycledg.jni;

import org.bytedeco.javacpp.annotation.Cast;
import org.bytedeco.javacpp.annotation.Const;
import org.bytedeco.javacpp.annotation.CriticalRegion;
import org.bytedeco.javacpp.annotation.Namespace;
import org.bytedeco.javacpp.annotation.NoException;
import org.bytedeco.javacpp.annotation.NoOffset;
import org.bytedeco.javacpp.annotation.Platform;
import org.bytedeco.javacpp.annotation.StdString;
import org.bytedeco.javacpp.annotation.Virtual;

/**
 * The mirror of {@code native/shim.h}, which documents each member. Nothing here checks its
 * arguments. Call {@link NativeLibrary#load} first.
 */
@Platform(include = "shim.h")
@Namespace("cycledg")
public final class Shim {
  private Shim() {}

  /** What Ipopt calls. Native code holds it weakly, so keep it reachable until it is closed. */
  public static class Callbacks extends OwnedPointer {
    protected Callbacks() {}

    /** A subclass calls this last in its constructor, so that a failure before it leaks nothing. */
    protected final void open() {
      allocate();
    }

    private native void allocate();

    @Virtual(true)
    public native @Cast("bool") boolean objective(long x, @Cast("bool") boolean newX, long value);

    @Virtual(true)
    public native @Cast("bool") boolean gradient(long x, @Cast("bool") boolean newX, long values);

    @Virtual(true)
    public native @Cast("bool") boolean constraints(
        long x, @Cast("bool") boolean newX, long values);

    @Virtual(true)
    public native @Cast("bool") boolean jacobian(long x, @Cast("bool") boolean newX, long values);

    @Virtual(true)
    public native @Cast("bool") boolean hessian(
        long x, @Cast("bool") boolean newX, double objectiveFactor, long multipliers, long values);

    @Virtual(true)
    public native @Cast("bool") boolean iteration(
        int index, @Cast("bool") boolean restoration, int lineSearchTrials, long figures);

    @Virtual(true)
    public native int factorKkt(
        long hessian, long diagonal, long jacobian, long constraintDiagonal);

    @Virtual(true)
    public native @Cast("bool") boolean solveKkt(long primal, long dual);

    @Virtual(true)
    public native void log(@Const @StdString String text);
  }

  /** One run of Ipopt, confined to one thread. */
  @NoOffset
  public static final class Session extends OwnedPointer {
    public Session(int variables, int constraints) {
      allocate(variables, constraints);
    }

    private native void allocate(int variables, int constraints);

    public native void setBounds(
        @Const double[] xLower,
        @Const double[] xUpper,
        @Const double[] gLower,
        @Const double[] gUpper);

    public native void setJacobian(int entries, @Const int[] rows, @Const int[] columns);

    public native void setHessian(int entries, @Const int[] rows, @Const int[] columns);

    public native void setStart(@Const double[] x);

    public native void setMultipliers(
        @Const double[] lower, @Const double[] upper, @Const double[] multipliers);

    public native void setScaling(double objective, @Const double[] x, @Const double[] g);

    public native void setNonlinearVariables(int count, @Const int[] variables);

    public native @StdString String setOption(@StdString String name, @StdString String value);

    public native int solve(
        Callbacks callbacks, @Cast("bool") boolean customKkt, @Cast("bool") boolean log);

    public native void currentX(double[] x);

    public native void currentMultipliers(double[] lower, double[] upper, double[] multipliers);

    public native double currentScaling(double[] x, double[] g);

    public native void currentStep(double[] step);

    public native double solution(
        double[] x,
        double[] lowerMultipliers,
        double[] upperMultipliers,
        double[] g,
        double[] multipliers);

    public native @StdString String errors();
  }

  /** A sparse symmetric indefinite factorization, confined to one thread. */
  @NoOffset
  public static final class SymmetricSolver extends OwnedPointer {
    public SymmetricSolver(int order, int[] rows, int[] columns) {
      allocate(order, rows.length, rows, columns);
    }

    private native void allocate(int order, int entries, @Const int[] rows, @Const int[] columns);

    public native void setValues(@Const double[] values);

    public native int solve(double[] vector);
  }

  public static native @StdString String versions();

  @NoException
  static native long remainingStack();

  static native @StdString String initialize(@StdString String folder);

  @CriticalRegion
  @NoException
  public static native void copyIn(long source, double[] target, int length);

  @CriticalRegion
  @NoException
  public static native int copyOut(@Const double[] source, long target, int length);

  @CriticalRegion
  @NoException
  public static native @Cast("bool") boolean factorFront(
      double[] panel, int order, int pivots, double[] update, int updateOffset);
}
