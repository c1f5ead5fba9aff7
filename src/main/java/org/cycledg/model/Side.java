package org.cycledg.model;

/**
 * The side of the anchors' plane, or line, that the other points are on. The last axis is up,
 * unless the anchors have {@linkplain Anchors#hasDepths depths}.
 */
public enum Side {
  ABOVE,
  BELOW
}
