package org.cycledg.search.start;

import java.util.SplittableRandom;
import org.cycledg.fit.FlatteningTerm;
import org.cycledg.fit.Lbfgs;
import org.cycledg.fit.LossFunction;
import org.cycledg.fit.StoppingRule;
import org.cycledg.fit.Stress;
import org.cycledg.fit.WorkBudget;
import org.cycledg.graph.DistanceGraph;
import org.cycledg.linalg.RigidMotion;
import org.cycledg.linalg.Vectors;
import org.cycledg.search.exact.AnchorFrame;

/**
 * Descends in extra dimensions, where a fold-over or a flipped fragment can turn over freely, and
 * then flattens those dimensions out.
 */
public final class Lifting {
  private static final int EXTRA = 2;

  /** The flattening begins too weak to move anything, and grows by a factor a stage. */
  private static final double FIRST_STRENGTH = 1e-4;

  private static final double GROWTH = 4;
  private static final StoppingRule ROUGH = new StoppingRule(0, 0.003);
  private static final int STEPS = 100;

  /** In mean distances: dropping extra coordinates this small changes no length that matters. */
  private static final double FLAT = 0.01;

  private Lifting() {}

  /** From the shape that the graph's shortest paths suggest. */
  public static double[] embed(
      DistanceGraph graph, LossFunction loss, SplittableRandom random, WorkBudget budget) {
    int dimension = graph.dimension + EXTRA;
    double[] shape = PivotMds.embed(graph, dimension, random, budget);
    return flatten(graph, AnchorFrame.enter(graph, shape, dimension), loss, budget);
  }

  /** From given positions, pushed into the extra dimensions at random. */
  public static double[] perturb(
      DistanceGraph graph,
      double[] x,
      LossFunction loss,
      SplittableRandom random,
      WorkBudget budget) {
    int dimension = graph.dimension + EXTRA;
    double[] lifted = Vectors.resize(x, graph.dimension, dimension);
    for (int v = 0; v < graph.vertices; v++) {
      for (int k = graph.dimension; k < dimension && !graph.anchored[v]; k++) {
        lifted[v * dimension + k] = random.nextDouble(-1, 1);
      }
    }
    return flatten(graph, lifted, loss, budget);
  }

  private static double[] flatten(
      DistanceGraph graph, double[] lifted, LossFunction loss, WorkBudget budget) {
    int dimension = graph.dimension + EXTRA;
    FlatteningTerm flattening = new FlatteningTerm(graph, dimension);
    Lbfgs lbfgs = new Lbfgs(new Stress(flattening, loss, budget));
    boolean floating = graph.anchorCount() == 0;
    double[] x = lifted;
    lbfgs.minimize(x, ROUGH, STEPS);
    for (flattening.strength = FIRST_STRENGTH;
        flattening.strength < 1;
        flattening.strength *= GROWTH) {
      x = floating ? RigidMotion.toPrincipalAxes(x, dimension).apply(x) : x;
      lbfgs.minimize(x, ROUGH, STEPS);
      if (height(x, graph.dimension, dimension) < FLAT) {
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
