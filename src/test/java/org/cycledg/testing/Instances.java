package org.cycledg.testing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.cycledg.graph.DistanceGraph;
import org.cycledg.graph.Normalized;
import org.cycledg.model.Instance;
import org.cycledg.model.Realization;

/** Seeded instances whose answer is known. */
public final class Instances {
  private Instances() {}

  public static List<String> labels(int count) {
    return IntStream.range(0, count).mapToObj(v -> "v" + v).toList();
  }

  /** Uniform in the unit cube. */
  public static Realization points(int count, int dimension, long seed) {
    double[] coordinates = new Random(seed).doubles((long) count * dimension).toArray();
    return Realization.of(labels(count), dimension, coordinates);
  }

  /** Each pair's true distance, with this probability. */
  public static Instance sampled(Realization points, double density, long seed) {
    Random random = new Random(seed);
    Instance.Builder builder = Instance.builder(points.dimension());
    points.labels().forEach(builder::vertex);
    for (int u = 0; u < points.size(); u++) {
      for (int v = 0; v < points.size(); v++) {
        // Both directions occur.
        if (u != v && (u < v) == ((u + v) % 2 == 0) && random.nextDouble() < density) {
          builder.distance(points.labels().get(u), points.labels().get(v), points.distance(u, v));
        }
      }
    }
    return builder.build();
  }

  /** Two components and a lone vertex, with weights, intervals, a pendant and a zero distance. */
  public static Instance awkward(int dimension, long seed, boolean anchors) {
    Random random = new Random(seed);
    Realization points = points(16, dimension, seed);
    Instance.Builder builder = Instance.builder(dimension);
    for (int u = 0; u < 16; u++) {
      for (int v = u + 1; v < (u < 10 ? 10 : 16); v++) {
        double d = points.distance(u, v);
        int kind = random.nextInt(v == u + 1 ? 5 : 8);
        double lower = kind == 0 || kind == 1 ? 0.9 * d : d;
        double upper = kind == 0 ? 1.1 * d : kind == 1 ? Double.POSITIVE_INFINITY : d;
        if (kind < 5) {
          builder.edge("v" + v, "v" + u, lower, upper, 0.5 + random.nextDouble());
        }
      }
    }
    Instance instance =
        builder.distance("v3", "pendant", 0.7).distance("v4", "twin", 0).vertex("lone").build();
    return anchors ? instance.withAnchors(points.select(List.of("v1", "v2", "v7"))) : instance;
  }

  /** The same edges under other labels, in another order, each in either direction. */
  public static Instance shuffled(Instance instance, long seed) {
    Random random = new Random(seed);
    List<String> names = new ArrayList<>(labels(instance.vertexCount()));
    List<Integer> edges =
        new ArrayList<>(IntStream.range(0, instance.edgeCount()).boxed().toList());
    Collections.shuffle(names, random);
    Collections.shuffle(edges, random);
    Instance.Builder builder = Instance.builder(instance.dimension());
    for (int e : edges) {
      int u = random.nextBoolean() ? instance.tail(e) : instance.head(e);
      int v = instance.tail(e) + instance.head(e) - u;
      builder.edge(
          names.get(u), names.get(v), instance.lower(e), instance.upper(e), instance.weight(e));
    }
    return builder.build();
  }

  /** Each pair has, with this probability, a distance that is uniform on (0, 1). In the plane. */
  public static Instance randomWeights(int count, double density, long seed) {
    Random random = new Random(seed);
    Instance.Builder builder = Instance.builder(2);
    for (int u = 0; u < count; u++) {
      for (int v = 0; v < u; v++) {
        if (random.nextDouble() < density) {
          builder.distance("v" + u, "v" + v, random.nextDouble());
        }
      }
    }
    return builder.build();
  }

  /** Each point's distances to the K before it, and, every so often, to one farther back. */
  public static Instance chain(Realization points, int pruneEvery) {
    int dimension = points.dimension();
    Instance.Builder builder = Instance.builder(dimension);
    for (int v = 1; v < points.size(); v++) {
      for (int back = 1; back <= v; back++) {
        boolean prunes = pruneEvery > 0 && v % pruneEvery == 0 && back == pruneEvery + dimension;
        if (back <= dimension || prunes) {
          builder.distance("v" + (v - back), "v" + v, points.distance(v - back, v));
        }
      }
    }
    return builder.build();
  }

  public static DistanceGraph graph(Instance instance) {
    return new Normalized(instance).graph;
  }
}
