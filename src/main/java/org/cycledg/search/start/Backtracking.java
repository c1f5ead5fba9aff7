package org.cycledg.search.start;

import org.cycledg.graph.DistanceGraph;
import org.cycledg.graph.OrderSearch;
import org.cycledg.search.exact.AnchorFrame;
import org.cycledg.search.exact.BranchAndPrune;

/** Branch and prune with wide margins, for chains with narrow intervals. */
public final class Backtracking implements StartStrategy {
  /** In mean distances: interval data cannot be placed more closely than this as it goes. */
  private static final double LEAST_TOLERANCE = 5e-4;

  /** The work that it may do without getting deeper: STALL_WORK_PER_EDGE x edges, up to a limit. */
  private static final long STALL_WORK_PER_EDGE = 4_000;

  private static final long MOST_STALL_WORK = 10_000_000;

  @Override
  public double[] start(StartRequest request) {
    DistanceGraph graph = request.graph();
    BranchAndPrune.Margins margins =
        BranchAndPrune.Margins.wide(Math.max(request.tolerance(), LEAST_TOLERANCE));
    double[] x =
        new BranchAndPrune(
                graph,
                OrderSearch.find(graph, request.random()),
                margins,
                request.random(),
                request.budget())
            .next(Math.min(MOST_STALL_WORK, STALL_WORK_PER_EDGE * graph.edges));
    // Noise makes backtracking fail at once, and stitching suits noise best.
    return x == null
        ? new StitchedStart().start(request)
        : AnchorFrame.enter(graph, x, graph.dimension);
  }
}
