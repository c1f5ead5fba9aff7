package org.cycledg.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cycledg.collect.IntList;
import org.cycledg.fit.WorkBudget;
import org.cycledg.graph.DistanceGraph;
import org.cycledg.linalg.Svd;
import org.cycledg.linalg.Vectors;

/**
 * Tells which points of a fit can be nowhere else, by trilateration with a margin for the noise
 * (after the robust quadrilaterals of Moore, Leonard, Rus and Teller, 2004). It takes O(m) time.
 *
 * <p>A point is firm if its distances to firm points rule out its mirror image. A move by D changes
 * their weighted squares by at least L D^2, where L is the least eigenvalue of those neighbours'
 * scatter, weighted by w / d^2. The mirror image is a move by twice the point's height over their
 * plane. The anchors are firm, and what firmness does not reach falls into doubtful regions.
 */
public final class UniquePositions {
  /** The sd by which a mirror image must misfit. It is twice 3, because the neighbours give way. */
  private static final double MARGIN = 6;

  /** In mean distances: keeps the weight w / d^2 of a very short distance finite. */
  private static final double SHORTEST = 0.1;

  /** In mean distances: a simplex of this height gains nothing from being wider. */
  private static final double WIDE = 0.5;

  /** The search for further rigid bodies may visit MIN_ARCS + PASSES x all arcs. */
  private static final long MIN_ARCS = 400_000;

  private static final long PASSES = 3;

  /**
   * What is known of a fit besides its graph.
   *
   * @param errors each edge's
   * @param variance that of the noise at unit weight
   * @param outlier a weighted error beyond this is ignored by the loss; infinite for squares
   * @param known each coordinate's variance as the anchors give it: 0 if fixed, infinite if free
   * @param mayFloat whether a part without known coordinates fits as well when turned or mirrored
   */
  public record Evidence(
      double[] errors, double variance, double outlier, double[] known, boolean mayFloat) {}

  /** Connected sets that could be elsewhere. A large one is followed by those within it. */
  public final List<int[]> regions = new ArrayList<>();

  /** The vertices that are not firm even relative to their surroundings. */
  public final boolean[] doubtful;

  private final DistanceGraph graph;
  private final int dimension;
  private final double[] x;
  private final Evidence evidence;
  private final WorkBudget budget;
  private final boolean[] firm;
  private final boolean[] queued;
  private final IntList queue = new IntList();
  private final int[] visitedIn;
  private final Svd scatter;
  private final double[] arm;
  private final double[] mean;
  private int visit;
  private long arcs;

  /** Within a region of over {@code maxSize} vertices it looks for further rigid bodies. */
  public UniquePositions(
      DistanceGraph graph, double[] x, Evidence evidence, int maxSize, WorkBudget budget) {
    this.graph = graph;
    this.x = x;
    this.evidence = evidence;
    this.budget = budget;
    dimension = graph.dimension;
    firm = new boolean[graph.vertices];
    queued = new boolean[graph.vertices];
    doubtful = new boolean[graph.vertices];
    visitedIn = new int[graph.vertices];
    scatter = new Svd(dimension);
    arm = new double[dimension];
    mean = new double[dimension];
    int[] all = new int[graph.vertices];
    for (int v = 0; v < all.length; v++) {
      all[v] = v;
      if (graph.anchored[v]) {
        makeFirm(v);
      }
    }
    List<int[]> open = new ArrayList<>();
    spread(all, open);
    long end = arcs + MIN_ARCS + PASSES * 2 * graph.edges;
    for (int i = 0; i < open.size(); i++) {
      int[] region = open.get(i);
      boolean floats = floats(region);
      int[] seed =
          floats || (region.length > maxSize && arcs < end) ? simplexIn(region) : new int[0];
      if (!floats || seed.length == 0) {
        regions.add(region);
      }
      for (int v : seed.length == 0 ? region : seed) {
        doubtful[v] = !floats || seed.length == 0;
      }
      for (int v : seed) {
        makeFirm(v);
      }
      if (seed.length > 0) {
        spread(region, open);
      }
    }
  }

  private void makeFirm(int v) {
    firm[v] = true;
    for (int arc = graph.firstArc[v]; arc < graph.firstArc[v + 1]; arc++) {
      int w = graph.arcTarget[arc];
      if (!firm[w] && !queued[w]) {
        queued[w] = true;
        queue.add(w);
      }
    }
  }

  /** Spreads firmness as far as it goes, and lists the connected parts of what is left of a set. */
  private void spread(int[] set, List<int[]> parts) {
    while (!queue.isEmpty()) {
      int v = queue.removeFirst();
      queued[v] = false;
      if (!firm[v] && !budget.shouldStop() && isHeld(v, false)) {
        makeFirm(v);
      }
    }
    visit++;
    for (int root : set) {
      if (!firm[root] && visitedIn[root] != visit) {
        parts.add(reachedFrom(root));
      }
    }
  }

  private int[] reachedFrom(int root) {
    IntList part = new IntList();
    part.add(root);
    visitedIn[root] = visit;
    for (int i = 0; i < part.size(); i++) {
      int v = part.get(i);
      arcs += graph.degree(v);
      for (int arc = graph.firstArc[v]; arc < graph.firstArc[v + 1]; arc++) {
        int w = graph.arcTarget[arc];
        if (!firm[w] && visitedIn[w] != visit) {
          visitedIn[w] = visit;
          part.add(w);
        }
      }
    }
    return part.toArray();
  }

  /** Whether nothing holds a region, so that only its shape can be in doubt. */
  private boolean floats(int[] region) {
    boolean held = !evidence.mayFloat;
    for (int i = 0; i < region.length && !held; i++) {
      int v = region[i];
      for (int arc = graph.firstArc[v]; arc < graph.firstArc[v + 1]; arc++) {
        held |= firm[graph.arcTarget[arc]];
      }
      for (int k = 0; k < dimension; k++) {
        held |= evidence.known[v * dimension + k] < Double.POSITIVE_INFINITY;
      }
    }
    return !held;
  }

  /** K + 1 vertices with all their distances, around the best-connected one; or none. */
  private int[] simplexIn(int[] region) {
    int hub = region[0];
    for (int v : region) {
      hub = graph.degree(v) > graph.degree(hub) ? v : hub;
    }
    int[] simplex = new int[dimension + 1];
    simplex[0] = hub;
    List<double[]> span = new ArrayList<>();
    for (int size = 1; size <= dimension; size++) {
      double most = 0;
      for (int arc = graph.firstArc[hub]; arc < graph.firstArc[hub + 1]; arc++) {
        int v = graph.arcTarget[arc];
        double merit = firm[v] ? 0 : Vectors.dot(setArm(hub, v), arm);
        for (double[] axis : span) {
          merit -= Math.pow(Vectors.dot(arm, axis), 2);
        }
        // A wide simplex with many common neighbours is the likeliest to spread.
        merit = Math.min(merit, WIDE * WIDE) * graph.degree(v);
        if (merit > most && joinsAll(v, simplex, size)) {
          most = merit;
          simplex[size] = v;
        }
      }
      if (most == 0 || !Vectors.extendBasis(span, setArm(hub, simplex[size]), 0)) {
        return new int[0];
      }
    }
    return simplex;
  }

  private boolean joinsAll(int v, int[] others, int count) {
    int joined = 0;
    for (int arc = graph.firstArc[v]; arc < graph.firstArc[v + 1]; arc++) {
      for (int i = 0; i < count; i++) {
        joined += graph.arcTarget[arc] == others[i] && isReliable(graph.arcEdge[arc]) ? 1 : 0;
      }
    }
    return joined == count;
  }

  private boolean isReliable(int edge) {
    return graph.isExact(edge)
        && graph.weight[edge] * evidence.errors[edge] * evidence.errors[edge]
            <= evidence.outlier * evidence.outlier;
  }

  /** Sets {@link #arm} to the way from v to w, along the axes on which v is free. */
  private double[] setArm(int v, int w) {
    for (int k = 0; k < dimension; k++) {
      arm[k] =
          evidence.known[v * dimension + k] == 0 ? 0 : x[w * dimension + k] - x[v * dimension + k];
    }
    return arm;
  }

  /** Whether its firm neighbours, or all its neighbours where they stand, rule out its image. */
  public boolean isHeld(int v, boolean byAll) {
    int free = 0;
    for (int k = 0; k < dimension; k++) {
      Arrays.fill(scatter.columns[k], 0);
      mean[k] = 0;
      free += evidence.known[v * dimension + k] == 0 ? 0 : 1;
    }
    // An ignored distance might be right in place of a used one, which might be the only one off
    // the plane of the rest. So each counts against two.
    int spare = -free;
    double total = 0;
    double squares = 0;
    for (int arc = graph.firstArc[v]; arc < graph.firstArc[v + 1]; arc++) {
      int w = graph.arcTarget[arc];
      int e = graph.arcEdge[arc];
      if ((byAll || firm[w]) && isReliable(e)) {
        double weight = weightOf(e, w);
        squares += weight * evidence.errors[e] * evidence.errors[e];
        weight /= graph.lower[e] * graph.lower[e] + SHORTEST * SHORTEST;
        addToScatter(setArm(v, w), weight);
        total += weight;
        spare++;
      } else if (byAll || firm[w]) {
        spare -= graph.isExact(e) ? 2 : 0;
      }
    }
    arcs += graph.degree(v);
    budget.spend(graph.degree(v) + (long) dimension * dimension * dimension);
    if (spare < 1 || free == 0) {
      return free == 0;
    }
    for (int k = 0; k < dimension; k++) {
      Vectors.add(scatter.columns[k], -mean[k] / total, mean, scatter.columns[k]);
    }
    scatter.decompose();
    double least = scatter.values[free - 1];
    double height = Vectors.dot(mean, scatter.vectors[free - 1]) / total;
    // The neighbours' own thickness, least / total, stands in for a height near zero.
    double change = 2 * Math.sqrt(least * (height * height + least / total));
    // The image's errors are at least the change less the present errors.
    return change - Math.sqrt(squares) > Math.sqrt(squares + MARGIN * MARGIN * evidence.variance);
  }

  /** An anchor's own variance adds to that of a distance from it. */
  private double weightOf(int edge, int neighbour) {
    double anchor = 0;
    for (int k = 0; k < dimension && graph.anchored[neighbour]; k++) {
      anchor = Math.max(anchor, evidence.known[neighbour * dimension + k]);
    }
    return anchor == 0
        ? graph.weight[edge]
        : 1 / (1 / graph.weight[edge] + anchor / evidence.variance);
  }

  private void addToScatter(double[] way, double weight) {
    for (int k = 0; k < dimension; k++) {
      mean[k] += weight * way[k];
      for (int l = 0; l < dimension; l++) {
        scatter.columns[k][l] += weight * way[k] * way[l];
      }
    }
  }
}
