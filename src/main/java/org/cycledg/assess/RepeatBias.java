package org.cycledg.assess;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cycledg.adjust.LeastSquaresProblem;
import org.cycledg.fit.Objective;
import org.cycledg.model.Instance;
import org.cycledg.model.Measurements;
import org.jspecify.annotations.Nullable;

/**
 * A bias that all readings of one link share, as a reflected radio path gives them. A one-way
 * analysis of variance finds it: the links' mean errors are larger than the scatter within the
 * links explains. Variances are those of unit weight, normalized.
 *
 * @param within the variance of a reading about its link's mean
 * @param between the variance of a link's bias
 * @param ofMeans the variance of unit weight that the links' mean errors show
 * @param freedom the redundancy if each link counts once
 * @param linkWeights for each measurement, the sum of the weights of its link
 */
record RepeatBias(
    double within, double between, double ofMeans, int freedom, double[] linkWeights) {
  /** The share of surveys with independent readings in which a bias is found all the same. */
  private static final double SIGNIFICANCE = 0.01;

  /** Null if no link is read twice. The misfits must be those at x. */
  static @Nullable RepeatBias of(LeastSquaresProblem problem, Misfits misfits, double[] x) {
    Instance instance = problem.normalized.instance;
    Measurements given = instance.measurements();
    if (given.size() == instance.edgeCount()) {
      return null;
    }
    int[] link = links(instance);
    Objective objective = problem.objective();
    double[] errors = objective.errors(x);
    double[] weights = new double[instance.edgeCount() + given.size()];
    double[] sums = new double[weights.length];
    int repeats = 0;
    for (int i = 0; i < link.length; i++) {
      repeats += weights[link[i]] > 0 && objective.weight(i) > 0 ? 1 : 0;
      weights[link[i]] += objective.weight(i);
      sums[link[i]] += objective.weight(i) * errors[i];
    }
    double scatter = 0;
    double exposure = 0;
    double[] linkWeights = new double[link.length];
    for (int i = 0; i < link.length; i++) {
      double weight = objective.weight(i);
      linkWeights[i] = weights[link[i]];
      if (weight > 0) {
        scatter += weight * Math.pow(errors[i] - sums[link[i]] / linkWeights[i], 2);
        // A link of weight W and leverage h adds W (1 - h) times its bias's variance to the
        // squares.
        exposure += weight - linkWeights[i] * (1 - misfits.shares[i]);
      }
    }
    if (repeats == 0) {
      return null;
    }
    int freedom = Math.max(0, misfits.redundancy - repeats);
    double within = scatter / repeats;
    double ofMeans = (misfits.squares - scatter) / freedom;
    boolean biased =
        freedom > 0
            && exposure > 0
            && ofMeans > Math.max(1, Distributions.fisher(SIGNIFICANCE, freedom, repeats)) * within;
    return new RepeatBias(
        within,
        biased ? (ofMeans - within) * freedom / exposure : 0,
        ofMeans,
        freedom,
        linkWeights);
  }

  /** Each measurement's link: readings of one kind among the same points have the same number. */
  private static int[] links(Instance instance) {
    Measurements given = instance.measurements();
    Map<List<Object>, Integer> others = new HashMap<>();
    int[] link = new int[given.size()];
    for (int i = 0; i < link.length; i++) {
      int own = instance.edgeCount() + i;
      if (given.lower(i) < given.upper(i)) {
        link[i] = own;
      } else if (given.kind(i).isDistance()) {
        link[i] = instance.edgeOf(i);
      } else {
        List<Object> key = new ArrayList<>(List.of(given.kind(i)));
        for (int j = 0; j < given.kind(i).points(); j++) {
          key.add(given.point(i, j));
        }
        link[i] = others.computeIfAbsent(key, absent -> own);
      }
    }
    return link;
  }

  /** The variance of unit weight with which a measurement acts on the fit. */
  double varianceOf(int residual) {
    return residual < linkWeights.length ? within + between * linkWeights[residual] : ofMeans;
  }
}
