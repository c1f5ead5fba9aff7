package org.cycledg.search;

import java.util.Arrays;
import java.util.Comparator;
import org.cycledg.collect.IntList;
import org.cycledg.fit.Deadline;
import org.cycledg.fit.LossFunction;
import org.cycledg.fit.Stress;
import org.cycledg.fit.WorkBudget;
import org.cycledg.graph.DistanceGraph;

/**
 * Tells a fold-over from noise. Noise spreads evenly over a network, if perhaps more on long edges;
 * a fold raises the errors of whole neighbourhoods.
 */
public final class Strain {
  /** Edges are compared within CLASSES classes of length, each CLASS_WIDTH mean distances wide. */
  private static final int CLASSES = 8;

  private static final double CLASS_WIDTH = 0.25;

  /**
   * In variances: one blunder must neither raise the estimate of the noise, nor strain a
   * neighbourhood alone.
   */
  private static final double CAP = 16;

  private static final int ESTIMATES = 3;

  /** Chance does not give n edges a mean square above STRAINED + CHANCE / sqrt(n) variances. */
  private static final double STRAINED = 2;

  private static final double CHANCE = 10;

  private Strain() {}

  /**
   * As {@link #centres}; none where the graph is too small or too sparse to have an "elsewhere".
   */
  public static int[] ofFit(DistanceGraph graph, double[] x, double tolerance) {
    if (!BlockSearch.isLargeAndRedundant(graph)
        || graph.couplingEdges() == 0
        || BlockSearch.isTable(graph)) {
      return new int[0];
    }
    WorkBudget budget = new WorkBudget(new Deadline(Double.POSITIVE_INFINITY));
    return centres(graph, new Stress(graph, LossFunction.SQUARES, budget).errors(x), tolerance);
  }

  /**
   * The centres of the strained neighbourhoods, worst first. Errors within the tolerance are none.
   */
  static int[] centres(DistanceGraph graph, double[] errors, double tolerance) {
    double[] variances = variances(graph, errors, tolerance);
    double[] own = new double[graph.vertices];
    for (int e = 0; e < graph.edges; e++) {
      double square =
          Math.min(CAP, graph.weight[e] * errors[e] * errors[e] / variances[classOf(graph, e)]);
      own[graph.tail[e]] += square;
      own[graph.head[e]] += square;
    }
    double[] excess = new double[graph.vertices];
    IntList strained = new IntList();
    for (int v = 0; v < graph.vertices; v++) {
      excess[v] = excessAround(graph, own, v);
      if (excess[v] > 0) {
        strained.add(v);
      }
    }
    int[] worstFirst =
        Arrays.stream(strained.toArray())
            .boxed()
            .sorted(Comparator.comparingDouble(v -> -excess[v]))
            .mapToInt(Integer::intValue)
            .toArray();
    strained.clear();
    for (int v : worstFirst) {
      if (excess[v] > 0) {
        strained.add(v);
      }
      for (int arc = graph.firstArc[v]; arc < graph.firstArc[v + 1]; arc++) {
        excess[graph.arcTarget[arc]] = 0;
      }
    }
    return strained.toArray();
  }

  private static double excessAround(DistanceGraph graph, double[] own, int v) {
    double sum = own[v];
    double count = graph.degree(v);
    for (int arc = graph.firstArc[v]; arc < graph.firstArc[v + 1]; arc++) {
      sum += own[graph.arcTarget[arc]];
      count += graph.degree(graph.arcTarget[arc]);
    }
    return sum / count - STRAINED - CHANCE / Math.sqrt(count);
  }

  private static int classOf(DistanceGraph graph, int e) {
    return (int) Math.min(CLASSES - 1, graph.typicalLength(e) / CLASS_WIDTH);
  }

  private static double[] variances(DistanceGraph graph, double[] errors, double tolerance) {
    double[] variances = new double[CLASSES];
    Arrays.fill(variances, Double.POSITIVE_INFINITY);
    for (int estimate = 0; estimate < ESTIMATES; estimate++) {
      double[] sums = new double[CLASSES];
      double[] counts = new double[CLASSES];
      for (int e = 0; e < graph.edges; e++) {
        int length = classOf(graph, e);
        sums[length] += Math.min(CAP * variances[length], graph.weight[e] * errors[e] * errors[e]);
        counts[length]++;
      }
      for (int length = 0; length < CLASSES; length++) {
        variances[length] =
            Math.max(tolerance * tolerance, sums[length] / Math.max(1, counts[length]));
      }
    }
    return variances;
  }
}
