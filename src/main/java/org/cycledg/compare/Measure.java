package org.cycledg.compare;

/** A figure of one start, of which less is better. */
public enum Measure {
  /** The mean distance error, in the instance's unit. */
  MDE,
  /** The largest distance error. */
  LDE,
  /** The CPU time, with the set-up and the recovery of the points. */
  SECONDS
}
