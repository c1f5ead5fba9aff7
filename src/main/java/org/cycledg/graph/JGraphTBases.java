package org.cycledg.graph;

import java.util.ArrayList;
import java.util.List;
import org.jgrapht.Graph;
import org.jgrapht.alg.interfaces.CycleBasisAlgorithm;
import org.jgrapht.graph.Pseudograph;

/** Converts to and from JGraphT's types. */
final class JGraphTBases {
  private JGraphTBases() {}

  /** Vertices and edges are their own numbers. */
  static Graph<Integer, Integer> toJGraphT(DistanceGraph graph) {
    // Our graph is simple already; a pseudograph does not spend time checking that.
    Graph<Integer, Integer> copy = new Pseudograph<>(null, null, false);
    for (int v = 0; v < graph.vertices; v++) {
      copy.addVertex(v);
    }
    for (int e = 0; e < graph.edges; e++) {
      copy.addEdge(graph.tail[e], graph.head[e], e);
    }
    return copy;
  }

  static CycleBasis run(DistanceGraph graph, CycleBasisAlgorithm<Integer, Integer> algorithm) {
    List<int[]> circuits = new ArrayList<>();
    for (List<Integer> cycle : algorithm.getCycleBasis().getCycles()) {
      circuits.add(cycle.stream().mapToInt(Integer::intValue).toArray());
    }
    return new CycleBasis(graph, circuits);
  }
}
