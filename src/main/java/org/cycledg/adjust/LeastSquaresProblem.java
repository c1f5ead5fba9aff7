package org.cycledg.adjust;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cycledg.collect.IntList;
import org.cycledg.fit.Components;
import org.cycledg.fit.CoordinateTerm;
import org.cycledg.fit.InstrumentParameters;
import org.cycledg.fit.LossFunction;
import org.cycledg.fit.MeasurementTerm;
import org.cycledg.fit.Minimizer;
import org.cycledg.fit.Objective;
import org.cycledg.fit.RangeTerm;
import org.cycledg.fit.Residuals;
import org.cycledg.fit.SideTerm;
import org.cycledg.fit.StoppingRule;
import org.cycledg.fit.Stress;
import org.cycledg.fit.Term;
import org.cycledg.fit.Termination;
import org.cycledg.fit.Unknowns;
import org.cycledg.fit.WorkBudget;
import org.cycledg.graph.DistanceGraph;
import org.cycledg.graph.Normalized;
import org.cycledg.graph.SpanningForest;
import org.cycledg.graph.Subgraph;
import org.cycledg.model.Calibration;
import org.cycledg.model.MeasurementKind;
import org.cycledg.model.Measurements;
import org.jspecify.annotations.Nullable;

/**
 * An instance as the objective that decides: every measurement as given, the anchors' coordinates,
 * the instrument's errors, the side and the range. Its x is the normalized positions, then the
 * instrument's errors. Belongs to one thread.
 */
public final class LeastSquaresProblem {
  /** Ten steps, or one of second order, then gain less than this share of the chi-square. */
  private static final StoppingRule SQUARES_STALL = new StoppingRule(0, 1e-8);

  /** See {@link #squaresStall}. */
  private static final double MAX_CHI_SQUARE_LEFT = 0.1;

  private static final double LARGE = 300_000;

  /** Reweighted steps converge only linearly. */
  private static final StoppingRule ROBUST_STALL = new StoppingRule(0, 1e-6);

  /** Weights that differ by more than this factor make the objective stiff. */
  private static final double STIFF = 1e3;

  /**
   * Pairs that a descent pushes apart may come near others, so they are listed again this often.
   */
  private static final int RANGE_ROUNDS = 6;

  /** From this many edges on, the coordinates no longer fit into the second cache. */
  private static final int MIN_EDGES_TO_RENUMBER = 400_000;

  public final Normalized normalized;

  /** One edge per measured pair: what the search may use. */
  public final DistanceGraph graph;

  public final InstrumentParameters parameters;
  public final WorkBudget budget;
  final @Nullable SideTerm side;
  final @Nullable RangeBounds range;

  /** The place in x of each coordinate that is a measurement. Their residuals follow the others. */
  private final int[] measuredAt;

  private final double[] weights;
  private final double[] coordinateWeights;
  private final int size;
  private boolean stiff;
  private @Nullable Objective objective;
  private @Nullable Minimizer minimizer;

  /**
   * Throws {@link IllegalArgumentException} if the anchors have no side that the instance names.
   */
  public LeastSquaresProblem(Normalized normalized, WorkBudget budget) {
    this.normalized = normalized;
    this.budget = budget;
    graph = normalized.graph;
    parameters = new InstrumentParameters(normalized);
    size = (parameters.end + graph.dimension - 1) / graph.dimension * graph.dimension;
    side = Datum.sideTerm(normalized);
    range = normalized.instance.range().isPresent() ? new RangeBounds(normalized) : null;
    IntList measured = new IntList();
    boolean uncertain = normalized.instance.knownPositions().statesSd();
    for (int i = 0; uncertain && i < graph.vertices * graph.dimension; i++) {
      if (normalized.sd(i) > 0) {
        measured.add(i);
      }
    }
    measuredAt = measured.toArray();
    weights = new double[normalized.instance.measurements().size()];
    coordinateWeights = new double[measuredAt.length];
  }

  /** Built at the first call, and again whenever the range lists other pairs. */
  public Objective objective() {
    if (objective == null) {
      for (int i = 0; i < weights.length + measuredAt.length; i++) {
        setIncluded(i, true);
      }
      objective = build();
    }
    return objective;
  }

  private Objective build() {
    boolean[] fixed = new boolean[size];
    Arrays.fill(fixed, parameters.end, size, true);
    for (int i = 0; i < graph.vertices * graph.dimension; i++) {
      fixed[i] = normalized.isFixed(i);
    }
    double[] values = new double[measuredAt.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = normalized.known(measuredAt[i]);
    }
    DistanceGraph network = measurementsAsEdges();
    List<Term> terms = new ArrayList<>();
    terms.add(
        network == null
            ? new MeasurementTerm(normalized, parameters, weights)
            : new RangeTerm(network, graph.dimension, weights, budget));
    terms.add(new CoordinateTerm(measuredAt, values, coordinateWeights));
    if (side != null) {
      terms.add(side);
    }
    if (range != null) {
      terms.add(range.term(budget));
    }
    double least = Double.POSITIVE_INFINITY;
    double most = 0;
    for (double weight : graph.weight) {
      least = Math.min(least, weight);
      most = Math.max(most, weight);
    }
    stiff = network == null || side != null || measuredAt.length > 0 || most > STIFF * least;
    return new Objective(Unknowns.of(graph.dimension, fixed), terms, budget) {
      @Override
      protected @Nullable DistanceGraph network() {
        return network;
      }

      @Override
      protected boolean isStiff() {
        return stiff;
      }
    };
  }

  /** One edge per measurement, for the fast kernels; null unless all are plain distances. */
  private @Nullable DistanceGraph measurementsAsEdges() {
    Measurements given = normalized.instance.measurements();
    if (!given.areRanges() || !normalized.instance.instrumentErrors().isEmpty()) {
      return null;
    } else if (given.size() == graph.edges) {
      return graph;
    }
    DistanceGraph.Edges edges = new DistanceGraph.Edges(given.size());
    for (int i = 0; i < given.size(); i++) {
      edges.tail()[i] = given.from(i);
      edges.head()[i] = given.to(i);
      edges.lower()[i] = given.lower(i) / normalized.unit;
      edges.upper()[i] = given.upper(i) / normalized.unit;
      edges.weight()[i] = givenWeight(i);
    }
    return new DistanceGraph(graph.dimension, edges, graph.anchored, graph.anchors);
  }

  Minimizer minimizer() {
    if (minimizer == null) {
      minimizer = new Minimizer(objective());
    }
    return minimizer;
  }

  /** The parts that share no unknown, such as a log's epochs. */
  public Components components(double[] x) {
    return minimizer().subproblem(x).components;
  }

  /** Takes x to the nearest minimum under the objective's loss function. */
  public Termination minimize(double[] x) {
    listPairsInRange(x);
    if (budget.shouldStop()) {
      return Termination.DEADLINE;
    }
    StoppingRule rule = objective().loss.isRobust() ? ROBUST_STALL : squaresStall();
    Termination reason = minimizer().minimizeByComponent(x, rule);
    for (int round = 1; round < RANGE_ROUNDS && listPairsInRange(x); round++) {
      reason = minimizer().minimizeByComponent(x, rule);
    }
    return reason;
  }

  /**
   * Ten steps on m measurements may leave a chi-square of 1e-8 m + (m / 300,000)^2, but never over
   * 0.1. A remainder c moves no coordinate by more than sqrt(c) of its standard deviations.
   */
  private StoppingRule squaresStall() {
    double m = Math.max(1, graph.couplingEdges());
    return new StoppingRule(
        0, Math.min(MAX_CHI_SQUARE_LEFT / m, SQUARES_STALL.stall() + m / LARGE / LARGE));
  }

  /** Least squares without a look at the components, for a problem that has no range. */
  Termination minimizeAsOne(double[] x) {
    return minimizer().minimize(x, squaresStall());
  }

  /**
   * As {@link #minimize}, for least squares where the graph says all. A network beyond the cache is
   * first renumbered breadth first, so that neighbours are near in memory.
   */
  Termination minimizeAsNetwork(double[] x) {
    if (graph.couplingEdges() < MIN_EDGES_TO_RENUMBER || stiff) {
      return minimize(x);
    }
    Subgraph near = new Subgraph.Cutter(graph).induce(new SpanningForest(graph).order);
    boolean[] anchored = new boolean[graph.vertices];
    for (int v = 0; v < anchored.length; v++) {
      anchored[v] = graph.anchored[near.vertices()[v]];
    }
    double[] points = near.gather(x);
    DistanceGraph renumbered =
        graph.anchorCount() == 0
            ? near.graph()
            : near.graph().withAnchors(anchored, points.clone());
    Termination reason =
        new Minimizer(new Stress(renumbered, LossFunction.SQUARES, budget))
            .minimize(points, squaresStall());
    near.scatter(points, x);
    return reason.orWorse(minimizeSmallComponents(x));
  }

  Termination minimizeSmallComponents(double[] x) {
    return minimizer().minimizeSmallComponents(x, SQUARES_STALL);
  }

  /**
   * Makes the objective hold every pair that breaks the range at x. False if it did already, or if
   * time is up.
   */
  boolean listPairsInRange(double[] x) {
    if (range == null || budget.shouldStop() || !range.relist(positionsIn(x))) {
      return false;
    }
    LossFunction loss = objective().loss;
    objective = build();
    objective.loss = loss;
    minimizer = null;
    return true;
  }

  /** The normalized weight of a measurement's residual, whether or not it is included. */
  public double givenWeight(int residual) {
    return residual < weights.length
        ? normalized.weightOf(residual)
        : Math.pow(normalized.sd(measuredAt[residual - weights.length]), -2)
            / normalized.unitWeight;
  }

  /** Takes a measurement out of the objective, or back in. */
  public void setIncluded(int residual, boolean included) {
    setWeight(residual, included ? givenWeight(residual) : 0);
  }

  public void setWeight(int residual, double weight) {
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

  /** The normalized variance of unit weight that the measurements state, or 0. */
  public double statedVariance() {
    return normalized.instance.measurements().countWithSd() > 0 ? 1 / unitVariance() : 0;
  }

  /**
   * The normalized sd of the noise at unit weight, from a median that blunders cannot move. It is
   * never below the stated sd; or without one, below the rounding that this tolerance allows.
   */
  public double robustSd(double[] x, double tolerance) {
    return Math.max(new Residuals(objective(), x).deviation(), leastSd(tolerance));
  }

  double leastSd(double tolerance) {
    double stated = statedVariance();
    return stated > 0 ? Math.sqrt(stated) : tolerance / Residuals.OUTLIER;
  }

  /**
   * The redundancy by counting: the measurements less the unknowns that they would determine if
   * each connected part were rigid.
   */
  public static int countRedundancy(Normalized normalized) {
    DistanceGraph graph = normalized.graph;
    int dimension = graph.dimension;
    SpanningForest forest = new SpanningForest(graph);
    boolean[] held = new boolean[forest.roots.length];
    long spare =
        normalized.instance.measurements().size() - (long) new InstrumentParameters(normalized).end;
    for (int i = 0; i < graph.vertices * dimension; i++) {
      if (!Double.isNaN(normalized.known(i))) {
        held[forest.component[i / dimension]] = true;
        spare++;
      }
    }
    boolean turns = normalized.instance.measurements().allKinds(MeasurementKind::isDistance);
    for (int c = 0; c < held.length; c++) {
      // A part of s <= K points has s K - s (s - 1) / 2 rigid motions.
      int points = turns ? Math.min(dimension, forest.sizes[c]) : 1;
      spare += held[c] ? 0 : points * dimension - points * (points - 1) / 2;
    }
    return (int) Math.max(0, spare);
  }

  /** A new x, with the fixed coordinates at their values. */
  public double[] unknownsAt(double[] positions, Calibration calibration) {
    double[] x = new double[size];
    for (int i = 0; i < graph.vertices * graph.dimension; i++) {
      x[i] = normalized.isFixed(i) ? normalized.known(i) : positions[i];
    }
    parameters.set(calibration, x);
    return x;
  }

  public double[] positionsIn(double[] x) {
    return Arrays.copyOf(x, graph.vertices * graph.dimension);
  }
}
