package org.cycledg.search.start;

import java.util.SplittableRandom;
import org.cycledg.fit.Lbfgs;
import org.cycledg.fit.LossFunction;
import org.cycledg.fit.StoppingRule;
import org.cycledg.fit.Stress;
import org.cycledg.fit.WorkBudget;
import org.cycledg.graph.DistanceGraph;
import org.cycledg.graph.OrderSearch;
import org.cycledg.graph.Subgraph;
import org.cycledg.graph.VertexOrder;
import org.cycledg.search.exact.Regions;
import org.cycledg.search.exact.Trilateration;

/**
 * Trilateration for noisy data: puts each vertex where it fits best and never goes back, but lets
 * the newest vertices relax again and again, so that their errors do not add up.
 */
public final class BuildUp implements StartStrategy {
  private static final StoppingRule ROUGH = new StoppingRule(0, StoppingRule.ROUGH);
  private static final int STEPS = 20;

  /** The newest layers that relax together; older ones have settled. */
  private static final int LAYERS = 4;

  @Override
  public double[] start(StartRequest request) {
    VertexOrder order = OrderSearch.find(request.graph(), request.random());
    return request.settle(
        run(request.guide(), order, request.loss(), request.random(), request.budget()));
  }

  @Override
  public boolean repeatsItself() {
    return true;
  }

  /** The result is in the anchors' frame only if the order begins with them. */
  public static double[] run(
      DistanceGraph graph,
      VertexOrder order,
      LossFunction loss,
      SplittableRandom random,
      WorkBudget budget) {
    double[] x = graph.anchors.clone();
    Trilateration trilateration = new Trilateration(graph, random, budget);
    Regions regions = new Regions(graph, order.level(), order.given());
    int relaxed = order.given();
    int allRelaxed = order.given();
    for (int level = order.given(); level < graph.vertices && !budget.shouldStop(); level++) {
      trilateration.place(order.vertices()[level], order.level(), level, x);
      int placed = level + 1;
      // About one layer of a round cluster.
      int layer = 2 + (int) Math.pow(placed, 1 - 1.0 / Math.max(2, graph.dimension));
      if (placed - relaxed >= layer) {
        boolean all = placed >= 2 * allRelaxed;
        Subgraph region =
            regions.latest(order.vertices(), all ? 0 : placed - LAYERS * layer, placed, x);
        double[] part = region.gather(x);
        new Lbfgs(new Stress(region.graph(), loss, budget)).minimize(part, ROUGH, STEPS);
        region.scatter(part, x);
        relaxed = placed;
        allRelaxed = all ? placed : allRelaxed;
      }
    }
    return x;
  }
}
