package org.cycledg.assess;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.cycledg.adjust.LeastSquaresProblem;
import org.cycledg.fit.Objective;
import org.cycledg.fit.Row;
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
 * @param deviations for each measurement, its error less the mean error of its link
 */
record RepeatBias(
    double within,
    double between,
    double ofMeans,
    int freedom,
    double[] linkWeights,
    double[] deviations) {
  /** The share of surveys with independent readings in which a bias is found all the same. */
  private static final double SIGNIFICANCE = 0.01;

  /** The relative change of the weights in the difference quotient of {@link #propagate}. */
  private static final double STEP = 1e-4;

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
    double[] deviations = new double[link.length];
    for (int i = 0; i < link.length; i++) {
      double weight = objective.weight(i);
      linkWeights[i] = weights[link[i]];
      deviations[i] = linkWeights[i] > 0 ? errors[i] - sums[link[i]] / linkWeights[i] : 0;
      if (weight > 0) {
        scatter += weight * deviations[i] * deviations[i];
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
        linkWeights,
        deviations);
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

  /**
   * Turns cofactors into covariances under this bias: Q M Q, where M is the normal matrix with each
   * weight w times its variance v. That is the derivative of Q as the weights fall to w (1 - t v),
   * so one more selected inverse gives it. The cofactors must be those at x, and are changed.
   */
  double[] propagate(
      LeastSquaresProblem problem, Cofactors cofactors, double[] x, Supplier<double[]> entries) {
    double[] before = entries.get();
    double[] weights = new double[problem.objective().measurements];
    double largest = 0;
    for (int i = 0; i < weights.length; i++) {
      weights[i] = problem.objective().weight(i);
      largest = Math.max(largest, varianceOf(i));
    }
    double t = STEP / largest;
    for (int i = 0; i < weights.length; i++) {
      problem.setWeight(i, weights[i] * (1 - t * varianceOf(i)));
    }
    cofactors.update(x);
    double[] after = entries.get();
    Arrays.setAll(after, i -> (after[i] - before[i]) / t);
    for (int i = 0; i < weights.length; i++) {
      problem.setWeight(i, weights[i]);
    }
    return after;
  }

  /**
   * Those of the dropped readings that are no blunders: they agree with the rest of their link, and
   * the biases of their own link and of the others explain their error.
   */
  List<Integer> explained(
      LeastSquaresProblem problem,
      Cofactors cofactors,
      double[] x,
      Misfits misfits,
      List<Integer> dropped) {
    Objective objective = problem.objective();
    Row row = new Row(problem.graph.dimension);
    double[] fitted =
        propagate(
            problem,
            cofactors,
            x,
            () ->
                dropped.stream()
                    .mapToDouble(
                        i -> {
                          objective.linearize(i, x, row);
                          return cofactors.of(row);
                        })
                    .toArray());
    cofactors.update(x);
    double chance = Noise.FALSE_ALARMS / Math.max(1, misfits.checked);
    double inLink = Distributions.student(chance, misfits.redundancy - freedom);
    double amongLinks = Distributions.student(chance, freedom);
    return IntStream.range(0, dropped.size())
        .filter(
            k -> {
              int i = dropped.get(k);
              double own = within / problem.givenWeight(i);
              return i < linkWeights.length
                  && (linkWeights[i] == 0
                      || Math.abs(deviations[i])
                          <= inLink * Math.sqrt(own + within / linkWeights[i]))
                  && Math.abs(objective.linearize(i, x, row))
                      <= amongLinks * Math.sqrt(own + between + fitted[k]);
            })
        .mapToObj(dropped::get)
        .toList();
  }

  /** The variance of unit weight with which a measurement acts on the fit. */
  double varianceOf(int residual) {
    return residual < linkWeights.length ? within + between * linkWeights[residual] : ofMeans;
  }
}
