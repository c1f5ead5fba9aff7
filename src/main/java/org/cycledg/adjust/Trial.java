package org.cycledg.adjust;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.cycledg.fit.LossFunction;
import org.cycledg.fit.Objective;
import org.cycledg.fit.Residuals;
import org.cycledg.fit.Row;
import org.cycledg.fit.StoppingRule;
import org.cycledg.fit.Subproblem;
import org.cycledg.linalg.Vectors;

/**
 * One try at another minimum: it saves some blocks of x, lets the caller disturb them, descends,
 * reports what is elsewhere and good enough, and puts x back. Reusable.
 */
final class Trial {
  /** A minimum within this chi-square gets a second descent, in which its neighbours give way. */
  private static final double WORTH_RELAXING = 100;

  /** A neighbour with more distances than this hardly gives way, and is costly to move. */
  private static final int MAX_RELAXED_DEGREE = 200;

  /** Enough to compare chi-squares; the last fit finishes what it takes. */
  private static final StoppingRule STALL = new StoppingRule(0, 1e-6);

  /** The weighted square beyond which a robust loss ignores an error. */
  final double cap;

  final Disturbances disturbances;
  private final LeastSquaresProblem problem;
  private final Objective objective;
  private final Subproblem part;
  private final int dimension;
  private final double[] x;
  private final double variance;
  private final double limit;
  private final double worthRelaxing;
  private final Consumer<OtherMinima.Alternative> listener;
  private int[] blocks = {};
  private double[] saved = {};
  private double savedCost;
  private double savedCappedCost;

  Trial(
      LeastSquaresProblem problem,
      double[] x,
      double variance,
      OtherMinima.Goal goal,
      Consumer<OtherMinima.Alternative> listener) {
    this.problem = problem;
    this.x = x;
    this.variance = variance;
    limit = goal == OtherMinima.Goal.AS_GOOD ? OtherMinima.AS_GOOD : OtherMinima.SAME;
    worthRelaxing =
        goal == OtherMinima.Goal.BETTER_THAN_SEARCHED ? OtherMinima.AS_GOOD : WORTH_RELAXING;
    this.listener = listener;
    objective = problem.objective();
    part = problem.minimizer().subproblem(x);
    dimension = problem.graph.dimension;
    disturbances = new Disturbances(problem, x);
    cap = Residuals.OUTLIER * Residuals.OUTLIER * variance;
  }

  /** Saves the blocks that may move. */
  void begin(int[] moving) {
    blocks = moving;
    part.select(blocks);
    saved = Vectors.gather(x, blocks, dimension);
    savedCost = part.cost(x);
    savedCappedCost = objective.loss.isRobust() ? part.cost(x, cap) : 0;
  }

  /** The chi-square of the residuals at those blocks, under the loss function. */
  double chiSquare() {
    return 2 * part.cost(x) / variance;
  }

  /** Whether their squares add up to more than one outlier's. */
  boolean misfits() {
    return squares() > cap;
  }

  /** The sum of their weighted squares. */
  double squares() {
    return 2 * part.cost(x, Double.POSITIVE_INFINITY);
  }

  /** Whether a minimum has to be better than the fit, so that none can replace an exact one. */
  boolean wantsOnlyBetter() {
    return limit <= OtherMinima.SAME;
  }

  void descend() {
    keepToSide();
    part.minimize(x, STALL);
  }

  /**
   * A robust loss has narrow basins, so least squares on a sample of the measurements goes first.
   */
  void descendOnSample(int leftOut, SplittableRandom random) {
    LossFunction robust = objective.loss;
    objective.loss = LossFunction.SQUARES;
    part.sample(leftOut, random);
    descend();
    objective.loss = robust;
    part.select(blocks);
  }

  /**
   * Fits a vertex without one measurement, from where it is or from its mirror image. That is a
   * minimum of the capped squares if the measurement then is an outlier: by the cap, or by the
   * given square if all the others together are within it.
   */
  void blame(int residual, int vertex, boolean mirrored, double outlier) {
    begin(new int[] {vertex});
    if (mirrored) {
      disturbances.reflect(blocks);
    }
    double weight = objective.weight(residual);
    LossFunction robust = objective.loss;
    problem.setWeight(residual, 0);
    objective.loss = LossFunction.SQUARES;
    descend();
    objective.loss = robust;
    descend();
    boolean othersFit = squares() <= outlier;
    problem.setWeight(residual, weight);
    double error = objective.linearize(residual, x, new Row(dimension));
    if (weight * error * error > (othersFit ? outlier : cap)) {
      end(false);
    } else {
      Vectors.scatter(saved, blocks, dimension, x);
    }
  }

  /** For a whole component that is too large for dense steps. */
  void descendSparsely() {
    keepToSide();
    // A folded shape descends slowly, and the range rejects it anyway.
    if (unlistedChiSquare() < WORTH_RELAXING * blocks.length) {
      double[] all = x.clone();
      problem.minimizer().minimize(all, STALL);
      Vectors.scatter(Vectors.gather(all, blocks, dimension), blocks, dimension, x);
    }
  }

  private void keepToSide() {
    if (problem.side != null) {
      problem.side.mirrorOnto(x, blocks);
    }
  }

  /** Puts x back, and reports where it had gone if that is elsewhere and good enough. */
  void end(boolean mayRelax) {
    int[] moved = blocks;
    double[] reached = Vectors.gather(x, moved, dimension);
    boolean elsewhere = Vectors.squaredDistance(reached, saved) > variance;
    double excess = elsewhere && problem.parameters.scale(x) > 0 ? excess() : Double.NaN;
    Vectors.scatter(saved, moved, dimension, x);
    if (excess < limit) {
      listener.accept(new OtherMinima.Alternative(moved, reached, excess));
    } else if (mayRelax && excess < worthRelaxing) {
      IntStream neighbours =
          disturbances
              .withNeighbours(moved)
              .skip(moved.length)
              .filter(
                  v ->
                      !objective.unknowns.pinned()[v]
                          && problem.graph.degree(v) <= MAX_RELAXED_DEGREE);
      begin(
          IntStream.concat(Arrays.stream(moved), neighbours)
              .limit(Subproblem.maxBlocks(dimension))
              .toArray());
      if (blocks.length > moved.length) {
        Vectors.scatter(reached, moved, dimension, x);
        part.minimize(x, STALL);
        end(false);
      }
    }
  }

  private double excess() {
    double excess = part.cost(x) - savedCost;
    if (!wantsOnlyBetter() && objective.loss.isRobust()) {
      // The size of an ignored error says nothing of which measurement is the wrong one.
      excess = Math.min(excess, part.cost(x, cap) - savedCappedCost);
    }
    excess *= 2 / variance;
    return excess < limit ? excess + unlistedChiSquare() : excess;
  }

  private double unlistedChiSquare() {
    double enough = WORTH_RELAXING * blocks.length * variance;
    return problem.range == null ? 0 : 2 * problem.range.unlistedCost(x, blocks, enough) / variance;
  }
}
