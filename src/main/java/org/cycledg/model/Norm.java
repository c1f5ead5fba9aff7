package org.cycledg.model;

/** How the distance between two points is measured. */
public enum Norm {
  /** The sum of the coordinates' differences. */
  L1,
  /** Euclid's. */
  L2,
  /** The largest of the coordinates' differences. */
  LINF
}
