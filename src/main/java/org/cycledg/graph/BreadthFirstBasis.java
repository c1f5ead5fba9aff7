package org.cycledg.graph;

import org.jgrapht.alg.cycle.QueueBFSFundamentalCycleBasis;

/** The fundamental cycles of a breadth-first forest. O(m) times the depth of the forest. */
public final class BreadthFirstBasis implements CycleBasisAlgorithm {
  @Override
  public CycleBasis basisOf(DistanceGraph graph) {
    return JGraphTBases.run(
        graph, new QueueBFSFundamentalCycleBasis<>(JGraphTBases.toJGraphT(graph)));
  }
}
