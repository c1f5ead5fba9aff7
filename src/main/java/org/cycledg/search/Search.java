package org.cycledg.search;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.cycledg.fit.Criterion;
import org.cycledg.fit.LossFunction;
import org.cycledg.fit.Stress;
import org.cycledg.fit.WorkBudget;
import org.cycledg.graph.Blocks;
import org.cycledg.graph.DistanceGraph;
import org.cycledg.graph.SpanningForest;
import org.cycledg.graph.Subgraph;
import org.cycledg.linalg.Vectors;
import org.cycledg.search.exact.Trilateration;
import org.cycledg.search.start.Lifting;
import org.cycledg.search.start.NonNeighbourBounds;
import org.cycledg.search.start.Repulsion;
import org.jspecify.annotations.Nullable;

/**
 * Realizes a normalized graph block by block, and joins the blocks. Its result is a proposal, which
 * the last fit judges on the whole problem.
 *
 * @param tolerance the error that ends the search
 * @param range within which every pair was measured, or 0 if that is not known
 */
public record Search(
    Criterion criterion,
    double tolerance,
    double range,
    SplittableRandom random,
    WorkBudget budget) {
  /**
   * Pairs that a round pushes apart may come near others, so the bounds are listed up to this many
   * times.
   */
  private static final int RANGE_ROUNDS = 6;

  /** The best positions found, beginning with {@code start} if there is one. */
  public double[] realize(DistanceGraph graph, double @Nullable [] start) {
    double[] x = realizeDistances(graph, start);
    return range > 0 ? repel(graph, x) : x;
  }

  /** Fits the distances together with the range, which also acts between blocks. */
  private double[] repel(DistanceGraph graph, double[] start) {
    budget.begin("keeping unlisted pairs out of range");
    double[] x = start;
    if (criterion == Criterion.SQUARES && BlockSearch.isLargeAndRedundant(graph)) {
      // Blocks were joined at any angle. Patches that span the joints set them right.
      BlockSearch whole =
          new BlockSearch(graph, criterion, tolerance, range, workLimit(graph), random, budget);
      x = new Unfolding(whole, new Repulsion(graph, range)).run(x);
    }
    double before = Double.POSITIVE_INFINITY;
    for (int round = 0; round < RANGE_ROUNDS && !budget.shouldStop(); round++) {
      DistanceGraph bounded = new Repulsion(graph, range).bounds(x, budget);
      Stress stress = new Stress(bounded, criterion.roughLoss(), budget);
      double cost = stress.cost(x);
      if (stress.largestError(x) <= tolerance
          || cost > (1 - SearchSettings.DEFAULT.sameScore()) * before) {
        break;
      }
      before = cost;
      if (graph.vertices <= SearchSettings.DEFAULT.smallGraph()) {
        x = new Search(criterion, tolerance, 0, random, budget).realize(bounded, x);
      } else {
        BlockSearch whole = new BlockSearch(bounded, criterion, tolerance, 0, 0, random, budget);
        x =
            whole
                .repaired(
                    bounded,
                    criterion.descend(bounded, x, tolerance, budget),
                    StartPortfolio.REPAIR_TRIES,
                    random,
                    budget)
                .x();
      }
    }
    return x;
  }

  private static long workLimit(DistanceGraph graph) {
    return SearchSettings.DEFAULT.baseWork() + SearchSettings.DEFAULT.workPerEdge() * graph.edges;
  }

  /**
   * A block of one vertex with K or more distances to anchors needs no search: trilateration places
   * it, and the other blocks are searched with it as a further anchor.
   */
  private double[] realizeDistances(DistanceGraph graph, double @Nullable [] start) {
    boolean[] placed = graph.anchored.clone();
    double[] x = graph.anchors.clone();
    int count = graph.anchorCount();
    if (count >= graph.dimension) {
      Trilateration trilateration = new Trilateration(graph, random, budget);
      int[] level = new int[graph.vertices];
      for (int v = 0; v < graph.vertices; v++) {
        if (!placed[v] && seesOnlyAnchors(graph, v)) {
          trilateration.place(v, level, 1, x);
          placed[v] = true;
          count++;
        }
      }
    }
    if (count == graph.vertices) {
      return x;
    }
    DistanceGraph rest = count == graph.anchorCount() ? graph : graph.withAnchors(placed, x);
    double[] given = start == null ? null : start.clone();
    if (given != null) {
      rest.placeAnchors(given);
    }
    return realize(rest, given, workLimit(graph));
  }

  /** Whether a vertex has K or more distances, all of them exact and to anchors. */
  public static boolean seesOnlyAnchors(DistanceGraph graph, int v) {
    for (int arc = graph.firstArc[v]; arc < graph.firstArc[v + 1]; arc++) {
      if (!graph.anchored[graph.arcTarget[arc]] || !graph.isExact(graph.arcEdge[arc])) {
        return false;
      }
    }
    return graph.degree(v) >= graph.dimension;
  }

  double[] realize(DistanceGraph graph, double @Nullable [] start, long workLimit) {
    if (start == null && isLargeFullTable(graph)) {
      double[] x =
          new BlockSearch(graph, criterion, tolerance, range, workLimit, random, budget).run(null);
      double[] centre = Vectors.centroid(x, graph.dimension);
      Arrays.setAll(x, i -> x[i] - centre[i % graph.dimension]);
      return x;
    }
    SpanningForest forest = new SpanningForest(graph);
    Blocks blocks = new Blocks(graph, forest);
    long edges = 1;
    for (int[] block : blocks.edges) {
      edges += block.length;
    }
    long workPerEdge = workLimit / edges;
    double[] x = (start == null ? graph.anchors : start).clone();

    join(
        graph,
        blocks,
        x,
        block -> {
          DistanceGraph part = block.graph();
          return new BlockSearch(
                  part, criterion, tolerance, range, workPerEdge * part.edges, random, budget)
              .run(start == null ? null : block.gather(start));
        });
    if (start == null) {
      forest.centreFloatingComponents(graph, x);
    }
    return x;
  }

  /** Whether half of all pairs or more are measured among many vertices, so that none can flip. */
  public static boolean isLargeTable(DistanceGraph graph) {
    return graph.vertices > SearchSettings.DEFAULT.smallGraph() && BlockSearch.isTable(graph);
  }

  /** It is one block, and finding that out would take a fifth of the time. */
  private static boolean isLargeFullTable(DistanceGraph graph) {
    return graph.vertices > SearchSettings.DEFAULT.smallGraph()
        && graph.isComplete()
        && graph.anchorCount() == 0;
  }

  /** A good starting point for another method: embedded and lifted, but not finished. */
  public static double[] embed(DistanceGraph graph, SplittableRandom random, WorkBudget budget) {
    double[] x = graph.anchors.clone();
    join(
        graph,
        new Blocks(graph, new SpanningForest(graph)),
        x,
        block ->
            Lifting.embed(
                NonNeighbourBounds.of(block.graph(), random, budget),
                LossFunction.SQUARES,
                random,
                budget));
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
