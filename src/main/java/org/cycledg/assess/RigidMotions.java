package org.cycledg.assess;

import java.util.ArrayList;
import java.util.List;
import org.cycledg.adjust.LeastSquaresProblem;
import org.cycledg.collect.IntList;
import org.cycledg.graph.DistanceGraph;
import org.cycledg.linalg.Vectors;
import org.cycledg.model.MeasurementKind;

/**
 * The small motions of a whole network that neither its measurements nor its known coordinates
 * notice.
 */
final class RigidMotions {
  /** A motion that moves the known coordinates by less than this share is not held by them. */
  private static final double UNNOTICED = 1e-7;

  private RigidMotions() {}

  /** None if an anchor is complete: whatever still moves then is undetermined, and no datum. */
  static List<double[]> of(LeastSquaresProblem problem, double[] x) {
    DistanceGraph graph = problem.graph;
    List<double[]> motions = new ArrayList<>();
    if (graph.anchorCount() > 0) {
      return motions;
    }
    int dimension = graph.dimension;
    boolean turns =
        problem.normalized.instance.measurements().allKinds(MeasurementKind::isDistance);
    double[] centre = Vectors.centroid(problem.positionsIn(x), dimension);
    for (int k = 0; k < dimension; k++) {
      for (int l = k; l < (turns ? dimension : k + 1); l++) {
        double[] motion = new double[x.length];
        for (int at = 0; at < graph.vertices * dimension; at += dimension) {
          motion[at + l] = x[at + k] - centre[k];
          motion[at + k] = k == l ? 1 : centre[l] - x[at + l];
        }
        Vectors.extendBasis(motions, motion, UNNOTICED);
      }
    }
    for (int i = 0; i < graph.vertices * dimension; i++) {
      if (!Double.isNaN(problem.normalized.known(i))) {
        holdStill(motions, i);
      }
    }
    return motions;
  }

  /** Keeps the combinations of the motions that leave a coordinate alone. */
  private static void holdStill(List<double[]> motions, int place) {
    int pivot = 0;
    for (int j = 0; j < motions.size(); j++) {
      pivot = Math.abs(motions.get(j)[place]) > Math.abs(motions.get(pivot)[place]) ? j : pivot;
    }
    if (!motions.isEmpty() && Math.abs(motions.get(pivot)[place]) > UNNOTICED) {
      double[] removed = motions.remove(pivot);
      for (double[] motion : motions) {
        Vectors.add(motion, -motion[place] / removed[place], removed, motion);
      }
    }
  }

  /**
   * Coordinates that stop the motions, around the best-connected vertex, which is likeliest to be
   * rigid.
   */
  static int[] pins(DistanceGraph graph, List<double[]> motions) {
    List<double[]> left = new ArrayList<>();
    motions.forEach(motion -> left.add(motion.clone()));
    int hub = 0;
    for (int v = 0; v < graph.vertices; v++) {
      hub = graph.degree(v) > graph.degree(hub) ? v : hub;
    }
    IntList pins = new IntList();
    for (int count = left.size(); count > 0; count--) {
      int best = -1;
      double most = 0;
      for (int arc = graph.firstArc[hub] - 1; arc < graph.firstArc[hub + 1]; arc++) {
        int v = arc < graph.firstArc[hub] ? hub : graph.arcTarget[arc];
        for (int i = v * graph.dimension; i < (v + 1) * graph.dimension; i++) {
          double size = 0;
          for (double[] motion : left) {
            size = Math.max(size, Math.abs(motion[i]));
          }
          double merit =
              size
                  * Math.pow(
                      graph.degree(v), graph.degree(v) < graph.dimension ? -graph.dimension : 1);
          if (size > UNNOTICED && merit > most) {
            most = merit;
            best = i;
          }
        }
      }
      if (best >= 0) {
        pins.add(best);
        holdStill(left, best);
      }
    }
    return pins.toArray();
  }
}
