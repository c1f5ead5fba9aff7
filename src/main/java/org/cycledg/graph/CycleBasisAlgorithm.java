package org.cycledg.graph;

/** Finds m - n + c independent cycles in a graph with c components. */
public interface CycleBasisAlgorithm {
  CycleBasis basisOf(DistanceGraph graph);

  /** False if the graph is too large for {@link #basisOf}. */
  default boolean suits(DistanceGraph graph) {
    return true;
  }
}
