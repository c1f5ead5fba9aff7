package org.cycledg.assess;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cycledg.adjust.LeastSquaresProblem;
import org.cycledg.fit.Components;
import org.cycledg.fit.Row;

/**
 * Names blunders by Baarda's data snooping: drop the worst measurement, adjust, and test again.
 * Blunders that lie apart are dropped in the same round.
 */
final class DataSnooping {
  /**
   * Several blunders hide each other, so this many more are dropped on trial, as in Rosner's test.
   */
  private static final int LOOK_AHEAD = 3;

  /**
   * A trial needs this much redundancy for each measurement that it drops, and a score of this
   * share of the limit.
   */
  private static final int REDUNDANCY_PER_TRIAL = 4;

  private static final double WORTH_A_TRIAL = 0.6;

  /** All rounds together handle about this many measurements, but there are always a few. */
  private static final int WORK = 1_000_000;

  private static final int FEWEST_ROUNDS = 3;
  private static final int MOST_ROUNDS = 40;

  /** Measurements that check only each other have the same score, up to this share. */
  private static final double TIE = 1e-4;

  private final LeastSquaresProblem problem;
  private final Cofactors cofactors;
  private final Noise noise;
  private final double[] x;
  private final Row row;
  private final List<Integer> dropped = new ArrayList<>();

  /** For a dropped measurement, those that could be the blunder just as well. */
  private final Map<Integer, List<Integer>> ties = new HashMap<>();

  private Misfits misfits;
  private boolean complete;

  /** Changes x, the cofactors and the problem to those without the suspects. */
  DataSnooping(
      LeastSquaresProblem problem, Cofactors cofactors, Noise noise, double[] x, Misfits misfits) {
    this.problem = problem;
    this.cofactors = cofactors;
    this.noise = noise;
    this.x = x;
    this.misfits = misfits;
    row = new Row(problem.graph.dimension);
    for (int i = 0; i < misfits.sizes.length; i++) {
      if (problem.objective().weight(i) == 0) {
        dropped.add(i);
      }
    }
    dropped.sort(Comparator.comparingDouble(i -> -misfits.sizes[i]));
  }

  /** Whether {@link #run} ended with no measurement failing, and not because its rounds ran out. */
  boolean isComplete() {
    return complete;
  }

  /** The measurements that are left out of the adjustment. */
  List<Integer> dropped() {
    return dropped;
  }

  Misfits misfits() {
    return misfits;
  }

  /** The suspects' residuals with their scores, in the order in which they were found. */
  Map<Integer, Double> run() {
    int rounds =
        Math.max(FEWEST_ROUNDS, Math.min(MOST_ROUNDS, WORK / Math.max(1, misfits.sizes.length)));
    int proven = dropped.size();
    for (int round = 0; ; round++) {
      noise.fitTrend(misfits);
      List<Integer> worst = worstApart();
      List<Integer> failing = worst.stream().filter(i -> noise.test(misfits, i).fails()).toList();
      complete = failing.isEmpty();
      if (round == rounds
          || (complete
              && (worst.isEmpty() || !isWorthATrial(worst.get(0), dropped.size() - proven + 1)))) {
        break;
      }
      setDropped(failing.isEmpty() ? worst.subList(0, 1) : failing, true);
      proven = failing.isEmpty() ? proven : dropped.size();
    }
    setDropped(List.copyOf(dropped.subList(proven, dropped.size())), false);
    setDropped(dropped.stream().filter(i -> !noise.test(misfits, i).fails()).toList(), false);
    restoreBiased();
    Map<Integer, Double> scores = new LinkedHashMap<>();
    for (int i : dropped) {
      double score = noise.test(misfits, i).score();
      scores.put(i, score);
      ties.getOrDefault(i, List.of()).forEach(other -> scores.putIfAbsent(other, score));
    }
    return scores;
  }

  /**
   * The tests take readings to be independent, so a bias that each link has makes many fail. Those
   * that it explains return, which raises its estimate, so it is done a few times.
   */
  private void restoreBiased() {
    for (int round = 0; round < FEWEST_ROUNDS && !dropped.isEmpty(); round++) {
      RepeatBias bias = RepeatBias.of(problem, misfits, x);
      List<Integer> explained =
          bias == null || bias.between() == 0 || bias.ofMeans() <= noise.least
              ? List.of()
              : bias.explained(problem, cofactors, x, misfits, dropped);
      if (explained.isEmpty()) {
        return;
      }
      setDropped(explained, false);
    }
  }

  private boolean isWorthATrial(int residual, int trial) {
    Noise.Test test = noise.test(misfits, residual);
    // A few errors cannot hide each other among very many, nor where all is as stated.
    boolean mayHide =
        misfits.sizes.length < WORK / MOST_ROUNDS / MOST_ROUNDS
            && !noise.isAsStated(misfits.squares, misfits.redundancy);
    return mayHide
        && trial <= LOOK_AHEAD
        && misfits.redundancy >= REDUNDANCY_PER_TRIAL * trial
        && test.score() > WORTH_A_TRIAL * test.limit() / trial;
  }

  private void setDropped(List<Integer> residuals, boolean drop) {
    if (residuals.isEmpty()) {
      return;
    }
    residuals.forEach(i -> problem.setIncluded(i, !drop));
    if (drop) {
      dropped.addAll(residuals);
    } else {
      dropped.removeAll(new HashSet<>(residuals));
    }
    problem.minimize(x);
    cofactors.update(x);
    misfits = new Misfits(problem, cofactors, x);
  }

  /** The large misfits that share no free vertex with a larger one, largest first. */
  private List<Integer> worstApart() {
    double[] sizes = misfits.sizes;
    double variance = noise.variance(misfits);
    // Nothing within two standard deviations can fail a test; in a small network all may.
    double floor =
        Math.max(
            noise.least,
            misfits.redundancy > MOST_ROUNDS
                ? 4 * (noise.stated > 0 ? Math.min(variance, noise.stated) : variance)
                : 0);
    List<Integer> large = new ArrayList<>();
    for (int i = 0; i < sizes.length; i++) {
      if (sizes[i] * sizes[i] > floor && problem.objective().weight(i) > 0) {
        large.add(i);
      }
    }
    large.sort(Comparator.comparingDouble(i -> -sizes[i]));
    int[] owner = new int[problem.graph.vertices];
    Arrays.fill(owner, -1);
    Components components = problem.components(x);
    int[] worstOf = new int[components.count()];
    Arrays.fill(worstOf, -1);
    boolean couplesPoints = problem.graph.couplingEdges() > 0;
    List<Integer> worst = new ArrayList<>();
    for (int i : large) {
      problem.objective().linearize(i, x, row);
      int rival = -1;
      for (int j = 0; j < row.size(); j++) {
        rival = isFreeVertex(row.block(j)) ? Math.max(rival, owner[row.block(j)]) : rival;
      }
      // Measurements in series along a path are tied without sharing a vertex.
      int component = components.of(row);
      int first = component < 0 ? -1 : worstOf[component];
      if (rival < 0 && first >= 0 && sizes[i] > (1 - TIE) * sizes[first] && couplesPoints) {
        rival = first;
      } else if (first < 0 && component >= 0) {
        worstOf[component] = i;
      }
      if (rival < 0) {
        worst.add(i);
        ties.remove(i);
      } else if (sizes[i] > (1 - TIE) * sizes[rival]) {
        ties.computeIfAbsent(rival, key -> new ArrayList<>()).add(i);
      }
      for (int j = 0; j < row.size(); j++) {
        if (isFreeVertex(row.block(j)) && owner[row.block(j)] < 0) {
          owner[row.block(j)] = rival < 0 ? i : rival;
        }
      }
    }
    return worst;
  }

  private boolean isFreeVertex(int block) {
    return block < problem.graph.vertices && !problem.objective().unknowns.pinned()[block];
  }
}
