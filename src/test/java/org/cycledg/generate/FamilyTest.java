package org.cycledg.generate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.cycledg.graph.DistanceGraph;
import org.cycledg.model.Errors;
import org.cycledg.model.Instance;
import org.cycledg.model.Realization;
import org.cycledg.solve.DistanceGeometry;
import org.cycledg.solve.Fit;
import org.cycledg.testing.Instances;
import org.junit.jupiter.api.Test;

class FamilyTest {
  @Test
  void regularFamiliesAreRegularAndEuclidIsRealizable() {
    for (String name : List.of("flowersnark-7", "hypercube-3")) {
      DistanceGraph graph = Instances.graph(Family.generate(name, 1));
      for (int v = 0; v < graph.vertices; v++) {
        assertEquals(3, graph.degree(v));
      }
    }
    assertEquals(Fit.REALIZED, DistanceGeometry.solve(Family.generate("euclid-40-0.3", 9)).fit());
  }

  @Test
  void badNamesAreRefused() {
    for (String name :
        List.of(
            "cube-3",
            "random-100",
            "random-100-5",
            "hypercube-99",
            "random-2-05",
            "almostreg-9-5",
            "euclid-1e3-05")) {
      assertThrows(IllegalArgumentException.class, () -> Family.generate(name, 1), name);
    }
  }

  @Test
  void rangingMeasuresExactlyThePairsWithinRange() {
    for (int dimension = 1; dimension <= 4; dimension++) {
      Realization points = SensorField.RING.scatter(200, dimension, dimension);
      int within = 0;
      for (int i = 0; i < 200 * 200; i++) {
        within += i / 200 < i % 200 && points.distance(i / 200, i % 200) <= 1.7 ? 1 : 0;
      }

      Instance instance = new Ranging(1.7, 1, 0, 0).measure(points, 1);

      assertEquals(within, instance.edgeCount());
      assertEquals(0, Errors.of(instance, points).lde());
    }
  }
}
