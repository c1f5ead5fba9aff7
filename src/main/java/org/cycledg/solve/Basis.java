package org.cycledg.solve;

import org.cycledg.graph.BreadthFirstBasis;
import org.cycledg.graph.CycleBasisAlgorithm;
import org.cycledg.graph.EdgeSwapBasis;
import org.cycledg.graph.MinimumBasis;
import org.cycledg.graph.Normalized;
import org.cycledg.graph.PatonBasis;
import org.cycledg.graph.ShortBasis;
import org.cycledg.model.Instance;

/**
 * The cycle basis of the cycle formulation. The choice changes the cost of an iteration, and not
 * Ipopt's steps.
 */
public enum Basis {
  /** Each chord closed by a shortest path among earlier edges: mostly triangles on dense graphs. */
  SHORT,
  /** The fundamental cycles of a breadth-first tree. */
  BFS,
  /** The fundamental cycles of Paton's tree, as in the paper. */
  PATON,
  /** The shorter of those two fundamental bases, improved by swapping tree edges. */
  EDGE_SWAP,
  /** The least total length. Limited to 2,000 vertices and 12,000 edges. */
  MINIMUM;

  /** Whether the instance is within this basis's limits. */
  public boolean suits(Instance instance) {
    return algorithm().suits(new Normalized(instance).graph);
  }

  /**
   * The number of edges in all its cycles together.
   *
   * @throws IllegalArgumentException unless it {@link #suits} the instance
   */
  public int totalLength(Instance instance) {
    return algorithm().basisOf(new Normalized(instance).graph).totalLength();
  }

  CycleBasisAlgorithm algorithm() {
    return switch (this) {
      case SHORT -> new ShortBasis();
      case BFS -> new BreadthFirstBasis();
      case PATON -> new PatonBasis();
      case EDGE_SWAP -> new EdgeSwapBasis();
      case MINIMUM -> new MinimumBasis();
    };
  }
}
