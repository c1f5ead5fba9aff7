package org.cycledg.ipopt;

import org.cycledg.jni.Shim;
import org.jspecify.annotations.Nullable;

/** The one {@link Iteration} of a solve, refilled for each call of the listener. */
final class CurrentIteration implements Iteration {
  private final Shim.Session session;
  private final int variables;

  /** The thread inside the listener; any other would read native memory that may be freed. */
  volatile @Nullable Thread reader;

  int index;
  boolean restoration;
  double objective;
  double primalInfeasibility;
  double dualInfeasibility;
  double barrier;

  CurrentIteration(Shim.Session session, int variables) {
    this.session = session;
    this.variables = variables;
  }

  @Override
  public int index() {
    return index;
  }

  @Override
  public boolean restoration() {
    return restoration;
  }

  @Override
  public double objective() {
    return objective;
  }

  @Override
  public double primalInfeasibility() {
    return primalInfeasibility;
  }

  @Override
  public double dualInfeasibility() {
    return dualInfeasibility;
  }

  @Override
  public double barrier() {
    return barrier;
  }

  @Override
  public void copyX(double[] x) {
    if (!Thread.currentThread().equals(reader)) {
      throw new IllegalStateException("an iteration can be read only within the listener's call");
    }
    if (x.length != variables) {
      throw new IllegalArgumentException("x has length " + x.length + ", not " + variables);
    }
    session.currentX(x);
  }
}
