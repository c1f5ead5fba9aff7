package org.cycledg.solve;

/** How Ipopt's Newton systems are solved. Both ways give the same steps, up to rounding. */
public enum Kkt {
  /** Reduced to a positive definite system in the coordinates alone: many times faster. */
  CONDENSED,
  /** By MUMPS, as in stock Ipopt. */
  FULL
}
