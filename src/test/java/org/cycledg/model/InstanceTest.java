package org.cycledg.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class InstanceTest {
  @Test
  void repeatedPairsBecomeOneEdge() {
    Instance instance =
        Instance.builder(2)
            .distance("a", "b", 1)
            .interval("b", "c", 1, 4)
            .edge("b", "a", 5, 5, 3)
            .interval("c", "b", 2, 9)
            .distance("a", "c", 7)
            .distance("c", "a", 7)
            .build();

    assertEquals(3, instance.edgeCount());
    assertEquals(2, instance.combinedMeasurements());
    assertArrayEquals(
        new double[] {4, 4, 2, 4, 7},
        new double[] {
          instance.lower(0),
          instance.upper(0),
          instance.lower(1),
          instance.upper(1),
          instance.lower(2)
        });
  }

  @Test
  void impossibleMeasurementsAreRefused() {
    Instance.Builder builder = Instance.builder(2);
    for (double bad : new double[] {-1, Double.NaN, Double.POSITIVE_INFINITY, 1e200}) {
      assertThrows(IllegalArgumentException.class, () -> builder.distance("a", "b", bad));
    }
    assertThrows(IllegalArgumentException.class, () -> builder.interval("a", "b", 2, 1));
    assertThrows(IllegalArgumentException.class, () -> builder.distance("a", "a", 1));
    assertThrows(IllegalArgumentException.class, () -> builder.edge("a", "b", 1, 1, 0));
    assertEquals(0, builder.build().vertexCount());
  }

  @Test
  void anchorsMustBeVerticesOfTheSameDimension() {
    Instance instance = Instance.builder(1).distance("a", "b", 1).build();
    for (Realization anchors :
        List.of(
            Realization.of(List.of("c"), 1, 0),
            Realization.of(List.of("a"), 2, 0, 0),
            Realization.of(List.of("a", "a"), 1, 0, 1))) {
      assertThrows(IllegalArgumentException.class, () -> instance.withAnchors(anchors));
    }
  }

  @Test
  void errorsAreDistancesToTheIntervalsWhateverTheOrderOfPoints() {
    Instance instance =
        Instance.builder(2)
            .distance("a", "b", 2)
            .interval("b", "c", 4, 6)
            .interval("a", "c", 6, 9)
            .build();
    Realization points = Realization.of(List.of("c", "b", "a"), 2, 0, 4, 3, 0, 0, 0);

    assertArrayEquals(new double[] {1, 0, -2}, Errors.byEdge(instance, points));
    assertEquals(new Errors(1, 2), Errors.of(instance, points));
  }

  @Test
  void labelsOfEveryLengthAndScriptStayApart() {
    Random random = new Random(1);
    Set<String> expected = new LinkedHashSet<>();
    Instance.Builder builder = Instance.builder(1);
    for (int i = 0; i < 50_000; i++) {
      StringBuilder label = new StringBuilder();
      random
          .ints(random.nextInt(15), 0, 24)
          .forEach(c -> label.append("\0ÿ水ba".charAt(Math.min(c, 4))));
      expected.add(label.toString());
      builder.vertex(label.toString());
    }

    assertEquals(List.copyOf(expected), builder.build().labels());
  }
}
