package org.cycledg.formulation;

import java.util.random.RandomGenerator;
import org.cycledg.graph.DistanceGraph;

/** The starting distribution of both formulations. */
final class RandomPositions {
  private RandomPositions() {}

  static double[] draw(DistanceGraph graph, RandomGenerator random) {
    double half = Double.parseDouble(System.getProperty("box", "1"));
    double[] positions = new double[graph.vertices * graph.dimension];
    for (int i = 0; i < positions.length; i++) {
      positions[i] = random.nextDouble(-half, half);
    }
    graph.placeAnchors(positions);
    return positions;
  }
}
