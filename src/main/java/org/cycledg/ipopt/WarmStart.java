package org.cycledg.ipopt;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Chooses the options of a warm start by how far its point is from optimal, when scaled. */
final class WarmStart {
  /**
   * A warm start is pushed inside its bounds by this share of its distance from optimality, within
   * the two limits. Less would trap the variables that must leave a bound; more would lose the
   * warmth.
   */
  private static final double PUSH_SHARE = 0.2;

  private static final double LEAST_PUSH = 1e-9;
  private static final double MOST_PUSH = 0.3;

  private WarmStart() {}

  static Map<String, Double> options(
      Task task, Attempt attempt, Multipliers multipliers, Scaling scaling) {
    Problem problem = task.problem;
    Evaluation point =
        new Evaluation(problem, task.sense, problem.withinBounds(attempt.start()), true);
    double distance = Math.max(stationarity(problem, point, multipliers, scaling), 0);
    double weight = task.sense * scaling.objective();
    double largestBound = 1;
    for (int j = 0; j < point.x.length; j++) {
      double factor = scaling.variables()[j];
      double below = (point.x[j] - problem.xLower[j]) * factor;
      double above = (problem.xUpper[j] - point.x[j]) * factor;
      distance = Math.max(distance, Math.abs(point.x[j] - attempt.start()[j]) * factor);
      distance = Math.max(distance, Math.min(below, weight * multipliers.lower()[j] / factor));
      distance = Math.max(distance, Math.min(above, weight * multipliers.upper()[j] / factor));
      if (!problem.isFixed(j)
          && Math.min(below, above) < MOST_PUSH * Math.abs(point.x[j] * factor)) {
        largestBound = Math.max(largestBound, Math.abs(point.x[j] * factor));
      }
    }
    for (int i = 0; i < problem.constraintCount(); i++) {
      double factor = scaling.constraints()[i];
      double value = point.constraints()[i];
      double below = (value - problem.gLower[i]) * factor;
      double above = (problem.gUpper[i] - value) * factor;
      double multiplier = weight * multipliers.constraints()[i] / factor;
      distance = Math.max(distance, point.violation(i) * factor);
      distance =
          Math.max(distance, Math.max(Math.min(below, -multiplier), Math.min(above, multiplier)));
      if (!problem.isEquation(i) && Math.min(below, above) < MOST_PUSH * Math.abs(value * factor)) {
        largestBound = Math.max(largestBound, Math.abs(value * factor));
      }
    }
    double push =
        distance * PUSH_SHARE < MOST_PUSH ? Math.max(LEAST_PUSH, distance * PUSH_SHARE) : MOST_PUSH;
    Map<String, Double> options = new LinkedHashMap<>();
    for (String name : List.of("bound_frac", "slack_bound_frac", "mult_bound_push")) {
      options.put("warm_start_" + name, push);
    }
    // Ipopt multiplies these two by the magnitude of the bound, which a refinement makes large.
    double primalPush = attempt.refinements() > 0 ? push / largestBound : push;
    options.put("warm_start_bound_push", primalPush);
    options.put("warm_start_slack_bound_push", primalPush);
    options.put("mu_init", Math.max(LEAST_PUSH, push * push));
    return options;
  }

  /** The largest entry of the Lagrangian's gradient, over the objective's if that exceeds 1. */
  private static double stationarity(
      Problem problem, Evaluation point, Multipliers multipliers, Scaling scaling) {
    double[] residual = point.residual(multipliers);
    double largest = 0;
    double reference = 1 / scaling.objective();
    for (int j = 0; j < residual.length; j++) {
      if (!problem.isFixed(j)) {
        largest = Math.max(largest, Math.abs(residual[j]) * scaling.size(j));
        reference = Math.max(reference, Math.abs(point.gradient()[j]) * scaling.size(j));
      }
    }
    return largest / reference;
  }
}
