package org.cycledg.search;

import org.cycledg.fit.Deadline;
import org.cycledg.fit.LossFunction;
import org.cycledg.fit.Minimizer;
import org.cycledg.fit.StoppingRule;
import org.cycledg.fit.Stress;
import org.cycledg.fit.WorkBudget;
import org.cycledg.graph.Normalized;
import org.cycledg.model.Errors;
import org.cycledg.model.Instance;
import org.cycledg.model.Realization;

/** What a search on noisy data is measured against. */
public final class Truth {
  private Truth() {}

  public static WorkBudget budget() {
    return new WorkBudget(new Deadline(Double.POSITIVE_INFINITY), 1, (activity, iterations) -> {});
  }

  /** The stress of a result, over that of the minimum nearest to the true points. */
  public static double stressRatio(Instance instance, Realization found, Realization truth) {
    return stress(instance, found) / stress(instance, nearestMinimum(instance, truth));
  }

  /** Where a descent from the true points ends. */
  public static Realization nearestMinimum(Instance instance, Realization truth) {
    Normalized normalized = new Normalized(instance);
    double[] x = normalized.positionsOf(truth);
    new Minimizer(new Stress(normalized.graph, LossFunction.SQUARES, budget()))
        .minimize(x, new StoppingRule(0, 1e-8));
    return normalized.realizationOf(x);
  }

  public static double stress(Instance instance, Realization points) {
    double sum = 0;
    for (double error : Errors.byEdge(instance, points)) {
      sum += error * error;
    }
    return sum;
  }
}
