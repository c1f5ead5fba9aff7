package org.cycledg.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cycledg.collect.LongIndex;
import org.cycledg.graph.DistanceGraph;
import org.cycledg.linalg.GridKeys;
import org.cycledg.linalg.Vectors;

/**
 * About the inverse of a large network's stiffness, after Bramble, Pasciak and Xu (1990). Beside
 * each vertex's own motion it has the smooth ones of ever coarser grids over the present positions,
 * so that bending the whole takes no more steps than moving a point.
 */
final class GridPreconditioner {
  /** In mean distances, and the ratio of each grid's spacing to the one before. */
  private static final double FINEST_SPACING = 3;

  private static final double COARSENING = 2;

  /**
   * A node at the rim has little mass, but as steep a slope as any: it gets this share of the mean
   * stiffness more.
   */
  private static final double RIM = 0.1;

  private final Unknowns unknowns;
  private final int dimension;
  private final double[] diagonal;
  private final List<Level> levels = new ArrayList<>();

  /** A grid, and how the points of the next finer level lie in it. */
  private final class Level {
    private final int corners;
    private final int[] node;
    private final double[] share;
    private final double[] positions;
    private final double[] values;
    private double[] compliance = {};

    Level(double[] points, int axes, double spacing) {
      corners = 1 << axes;
      node = new int[points.length / dimension * corners];
      share = new double[node.length];
      LongIndex nodes = new LongIndex();
      double[] found = new double[node.length * dimension];
      for (int i = 0; i < node.length; i++) {
        long key = 0;
        share[i] = 1;
        for (int k = 0; k < axes; k++) {
          double place = points[i / corners * dimension + k] / spacing;
          double line = Math.floor(place) + ((i >> k) & 1);
          key += GridKeys.along(k, (long) line);
          share[i] *= 1 - Math.abs(place - line);
          found[nodes.size() * dimension + k] = line * spacing;
        }
        // A point on a grid line needs no node beyond it.
        node[i] = share[i] > 0 ? nodes.add(key) : 0;
      }
      positions = Arrays.copyOf(found, nodes.size() * dimension);
      values = new double[positions.length];
    }

    double[] sum(double[] byPoint) {
      double[] sums = new double[positions.length / dimension];
      for (int i = 0; i < node.length; i++) {
        sums[node[i]] += share[i] * byPoint[i / corners];
      }
      return sums;
    }

    void restrict(double[] finer) {
      Arrays.fill(values, 0);
      for (int at = 0, i = 0; at < finer.length; at += dimension, i += corners) {
        restrict(finer, at, i);
      }
    }

    private void restrict(double[] finer, int at, int first) {
      for (int i = first; i < first + corners; i++) {
        for (int k = 0; k < dimension; k++) {
          values[node[i] * dimension + k] += share[i] * finer[at + k];
        }
      }
    }

    void interpolateInto(double[] finer) {
      for (int at = 0, i = 0; at < finer.length; at += dimension, i += corners) {
        interpolate(finer, at, i);
      }
    }

    private void interpolate(double[] finer, int at, int first) {
      for (int k = 0; k < dimension; k++) {
        double sum = 0;
        for (int i = first; i < first + corners; i++) {
          sum += share[i] * values[node[i] * dimension + k];
        }
        finer[at + k] += sum;
      }
    }
  }

  GridPreconditioner(Objective objective, DistanceGraph graph, double[] x) {
    unknowns = objective.unknowns;
    dimension = unknowns.dimension();
    diagonal = objective.preconditioner(x);
    double[] stretching = new double[graph.vertices];
    double[] holding = new double[graph.vertices];
    for (int e = 0; e < graph.edges; e++) {
      double weight =
          graph.upper[e] == Double.POSITIVE_INFINITY ? 0 : graph.weight[e] / graph.dimension;
      double energy = weight * graph.typicalLength(e) * graph.typicalLength(e) / 2;
      stretching[graph.tail[e]] += energy;
      stretching[graph.head[e]] += energy;
      holding[graph.tail[e]] += graph.anchored[graph.head[e]] ? weight : 0;
      holding[graph.head[e]] += graph.anchored[graph.tail[e]] ? weight : 0;
    }
    double[] points = x;
    double extent = extent(x, dimension);
    for (double spacing = FINEST_SPACING; spacing < extent; spacing *= COARSENING) {
      Level level = new Level(points, Math.min(GridKeys.MOST_AXES, graph.dimension), spacing);
      stretching = level.sum(stretching);
      holding = level.sum(holding);
      level.compliance = new double[level.values.length];
      double typical = Arrays.stream(stretching).average().orElse(0);
      for (int i = 0; i < level.compliance.length; i++) {
        double stiffness =
            (stretching[i / dimension] + RIM * typical) / (spacing * spacing)
                + holding[i / dimension];
        level.compliance[i] = stiffness > 0 ? 1 / stiffness : 0;
      }
      levels.add(level);
      points = level.positions;
    }
  }

  /** The longest side of the box around the points; 0 if one is not finite. */
  static double extent(double[] x, int dimension) {
    double extent = 0;
    for (int k = 0; k < dimension; k++) {
      double least = x[k];
      double most = x[k];
      for (int i = k; i < x.length; i += dimension) {
        least = Math.min(least, x[i]);
        most = Math.max(most, x[i]);
      }
      extent = Math.max(extent, most - least);
    }
    return Double.isFinite(extent) ? extent : 0;
  }

  /** Turns forces into motions, in place. */
  void apply(double[] vector) {
    double[] finer = vector;
    for (Level level : levels) {
      level.restrict(finer);
      finer = level.values;
    }
    Vectors.multiply(1, diagonal, vector, vector);
    for (Level level : levels) {
      Vectors.multiply(1, level.compliance, level.values, level.values);
    }
    for (int l = levels.size() - 1; l >= 0; l--) {
      levels.get(l).interpolateInto(l == 0 ? vector : levels.get(l - 1).values);
    }
    unknowns.zeroFixed(vector);
  }
}
