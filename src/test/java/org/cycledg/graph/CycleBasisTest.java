package org.cycledg.graph;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.cycledg.formulation.CycleFormulation;
import org.cycledg.formulation.SquaredLength;
import org.cycledg.ipopt.Ipopt;
import org.cycledg.ipopt.Result;
import org.cycledg.model.Instance;
import org.cycledg.solve.Basis;
import org.cycledg.testing.Dense;
import org.cycledg.testing.Instances;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CycleBasisTest {
  static List<CycleBasisAlgorithm> algorithms() {
    return List.of(
        new ShortBasis(),
        new BreadthFirstBasis(),
        new PatonBasis(),
        new EdgeSwapBasis(),
        new MinimumBasis());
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
      assertTrue(new EdgeSwapBasis().basisOf(randomGraph(seed)).triangular);
      assertTrue(new PatonBasis().basisOf(randomGraph(seed)).triangular);
      assertTrue(new BreadthFirstBasis().basisOf(randomGraph(seed)).triangular);
    }
  }

  @Test
  void minimumIsNeverLongerThanAnotherAndSwapsNeverLengthen() {
    int shortened = 0;
    for (int seed = 0; seed < 200; seed++) {
      DistanceGraph graph = randomGraph(seed);
      int[] lengths =
          algorithms().stream()
              .mapToInt(algorithm -> algorithm.basisOf(graph).totalLength())
              .toArray();

      assertEquals(Arrays.stream(lengths).min().orElseThrow(), lengths[4]);
      assertTrue(lengths[3] <= Math.min(lengths[1], lengths[2]));
      shortened += lengths[3] < Math.min(lengths[1], lengths[2]) ? 1 : 0;
    }
    assertTrue(shortened > 20);
  }

  @Test
  void minimumEqualsTheKnownMinima() {
    Instance.Builder grid = Instance.builder(1);
    for (int v = 0; v < 7 * 9; v++) {
      grid.distance("" + v, "" + (v % 7 == 0 ? v : v - 1), 0)
          .distance("" + v, "" + (v < 7 ? v : v - 7), 0);
    }
    Instance petersen = RigidityTest.named(1, "ab bc cd de ea av bw cx dy ez vx xz zw wy yv");

    assertEquals(4 * 6 * 8, Basis.MINIMUM.totalLength(Instances.shuffled(grid.build(), 1)));
    assertEquals(3 * 11 * 10 / 2, Basis.MINIMUM.totalLength(Instances.randomWeights(12, 1, 1)));
    assertEquals(5 * 6, Basis.MINIMUM.totalLength(petersen));
  }

  @Test
  void minimumRefusesALargeGraph() {
    Instance large = Instances.randomWeights(160, 1, 1);

    assertFalse(Basis.MINIMUM.suits(large));
    assertTrue(
        assertThrows(IllegalArgumentException.class, () -> Basis.MINIMUM.totalLength(large))
            .getMessage()
            .contains("12000 edges"));
  }

  @Test
  void aBasisWithoutAnOrderFallsBackToTheFullSystem() {
    // Each edge of K4 is in two of its three 4-cycles.
    DistanceGraph graph = Instances.graph(RigidityTest.named(3, "ab bc cd da ac bd"));
    CycleBasis basis =
        new CycleBasis(
            graph, List.of(new int[] {0, 1, 2, 3}, new int[] {0, 5, 2, 4}, new int[] {4, 1, 5, 3}));
    CycleFormulation formulation = new CycleFormulation(graph, basis, new SquaredLength(), false);

    Result result =
        Ipopt.solve(
            formulation.problem(true),
            formulation.variablesAt(new Random(1).doubles(12).toArray()));

    assertFalse(basis.triangular);
    assertTrue(result.timings().kktSolver().isZero());
    assertEquals(0, result.objective(), 1e-6);
  }
}
