package org.cycledg.search;

import java.util.SplittableRandom;
import java.util.function.Function;
import org.cycledg.graph.Blocks;
import org.cycledg.graph.DistanceGraph;
import org.cycledg.graph.SpanningForest;
import org.cycledg.graph.Subgraph;
import org.jspecify.annotations.Nullable;

/**
 * Realizes a normalized graph block by block, and joins the blocks.
 *
 * @param tolerance the error that ends the search
 */
public record Search(
    Criterion criterion, double tolerance, SplittableRandom random, Effort effort) {
  /** The work that any graph may take: a few seconds. */
  static final long BASE_BUDGET = 500_000_000;

  private static final long BUDGET_AN_EDGE = 5_000;

  /** The best positions found, beginning with {@code start} if there is one. */
  public double[] realize(DistanceGraph graph, double @Nullable [] start) {
    return realize(graph, start, BASE_BUDGET + BUDGET_AN_EDGE * graph.edges);
  }

  double[] realize(DistanceGraph graph, double @Nullable [] start, long budget) {
    SpanningForest forest = new SpanningForest(graph);
    Blocks blocks = new Blocks(graph, forest);
    long edges = 1;
    for (int[] block : blocks.edges) {
      edges += block.length;
    }
    long budgetAnEdge = budget / edges;
    double[] x = (start == null ? graph.anchors : start).clone();
    join(
        graph,
        blocks,
        x,
        block -> {
          DistanceGraph part = block.graph();
          return new BlockSearch(
                  part, criterion, tolerance, budgetAnEdge * part.edges, random, effort)
              .run(start == null ? null : block.gather(start));
        });
    if (start == null) {
      forest.centreFloatingComponents(graph, x);
    }
    return x;
  }

  /** A good starting point for another method: embedded and lifted, but not finished. */
  public static double[] embed(DistanceGraph graph, SplittableRandom random, Effort effort) {
    double[] x = graph.anchors.clone();
    join(
        graph,
        new Blocks(graph, new SpanningForest(graph)),
        x,
        block ->
            Lifting.embed(
                Bracing.of(block.graph(), random, effort), Penalty.SQUARES, random, effort));
    return x;
  }

  /** Solves each block, and moves it so that it meets its joint. */
  private static void join(
      DistanceGraph graph, Blocks blocks, double[] x, Function<Subgraph, double[]> solver) {
    int dimension = graph.dimension;
    Subgraph.Cutter cutter = new Subgraph.Cutter(graph);
    boolean[] free = new boolean[graph.vertices];
    for (int v = 0; v < free.length; v++) {
      free[v] = !graph.anchored[v];
    }
    for (int b = 0; b < blocks.joints.length; b++) {
      Subgraph block = cutter.cut(blocks.edges[b], free, graph.anchors);
      double[] part = solver.apply(block);
      int joint = 0;
      while (block.vertices()[joint] != blocks.joints[b]) {
        joint++;
      }
      for (int k = 0; k < dimension; k++) {
        double shift = x[blocks.joints[b] * dimension + k] - part[joint * dimension + k];
        for (int i = k; i < part.length; i += dimension) {
          part[i] += shift;
        }
      }
      block.scatter(part, x);
    }
  }
}
