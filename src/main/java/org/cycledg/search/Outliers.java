package org.cycledg.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.cycledg.graph.DistanceGraph;

/** The edges that a robust fit has all but ignored. */
public final class Outliers {
  private static final double DEVIATIONS = 4.5;

  private Outliers() {}

  /**
   * Those whose error is far beyond the noise of the others, and beyond the tolerance. Worst first.
   */
  public static List<Integer> of(DistanceGraph graph, double[] x, double tolerance, Effort effort) {
    Residuals residuals = new Residuals(new Stress(graph, Penalty.SQUARES, effort), x);
    double[] sizes = residuals.sizes;
    double limit = DEVIATIONS * residuals.deviation();
    List<Integer> outliers = new ArrayList<>();
    for (int e = 0; e < graph.edges; e++) {
      if (sizes[e] > Math.max(limit, tolerance * Math.sqrt(graph.weight[e]))) {
        outliers.add(e);
      }
    }
    outliers.sort(Comparator.comparingDouble(e -> -sizes[e]));
    return List.copyOf(outliers);
  }
}
