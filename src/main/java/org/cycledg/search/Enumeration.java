package org.cycledg.search;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.cycledg.fit.LossFunction;
import org.cycledg.fit.Minimizer;
import org.cycledg.fit.StoppingRule;
import org.cycledg.fit.Stress;
import org.cycledg.fit.WorkBudget;
import org.cycledg.graph.DistanceGraph;
import org.cycledg.graph.OrderSearch;
import org.cycledg.graph.SpanningForest;
import org.cycledg.graph.VertexOrder;
import org.cycledg.linalg.RigidMotion;
import org.cycledg.search.exact.AnchorFrame;
import org.cycledg.search.exact.BranchAndPrune;

/**
 * The incongruent realizations of a discretizable graph.
 *
 * @param realizations in the order in which they were found
 * @param complete whether the whole tree was searched
 */
public record Enumeration(List<double[]> realizations, boolean complete) {
  private static final double STALL = 1e-3;

  /** Two realizations within this many of their likely displacements are the same. */
  private static final double CONGRUENT = 3;

  /** The least error that rounding leaves. */
  private static final double ROUNDING = 1e-14;

  /** After this many leaves that are nothing new, the walk ends. */
  private static final int MOST_REPEATS = 5000;

  /**
   * Lists up to {@code cap} realizations, each within the tolerance.
   *
   * @throws IllegalArgumentException if no order makes their number finite
   */
  public static Enumeration of(
      DistanceGraph graph, double tolerance, int cap, SplittableRandom random, WorkBudget budget) {
    budget.begin("listing realizations");
    SpanningForest forest = new SpanningForest(graph);
    VertexOrder order = discretizationOrder(graph, forest, random);
    Enumeration best = new Enumeration(List.of(), false);
    for (double precision : BranchAndPrune.PRECISIONS) {
      // A precision finer than the data misses some; one above the tolerance is a last resort.
      if (best.realizations.isEmpty() || precision <= tolerance) {
        BranchAndPrune tree =
            new BranchAndPrune(
                graph, order, BranchAndPrune.Margins.narrow(precision), random, budget);
        Enumeration found = collect(graph, forest, tree, tolerance, cap, budget);
        if (found.size() > best.size()) {
          best = found;
        }
      }
    }
    return best;
  }

  private int size() {
    return realizations.size();
  }

  private static VertexOrder discretizationOrder(
      DistanceGraph graph, SpanningForest forest, SplittableRandom random) {
    String fault = "the realizations cannot be listed: ";
    if (graph.exactEdges() < graph.edges) {
      throw new IllegalArgumentException(fault + "intervals allow infinitely many");
    }
    for (int root : forest.roots) {
      if (graph.edges == 0 || (forest.roots.length > 1 && !graph.anchored[root])) {
        throw new IllegalArgumentException(fault + "the graph is not connected");
      }
    }
    VertexOrder order = OrderSearch.find(graph, random);
    if (order.freedom() > 0 || order.vertices().length < graph.vertices) {
      throw new IllegalArgumentException(
          fault
              + "no order was found in which each vertex has "
              + graph.dimension
              + " distances to earlier ones");
    }
    return order;
  }

  private static Enumeration collect(
      DistanceGraph graph,
      SpanningForest forest,
      BranchAndPrune tree,
      double tolerance,
      int cap,
      WorkBudget budget) {
    List<double[]> found = new ArrayList<>();
    List<Double> radii = new ArrayList<>();
    Stress stress = new Stress(graph, LossFunction.SQUARES, budget);

    long stallWork = SearchSettings.DEFAULT.baseWork();
    for (double[] leaf = tree.next(stallWork); leaf != null; leaf = tree.next(stallWork)) {
      double[] x = AnchorFrame.enter(graph, leaf, graph.dimension);
      new Minimizer(stress).minimize(x, new StoppingRule(tolerance, STALL));
      forest.centreFloatingComponents(graph, x);
      double radius = RigidMotion.rmsd(x, new double[x.length], graph.dimension);
      double error = stress.largestError(x);
      // Near a flat position, an error moves a point by about its square root.
      double congruent = CONGRUENT * Math.sqrt((error + ROUNDING) / graph.vertices);
      boolean known = error > tolerance;
      for (int i = 0; i < found.size() && !known; i++) {
        known =
            Math.abs(radius - radii.get(i)) < congruent
                && RigidMotion.rmsd(x, found.get(i), graph.dimension) < congruent;
      }
      if (known) {
        stallWork -= SearchSettings.DEFAULT.baseWork() / MOST_REPEATS;
      } else if (found.size() == cap) {
        return new Enumeration(found, false);
      } else {
        found.add(x);
        radii.add(radius);
      }
    }
    return new Enumeration(found, tree.isExhausted());
  }
}
