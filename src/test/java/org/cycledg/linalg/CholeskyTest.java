package org.cycledg.linalg;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.cycledg.graph.DistanceGraph;
import org.cycledg.model.Instance;
import org.cycledg.testing.Dense;
import org.cycledg.testing.Instances;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CholeskyTest {
  @ParameterizedTest
  @EnumSource(FrontKernel.class)
  void agreesWithDenseEliminationOnRandomGraphs(FrontKernel kernel) {
    for (int seed = 0; seed < 150; seed++) {
      Random random = new Random(seed);
      int n = 1 + random.nextInt(60);
      int size = 1 + random.nextInt(4);
      double density = Math.pow(random.nextDouble(), 3);
      DistanceGraph graph =
          Instances.graph(Instances.sampled(Instances.points(n, 1, seed), density, seed));
      boolean[] pinned = new boolean[n];
      for (int v = 0; v < n; v++) {
        pinned[v] = random.nextInt(8) == 0;
      }
      Elimination plan = new Elimination(graph.tail, graph.head, pinned, size);
      BlockMatrix matrix = positiveDefinite(plan, random);
      double[] x = random.doubles((long) n * size).toArray();
      double[] expected = denseSolution(graph, matrix, pinned, x.clone());
      Cholesky cholesky = new Cholesky(plan, kernel);

      matrix.shift(n - 1, -1e3);
      assertFalse(cholesky.factor(matrix) && !pinned[n - 1], "seed " + seed);
      matrix.shift(n - 1, 1e3);
      assertTrue(cholesky.factor(matrix), "seed " + seed);
      cholesky.solve(x);
      assertArrayEquals(expected, x, 1e-8, "seed " + seed);
    }
  }

  @Test
  void theOrderKeepsAGridSparse() {
    int side = 100;
    Instance.Builder grid = Instance.builder(1);
    for (int v = 0; v < side * side; v++) {
      grid.distance("" + v, "" + (v % side == 0 ? v : v - 1), 0);
      grid.distance("" + v, "" + (v < side ? v : v - side), 0);
    }
    DistanceGraph graph = Instances.graph(grid.build());

    double flops = new Elimination(graph.tail, graph.head, graph.anchored, 1).flops();

    // A band of the grid's width costs side^4.
    assertTrue(flops < 0.2 * Math.pow(side, 4), "flops: " + flops);
  }

  private static BlockMatrix positiveDefinite(Elimination plan, Random random) {
    BlockMatrix matrix = new BlockMatrix(plan);
    int size = plan.blockSize;
    for (int e = 0; e < plan.tail.length; e++) {
      double[] direction = random.doubles(size, -1, 1).toArray();
      for (int i = 0; i < size * size; i++) {
        matrix.coupling[e * size * size + i] = direction[i / size] * direction[i % size];
      }
    }
    matrix.sumCouplingsIntoDiagonal();
    for (int v = 0; v < plan.vertices; v++) {
      matrix.shift(v, 0.1);
    }
    return matrix;
  }

  private static double[] denseSolution(
      DistanceGraph graph, BlockMatrix matrix, boolean[] pinned, double[] b) {
    int size = matrix.blockSize;
    double[][] dense = new double[b.length][b.length];
    for (int i = 0; i < b.length * size; i++) {
      dense[i / size][i / size / size * size + i % size] = matrix.diagonal[i];
    }
    for (int i = 0; i < matrix.coupling.length; i++) {
      int row = graph.tail[i / size / size] * size + i / size % size;
      int column = graph.head[i / size / size] * size + i % size;
      dense[row][column] = -matrix.coupling[i];
      dense[column][row] = -matrix.coupling[i];
    }
    for (int i = 0; i < b.length; i++) {
      if (pinned[i / size]) {
        dense[i] = new double[b.length];
        dense[i][i] = 1;
        b[i] = 0;
      }
    }
    return Dense.solve(dense, b);
  }
}
