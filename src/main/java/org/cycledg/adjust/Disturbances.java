package org.cycledg.adjust;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.cycledg.collect.IntList;
import org.cycledg.fit.RangeKernels;
import org.cycledg.graph.DistanceGraph;
import org.cycledg.linalg.Hyperplane;
import org.cycledg.linalg.Vectors;
import org.cycledg.model.Instance;

/** The ways to move some points of a fit so that a descent may find another minimum. */
final class Disturbances {
  /**
   * In its own distances: a vertex on its plane is at a saddle, so its image starts this far off.
   */
  private static final double LEAST_HEIGHT = 0.1;

  /** In mean distances: how far from a neighbour a point starts if nothing tells their distance. */
  private static final double UNKNOWN_DISTANCE = 2;

  private final LeastSquaresProblem problem;
  private final DistanceGraph graph;
  private final int dimension;
  private final double[] x;
  private final boolean[] inGroup;
  private final IntList arcs = new IntList();

  Disturbances(LeastSquaresProblem problem, double[] x) {
    this.problem = problem;
    this.x = x;
    graph = problem.graph;
    dimension = graph.dimension;
    inGroup = new boolean[graph.vertices];
  }

  /** The arcs from a group to the other vertices. The next call overwrites the list. */
  private IntList arcsLeaving(int[] group) {
    arcs.clear();
    for (int v : group) {
      inGroup[v] = true;
    }
    for (int v : group) {
      for (int arc = graph.firstArc[v]; arc < graph.firstArc[v + 1]; arc++) {
        if (!inGroup[graph.arcTarget[arc]]) {
          arcs.add(arc);
        }
      }
    }
    for (int v : group) {
      inGroup[v] = false;
    }
    return arcs;
  }

  /** The group, and then its neighbours. */
  IntStream withNeighbours(int[] group) {
    IntStream neighbours =
        Arrays.stream(arcsLeaving(group).toArray()).map(arc -> graph.arcTarget[arc]);
    return IntStream.concat(Arrays.stream(group), neighbours).distinct();
  }

  /**
   * Reflects a group through the plane nearest to its neighbours, along the axes that are free in
   * all of it. Returns the weighted squares by which the distances to those neighbours change, per
   * distance; or NaN if no axis is free.
   */
  double reflect(int[] group) {
    int[] axes = new int[dimension];
    int free = 0;
    for (int k = 0; k < dimension; k++) {
      boolean held = false;
      for (int v : group) {
        held |= problem.normalized.isFixed(v * dimension + k);
      }
      axes[free] = k;
      free += held ? 0 : 1;
    }
    if (free == 0) {
      return Double.NaN;
    }
    arcsLeaving(group);
    double[] points = new double[arcs.size() * free];
    double[] weights = new double[arcs.size()];
    double[] lengths = new double[arcs.size()];
    double reach = 0;
    for (int i = 0; i < weights.length; i++) {
      int edge = graph.arcEdge[arcs.get(i)];
      lengths[i] = length(edge);
      reach += lengths[i] / weights.length;
      // A neighbour's height over the plane changes a short distance most.
      weights[i] = graph.weight[edge] / (lengths[i] * lengths[i] + LEAST_HEIGHT * LEAST_HEIGHT);
      for (int k = 0; k < free; k++) {
        points[i * free + k] = x[graph.arcTarget[arcs.get(i)] * dimension + axes[k]];
      }
    }
    Hyperplane plane = Hyperplane.nearest(points, weights, free);
    double[] point = new double[free];
    for (int v : group) {
      for (int k = 0; k < free; k++) {
        point[k] = x[v * dimension + axes[k]];
      }
      double height = plane.height(point, 0);
      double beyond =
          group.length > 1
              ? height
              : Math.copySign(Math.max(Math.abs(height), LEAST_HEIGHT * reach), height);
      for (int k = 0; k < free; k++) {
        x[v * dimension + axes[k]] -= (height + beyond) * plane.normal()[k];
      }
    }
    double squares = 0;
    for (int i = 0; i < lengths.length; i++) {
      int edge = graph.arcEdge[arcs.get(i)];
      squares += graph.weight[edge] * Math.pow(length(edge) - lengths[i], 2) / lengths.length;
    }
    return squares;
  }

  private double length(int edge) {
    return Math.sqrt(
        RangeKernels.squaredDistance(
            x, graph.tail[edge] * dimension, graph.head[edge] * dimension, dimension));
  }

  /**
   * Puts a vertex at its measured distance from a random neighbour, in a random direction. A block
   * of the instrument's errors becomes that of a perfect instrument.
   */
  void scatter(int v, SplittableRandom random) {
    if (v >= graph.vertices) {
      for (int i = v * dimension; i < (v + 1) * dimension; i++) {
        x[i] = i == problem.parameters.scaleAt ? 1 : 0;
      }
      return;
    }
    int arc = graph.degree(v) == 0 ? -1 : graph.firstArc[v] + random.nextInt(graph.degree(v));
    double distance =
        arc >= 0 && graph.upper[graph.arcEdge[arc]] < Double.POSITIVE_INFINITY
            ? graph.typicalLength(graph.arcEdge[arc])
            : random.nextDouble(UNKNOWN_DISTANCE);
    double[] direction = new double[dimension];
    for (int k = 0; k < dimension; k++) {
      direction[k] = random.nextGaussian();
    }
    distance /= Math.sqrt(Vectors.dot(direction, direction));
    for (int k = 0; k < dimension; k++) {
      double known = problem.normalized.known(v * dimension + k);
      double from = arc < 0 ? 0 : x[graph.arcTarget[arc] * dimension + k];
      x[v * dimension + k] = Double.isNaN(known) ? from + distance * direction[k] : known;
    }
  }

  /**
   * The vertices to which {@link Datum#placement} should be applied: these with their anchors. None
   * if fixed anchors hold them, or if no anchor is partial or uncertain.
   */
  int[] placeable(int[] vertices) {
    Instance instance = problem.normalized.instance;
    if (instance.knownPositions().size() == instance.anchors().size()) {
      return new int[0];
    }
    int[] members = withNeighbours(vertices).toArray();
    boolean[] pinned = problem.objective().unknowns.pinned();
    return Arrays.stream(members).filter(v -> pinned[v]).count() > dimension ? new int[0] : members;
  }

  /** Puts these vertices at these points, but for their fixed coordinates. */
  void put(int[] vertices, double[] points) {
    for (int i = 0; i < points.length; i++) {
      int at = vertices[i / dimension] * dimension + i % dimension;
      x[at] = problem.normalized.isFixed(at) ? x[at] : points[i];
    }
  }
}
