package org.cycledg.graph;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.cycledg.testing.Instances;
import org.jgrapht.alg.connectivity.BiconnectivityInspector;
import org.junit.jupiter.api.Test;

class StructureTest {
  @Test
  void blocksAgreeWithJGraphT() {
    for (int seed = 0; seed < 200; seed++) {
      DistanceGraph graph = CycleBasisTest.randomGraph(seed);
      Set<Set<Integer>> expected = new HashSet<>();
      new BiconnectivityInspector<>(JGraphTBases.toJGraphT(graph))
          .getBlocks()
          .forEach(block -> expected.add(block.edgeSet()));
      expected.remove(Set.of());

      Blocks blocks = new Blocks(graph, new SpanningForest(graph));

      Set<Set<Integer>> found = new HashSet<>();
      for (int[] edges : blocks.edges) {
        found.add(Arrays.stream(edges).boxed().collect(Collectors.toSet()));
      }
      assertEquals(expected, found);
    }
  }

  @Test
  void aHiddenDiscretizationOrderIsFound() {
    for (int seed = 0; seed < 60; seed++) {
      int dimension = 1 + seed % 3;
      DistanceGraph graph =
          Instances.graph(
              Instances.shuffled(Instances.chain(Instances.points(40, dimension, seed), 0), seed));

      VertexOrder order = OrderSearch.find(graph, new SplittableRandom(seed));

      assertEquals(0, order.freedom());
      for (int v = 0; v < graph.vertices; v++) {
        int level = order.level()[v];
        long earlier =
            Arrays.stream(graph.arcTarget, graph.firstArc[v], graph.firstArc[v + 1])
                .filter(w -> order.level()[w] < level)
                .count();
        assertTrue(earlier >= Math.min(level, dimension));
      }
    }
  }
}
