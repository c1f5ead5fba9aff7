package org.cycledg.solve;

/**
 * What {@link Method#AUTO} minimizes where the distances cannot all be met. Each error is first
 * multiplied by the square root of its edge's weight.
 */
public enum Loss {
  /** The sum of squared errors: the best choice for normal noise. */
  SQUARES,
  /** The sum of absolute errors: the least MDE. */
  ABSOLUTE,
  /** The largest error: the least LDE. */
  MAX,
  /** A Cauchy loss at the scale of the noise, which resists gross errors and names them. */
  ROBUST
}
