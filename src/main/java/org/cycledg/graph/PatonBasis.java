package org.cycledg.graph;

import org.jgrapht.alg.cycle.StackBFSFundamentalCycleBasis;

/** The paper's basis: the fundamental cycles of Paton's (1969) last-in, first-out tree. O(mn). */
public final class PatonBasis implements CycleBasisAlgorithm {
  @Override
  public CycleBasis basisOf(DistanceGraph graph) {
    return JGraphTBases.run(
        graph, new StackBFSFundamentalCycleBasis<>(JGraphTBases.toJGraphT(graph)));
  }
}
