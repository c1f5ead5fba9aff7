package org.cycledg.search;

import java.util.SplittableRandom;
import org.cycledg.graph.DistanceGraph;
import org.cycledg.linalg.RigidMotion;
import org.cycledg.linalg.Vectors;

/**
 * Descends in extra dimensions, where a fold or a flipped fragment can turn over freely, and then
 * squeezes those dimensions out.
 */
final class Lifting {
  private static final int EXTRA = 2;
  private static final double FIRST_SQUEEZE = 1e-4;
  private static final double GROWTH = 4;
  private static final Goal ROUGH = new Goal(0, 0.003);
  private static final int STEPS = 100;

  private Lifting() {}

  /** From the shape that the graph's shortest paths suggest. */
  static double[] embed(
      DistanceGraph graph, Penalty penalty, SplittableRandom random, Effort effort) {
    int dimension = graph.dimension + EXTRA;
    double[] shape = PivotMds.embed(graph, dimension, random, effort);
    return flatten(graph, AnchorFrame.enter(graph, shape, dimension), penalty, effort);
  }

  /** From given positions, pushed into the extra dimensions at random. */
  static double[] shake(
      DistanceGraph graph, double[] x, Penalty penalty, SplittableRandom random, Effort effort) {
    int dimension = graph.dimension + EXTRA;
    double[] lifted = Vectors.resize(x, graph.dimension, dimension);
    for (int v = 0; v < graph.vertices; v++) {
      for (int k = graph.dimension; k < dimension && !graph.anchored[v]; k++) {
        lifted[v * dimension + k] = random.nextDouble(-1, 1);
      }
    }
    return flatten(graph, lifted, penalty, effort);
  }

  private static double[] flatten(
      DistanceGraph graph, double[] lifted, Penalty penalty, Effort effort) {
    int dimension = graph.dimension + EXTRA;
    Stress stress = new Stress(graph, dimension, effort);
    stress.penalty = penalty;
    Lbfgs lbfgs = new Lbfgs(stress);
    boolean floating = graph.anchorCount() == 0;
    double[] x = lifted;
    lbfgs.minimize(x, ROUGH, STEPS);
    for (stress.squeeze = FIRST_SQUEEZE; stress.squeeze < 1; stress.squeeze *= GROWTH) {
      x = floating ? RigidMotion.toPrincipalAxes(x, dimension).apply(x) : x;
      lbfgs.minimize(x, ROUGH, STEPS);
      if (height(x, graph.dimension, dimension) < 0.01) {
        break;
      }
    }
    return Vectors.resize(x, dimension, graph.dimension);
  }

  private static double height(double[] x, int kept, int dimension) {
    double largest = 0;
    for (int i = 0; i < x.length; i += dimension) {
      for (int k = kept; k < dimension; k++) {
        largest = Math.max(largest, Math.abs(x[i + k]));
      }
    }
    return largest;
  }
}
