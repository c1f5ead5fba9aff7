package org.cycledg.solve;

import org.cycledg.graph.BreadthFirstBasis;
import org.cycledg.graph.CycleBasisAlgorithm;
import org.cycledg.graph.PatonBasis;
import org.cycledg.graph.ShortBasis;

/** The cycle basis of the cycle formulation. Shorter cycles make an iteration cheaper. */
public enum Basis {
  /** Each chord closed by a shortest path among earlier edges: mostly triangles on dense graphs. */
  SHORT,
  /** The fundamental cycles of a breadth-first tree. */
  BFS,
  /** The fundamental cycles of Paton's tree, as in the paper. */
  PATON;

  CycleBasisAlgorithm algorithm() {
    return switch (this) {
      case SHORT -> new ShortBasis();
      case BFS -> new BreadthFirstBasis();
      case PATON -> new PatonBasis();
    };
  }
}
