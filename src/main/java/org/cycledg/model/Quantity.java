package org.cycledg.model;

/** What a reading is a quantity of. It decides whether a change of unit converts the reading. */
public enum Quantity {
  /** A value in the coordinates' unit, which for clocks is a time. It is converted with them. */
  LENGTH,
  /** An angle in radians. It is never converted. */
  ANGLE
}
