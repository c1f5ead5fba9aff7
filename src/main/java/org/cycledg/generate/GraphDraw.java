package org.cycledg.generate;

import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import org.cycledg.model.Instance;

/**
 * A simple graph that is being drawn, to be realized in the plane. Vertices are labelled from 1.
 */
final class GraphDraw {
  static final int MAX_VERTICES = 4_200_000;
  static final int MAX_EDGES = 50_000_000;

  /** Drawing looks at every pair. */
  private static final int MAX_DENSE_VERTICES = 30_000;

  /** Java specifies this generator's algorithm, so a seed gives the same graph everywhere. */
  final Random random;

  /** By default, uniform on (0, 1). */
  ToDoubleBiFunction<Integer, Integer> length;

  private final Instance.Builder builder = Instance.builder(2);
  private final Set<Long> pairs = new HashSet<>();
  private int vertices;

  GraphDraw(long seed) {
    // Neighbouring seeds would begin with nearly the same number.
    Random source = new Random(seed * 0x9E3779B97F4A7C15L);
    random = source;
    length = (u, v) -> 1 - source.nextDouble();
  }

  static void require(boolean holds, String rule) {
    if (!holds) {
      throw new IllegalArgumentException(rule);
    }
  }

  void vertices(long count) {
    require(count >= 3 && count <= MAX_VERTICES, "it must have 3 to " + MAX_VERTICES + " vertices");
    vertices = (int) count;
    for (int v = 1; v <= count; v++) {
      builder.vertex(Integer.toString(v));
    }
  }

  /** Returns false for a loop or a repeated edge, which is left out. */
  boolean edge(int u, int v) {
    if (u == v || !pairs.add((long) Math.min(u, v) * vertices + Math.max(u, v))) {
      return false;
    }
    require(pairs.size() <= MAX_EDGES, "it would have more than " + MAX_EDGES + " edges");
    builder.distance(Integer.toString(u + 1), Integer.toString(v + 1), length.applyAsDouble(u, v));
    return true;
  }

  void hamiltonianCycle() {
    for (int v = 0; v < vertices; v++) {
      edge(v, (v + 1) % vertices);
    }
  }

  /** Gives each pair an edge with its own chance. */
  void pairs(ToDoubleBiFunction<Integer, Integer> chance) {
    require(
        vertices <= MAX_DENSE_VERTICES, "it may have at most " + MAX_DENSE_VERTICES + " vertices");
    for (int u = 0; u < vertices; u++) {
      for (int v = u + 1; v < vertices; v++) {
        if (random.nextDouble() < chance.applyAsDouble(u, v)) {
          edge(u, v);
        }
      }
    }
  }

  Instance build() {
    return builder.build();
  }
}
