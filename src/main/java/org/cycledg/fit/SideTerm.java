package org.cycledg.fit;

import java.util.Arrays;
import org.cycledg.linalg.Hyperplane;

/**
 * Keeps vertices on one side of a plane.
 *
 * @param sign 1 for above, -1 for below
 * @param vertices ascending
 */
public record SideTerm(Hyperplane plane, int sign, int[] vertices) implements Term {
  /** In mean weights: a point gives way by a ten-thousandth of its errors. */
  private static final double WEIGHT = 1e4;

  /** In mean distances: how far a start lies off the plane, where a descent has no slope. */
  private static final double OFF_THE_PLANE = 0.05;

  @Override
  public int size() {
    return vertices.length;
  }

  @Override
  public double weight(int i) {
    return WEIGHT;
  }

  @Override
  public boolean isMeasurement() {
    return false;
  }

  /** How far a vertex is on the right side; negative on the wrong one. */
  public double clearance(double[] x, int vertex) {
    return sign * plane.height(x, vertex);
  }

  @Override
  public double linearize(int i, double[] x, Row row) {
    int at = row.append(vertices[i]);
    for (int k = 0; k < plane.normal().length; k++) {
      row.derivatives[at + k] = sign * plane.normal()[k];
    }
    return row.excess(clearance(x, vertices[i]), 0, Double.POSITIVE_INFINITY);
  }

  /** Reflects those of these blocks that it holds onto the right side, and clear of the plane. */
  public void mirrorOnto(double[] x, int[] blocks) {
    for (int v : blocks) {
      if (Arrays.binarySearch(vertices, v) >= 0) {
        double clearance = clearance(x, v);
        double rise = sign * (Math.max(OFF_THE_PLANE, Math.abs(clearance)) - clearance);
        int last = plane.normal().length - 1;
        // Only along the last axis, since the others may be fixed.
        x[v * (last + 1) + last] += rise / plane.normal()[last];
      }
    }
  }
}
