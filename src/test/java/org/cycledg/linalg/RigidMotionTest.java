package org.cycledg.linalg;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.api.Test;

class RigidMotionTest {
  /** A Householder reflection, then a shift. */
  private static double[] mirrored(double[] points, double[] normal) {
    int dimension = normal.length;
    double[] moved = new double[points.length];
    for (int i = 0; i < points.length; i++) {
      double along = 0;
      for (int k = 0; k < dimension; k++) {
        along += normal[k] * points[i - i % dimension + k];
      }
      moved[i] = points[i] - 2 * along * normal[i % dimension] / Vectors.dot(normal, normal) + 7;
    }
    return moved;
  }

  @Test
  void undoesRotationsAndReflectionsEvenOfFlatPoints() {
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed);
      int dimension = 1 + seed % 5;
      double[] points = random.doubles((long) dimension * (1 + random.nextInt(8))).toArray();
      double[] moved = points;
      for (int i = 0; i <= seed % 3; i++) {
        moved = mirrored(moved, random.doubles(dimension, -1, 1).toArray());
      }

      assertEquals(0, RigidMotion.rmsd(points, moved, dimension), 1e-10);
    }
  }

  @Test
  void doesNotScale() {
    assertEquals(
        1, RigidMotion.rmsd(new double[] {0, 0, 2, 0}, new double[] {5, 1, 5, 5}, 2), 1e-12);
  }
}
