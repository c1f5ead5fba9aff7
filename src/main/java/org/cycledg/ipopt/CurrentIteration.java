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
  int lineSearchTrials;

  /** In the order of native/shim.h. */
  final double[] figures = new double[8];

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
    return figures[0];
  }

  @Override
  public double primalInfeasibility() {
    return figures[1];
  }

  @Override
  public double dualInfeasibility() {
    return figures[2];
  }

  @Override
  public double barrier() {
    return figures[3];
  }

  @Override
  public double stepNorm() {
    return figures[4];
  }

  @Override
  public double regularization() {
    return figures[5];
  }

  @Override
  public double dualStepLength() {
    return figures[6];
  }

  @Override
  public double primalStepLength() {
    return figures[7];
  }

  @Override
  public int lineSearchTrials() {
    return lineSearchTrials;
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
