package org.cycledg.linalg;

/** Lets a long computation be abandoned. It is passed between steps of some milliseconds. */
public interface Checkpoint {
  /** Never stops a computation. */
  Checkpoint NONE = new Checkpoint() {};

  /** Throws {@link CancellationException} if the computation should not go on. */
  default void pass() {}
}
