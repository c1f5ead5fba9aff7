package org.cycledg.search.start;

import java.util.SplittableRandom;
import org.cycledg.fit.Lbfgs;
import org.cycledg.fit.LossFunction;
import org.cycledg.fit.StoppingRule;
import org.cycledg.fit.Stress;
import org.cycledg.fit.WorkBudget;
import org.cycledg.graph.DistanceGraph;
import org.cycledg.search.exact.AnchorFrame;

/**
 * What a {@link StartStrategy} works from.
 *
 * @param guide the graph with its {@link NonNeighbourBounds}, or the graph itself
 * @param scored the graph that the descent will run on
 * @param best the best positions so far; empty before the first start has ended
 */
public record StartRequest(
    DistanceGraph graph,
    DistanceGraph guide,
    DistanceGraph scored,
    LossFunction loss,
    double tolerance,
    double[] best,
    SplittableRandom random,
    WorkBudget budget) {
  private static final int SETTLING_STEPS = 300;

  /** Brings a shape into the anchors' frame, and lets the guide's bounds act on it. */
  double[] settle(double[] shape) {
    double[] x = AnchorFrame.enter(graph, shape, graph.dimension);
    if (guide != scored) {
      new Lbfgs(new Stress(guide, loss, budget))
          .minimize(x, new StoppingRule(tolerance, StoppingRule.ROUGH), SETTLING_STEPS);
    }
    return x;
  }
}
