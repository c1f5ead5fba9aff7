package org.cycledg.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Random;
import org.cycledg.model.Instance;
import org.cycledg.model.Norm;
import org.cycledg.model.Realization;
import org.cycledg.testing.Instances;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NormsTest {
  private static double length(Realization points, int u, int v, Norm norm) {
    double length = 0;
    for (int k = 0; k < points.dimension(); k++) {
      double gap = Math.abs(points.coordinate(u, k) - points.coordinate(v, k));
      length = norm == Norm.L1 ? length + gap : Math.max(length, gap);
    }
    return length;
  }

  /** A cycle through n random points, and n random chords. */
  static Instance instance(Norm norm, int dimension, int n, long seed) {
    Random random = new Random(seed * 7919);
    Realization points = Instances.points(n, dimension, random.nextLong());
    Instance.Builder builder = Instance.builder(dimension);
    for (int i = 0; builder.build().edgeCount() < 2 * n; i++) {
      int u = i < n ? i : random.nextInt(n);
      int v = i < n ? (i + 1) % n : random.nextInt(n);
      builder.distance("v" + u, "v" + v, length(points, u, v, norm));
    }
    return builder.build().withNorm(norm);
  }

  @ParameterizedTest
  @CsvSource({"L1, 2", "L1, 3", "LINF, 2", "LINF, 3"})
  void randomPointsAreRealizedInTheirOwnNormWithin50Starts(Norm norm, int dimension) {
    for (int n = 12; n <= 20; n += 4) {
      Instance instance = instance(norm, dimension, n, n);

      Realization found =
          DistanceGeometry.solve(
                  instance, SolveOptions.defaults().withMethod(Method.CYCLE).withStarts(50))
              .realization();

      for (int e = 0; e < instance.edgeCount(); e++) {
        assertEquals(
            instance.lower(e), length(found, instance.tail(e), instance.head(e), norm), 1e-4);
      }
    }
  }

  @Test
  void theOtherMethodsRefuseThem() {
    assertThrows(
        IllegalArgumentException.class, () -> DistanceGeometry.solve(instance(Norm.L1, 2, 12, 1)));
  }
}
