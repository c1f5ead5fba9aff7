package org.cycledg.graph;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.cycledg.testing.Dense;
import org.cycledg.testing.Instances;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CycleBasisTest {
  static List<CycleBasisAlgorithm> algorithms() {
    return List.of(new ShortBasis(), new BreadthFirstBasis(), new PatonBasis());
  }

  static DistanceGraph randomGraph(int seed) {
    Random random = new Random(seed);
    int n = 1 + random.nextInt(25);
    return Instances.graph(
        Instances.sampled(Instances.points(n, 1, seed), Math.pow(random.nextDouble(), 2), seed));
  }

  @ParameterizedTest
  @MethodSource("algorithms")
  void findsIndependentCyclesThatSumToZeroOnRandomPositions(CycleBasisAlgorithm algorithm) {
    for (int seed = 0; seed < 100; seed++) {
      DistanceGraph graph = randomGraph(seed);
      int components =
          new ConnectivityInspector<>(JGraphTBases.toJGraphT(graph)).connectedSets().size();
      double[] x = new Random(seed).doubles(graph.vertices).toArray();

      CycleBasis basis = algorithm.basisOf(graph);

      assertEquals(graph.edges - graph.vertices + components, basis.cycles);
      double[][] rows = new double[basis.cycles][graph.edges];
      boolean[] used = new boolean[graph.edges];
      for (int c = 0; c < basis.cycles; c++) {
        assertFalse(basis.triangular && used[basis.edge[basis.first[c]]]);
        double sum = 0;
        for (int i = basis.first[c]; i < basis.first[c + 1]; i++) {
          sum += basis.sign[i] * (x[graph.tail[basis.edge[i]]] - x[graph.head[basis.edge[i]]]);
          rows[c][basis.edge[i]] += basis.sign[i];
          used[basis.edge[i]] = true;
        }
        assertEquals(0, sum, 1e-12);
      }
      assertEquals(basis.cycles, Dense.rank(rows));
    }
  }

  @Test
  void theseBasesAllowSubstitution() {
    for (int seed = 0; seed < 100; seed++) {
      assertTrue(new ShortBasis().basisOf(randomGraph(seed)).triangular);
      assertTrue(new PatonBasis().basisOf(randomGraph(seed)).triangular);
      assertTrue(new BreadthFirstBasis().basisOf(randomGraph(seed)).triangular);
    }
  }
}
