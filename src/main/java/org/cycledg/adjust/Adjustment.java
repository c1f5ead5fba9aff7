package org.cycledg.adjust;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cycledg.collect.IntList;
import org.cycledg.fit.CoordinateTerm;
import org.cycledg.fit.InstrumentParameters;
import org.cycledg.fit.Lbfgs;
import org.cycledg.fit.LevenbergMarquardt;
import org.cycledg.fit.LocalFit;
import org.cycledg.fit.MeasurementTerm;
import org.cycledg.fit.NormalMatrix;
import org.cycledg.fit.Objective;
import org.cycledg.fit.SideTerm;
import org.cycledg.fit.StoppingRule;
import org.cycledg.fit.Term;
import org.cycledg.fit.Unknowns;
import org.cycledg.fit.WorkBudget;
import org.cycledg.graph.DistanceGraph;
import org.cycledg.graph.Normalized;
import org.cycledg.model.Calibration;
import org.jspecify.annotations.Nullable;

/**
 * An instance as an objective: every measurement as given, the anchors' coordinates, the
 * instrument's errors and the side. Its x is the normalized positions, then the parameters. Belongs
 * to one thread.
 */
public final class Adjustment {
  /** Coordinates then lie within about a ten-thousandth of their sd of the minimum. */
  private static final double STALL = 1e-10;

  /** A factorization beyond this takes seconds a step, and L-BFGS is the cheaper way. */
  private static final double MOST_FLOPS = 1e10;

  private static final int MOST_STEPS = 2000;

  /** From so many measurements on, a factorization is worth using for more than one step. */
  private static final int MANY_MEASUREMENTS = 20_000;

  public final Normalized normalized;
  public final DistanceGraph graph;
  public final InstrumentParameters parameters;
  public final Objective objective;
  public final @Nullable SideTerm side;

  /** The place in x of each coordinate that is a measurement. Their residuals follow the others. */
  private final int[] measuredAt;

  private final double[] weights;
  private final double[] coordinateWeights;
  private @Nullable LocalFit localFit;
  private @Nullable NormalMatrix matrix;

  public Adjustment(Normalized normalized, WorkBudget budget) {
    this.normalized = normalized;
    graph = normalized.graph;
    parameters = new InstrumentParameters(normalized);
    int dimension = graph.dimension;
    boolean[] fixed = new boolean[(parameters.end + dimension - 1) / dimension * dimension];
    Arrays.fill(fixed, parameters.end, fixed.length, true);
    IntList measured = new IntList();
    for (int i = 0; i < graph.vertices * dimension; i++) {
      fixed[i] = normalized.isFixed(i);
      if (normalized.sd(i) > 0) {
        measured.add(i);
      }
    }
    measuredAt = measured.toArray();
    weights = new double[normalized.instance.measurements().size()];
    coordinateWeights = new double[measuredAt.length];
    for (int i = 0; i < weights.length + measuredAt.length; i++) {
      setIncluded(i, true);
    }
    double[] values = new double[measuredAt.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = normalized.known(measuredAt[i]);
    }
    List<Term> terms =
        new ArrayList<>(
            List.of(
                new MeasurementTerm(normalized, parameters, weights),
                new CoordinateTerm(measuredAt, values, coordinateWeights)));
    side = Datum.sideTerm(normalized);
    if (side != null) {
      terms.add(side);
    }
    objective = new Objective(Unknowns.of(dimension, fixed), terms, budget);
  }

  /** The normalized weight of a measurement's residual, whether or not it is included. */
  public double givenWeight(int residual) {
    return (residual < weights.length
            ? normalized.instance.measurements().weight(residual)
            : Math.pow(normalized.sd(measuredAt[residual - weights.length]), -2))
        / normalized.unitWeight;
  }

  /** Takes a measurement out of the objective, or back in. */
  public void setIncluded(int residual, boolean included) {
    double weight = included ? givenWeight(residual) : 0;
    if (residual < weights.length) {
      weights[residual] = weight;
    } else {
      coordinateWeights[residual - weights.length] = weight;
    }
  }

  /** The anchor whose coordinate a residual measures, or -1 for an ordinary measurement. */
  public int anchorOf(int residual) {
    return residual < weights.length ? -1 : measuredAt[residual - weights.length] / graph.dimension;
  }

  /** The user's variance of unit weight that is 1 here. */
  public double unitVariance() {
    return normalized.unitWeight * normalized.unit * normalized.unit;
  }

  /**
   * The measurements less the unknowns that a rigid graph determines: the redundancy, by counting.
   */
  public int countedRedundancy() {
    int motions = graph.anchorCount() > 0 ? 0 : graph.dimension * (graph.dimension + 1) / 2;
    return Math.max(
        0, objective.measurements - Math.max(0, objective.unknowns.freeCount() - motions));
  }

  /** A new x, with the fixed coordinates at their values. */
  public double[] unknownsAt(double[] positions, Calibration calibration) {
    double[] x = new double[objective.unknowns.size()];
    for (int i = 0; i < graph.vertices * graph.dimension; i++) {
      x[i] = normalized.isFixed(i) ? normalized.known(i) : positions[i];
    }
    parameters.set(calibration, x);
    return x;
  }

  public double[] positionsIn(double[] x) {
    return Arrays.copyOf(x, graph.vertices * graph.dimension);
  }

  LocalFit localFit(double[] x) {
    if (localFit == null) {
      localFit = new LocalFit(objective, x);
    }
    return localFit;
  }

  /** Takes x to the nearest minimum under the objective's loss. */
  public void minimize(double[] x) {
    if (graph.isJoinedOnlyToAnchors() || localFit(x).isSeparable()) {
      minimizeEachVertex(x);
    }
    if (localFit(x).isSeparable() && parameters.end == graph.vertices * graph.dimension) {
      return;
    }
    if (matrix == null) {
      matrix = new NormalMatrix(objective, x);
    }
    StoppingRule rule = new StoppingRule(0, objective.loss.isRobust() ? StoppingRule.FINE : STALL);
    if (matrix.flops() > MOST_FLOPS) {
      new Lbfgs(objective).minimize(x, new StoppingRule(0, StoppingRule.FINE), MOST_STEPS);
      return;
    }
    LevenbergMarquardt descent = new LevenbergMarquardt(objective, matrix);
    if (objective.measurements < MANY_MEASUREMENTS || !descent.minimizeReusingFactor(x, rule)) {
      descent.minimize(x, rule);
    }
  }

  private void minimizeEachVertex(double[] x) {
    LocalFit fit = localFit(x);
    for (int v = 0; v < graph.vertices && !objective.budget.shouldStop(); v++) {
      if (!objective.unknowns.pinned()[v] && (fit.isSeparable() || !graph.anchored[v])) {
        fit.select(v);
        fit.minimize(x, STALL);
      }
    }
  }
}
