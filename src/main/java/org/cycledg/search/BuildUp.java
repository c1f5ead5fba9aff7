package org.cycledg.search;

import java.util.SplittableRandom;
import org.cycledg.graph.DistanceGraph;
import org.cycledg.graph.Subgraph;
import org.cycledg.graph.VertexOrder;

/**
 * Trilateration for noisy data: puts each vertex where it fits best and never goes back, but lets
 * the newest vertices relax again and again, so that their errors do not add up.
 */
final class BuildUp {
  private static final Goal ROUGH = new Goal(0, 0.01);
  private static final int STEPS = 20;

  private BuildUp() {}

  /** The result is in the anchors' frame only if the order begins with them. */
  static double[] run(
      DistanceGraph graph,
      VertexOrder order,
      Penalty penalty,
      SplittableRandom random,
      Effort effort) {
    double[] x = graph.anchors.clone();
    Locator locator = new Locator(graph, random, effort);
    Regions regions = new Regions(graph, order.level(), order.given());
    int relaxed = order.given();
    int allRelaxed = order.given();
    for (int level = order.given(); level < graph.vertices; level++) {
      locator.place(order.vertices()[level], order.level(), level, x);
      int placed = level + 1;
      // About one layer of a round cluster.
      int layer = 2 + (int) Math.pow(placed, 1 - 1.0 / Math.max(2, graph.dimension));
      if (placed - relaxed >= layer && !effort.isOver()) {
        boolean all = placed >= 2 * allRelaxed;
        Subgraph region = regions.latest(order.vertices(), all ? 0 : placed - 4 * layer, placed, x);
        double[] part = region.gather(x);
        new Lbfgs(new Stress(region.graph(), penalty, effort)).minimize(part, ROUGH, STEPS);
        region.scatter(part, x);
        relaxed = placed;
        allRelaxed = all ? placed : allRelaxed;
      }
    }
    return x;
  }
}
