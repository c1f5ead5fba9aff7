package org.cycledg.search.exact;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.cycledg.fit.RangeKernels;
import org.cycledg.fit.WorkBudget;
import org.cycledg.graph.DistanceGraph;
import org.cycledg.linalg.Svd;

/**
 * Finds where one vertex can be, given its placed neighbours. It looks on both sides of the
 * hyperplane nearest to them, since K of them, or nearly flat ones, leave two mirror images. With
 * fewer still, it picks a direction at random.
 */
public final class Trilateration {
  private static final int REFINEMENTS = 6;

  /** A direction in which the neighbours spread less than this, in squares, tells nothing. */
  private static final double FLAT = 1e-10;

  /** In mean distances: an error that no step can lower, and one that is not worth another. */
  private static final double ROUNDING = 1e-15;

  private static final double EXACT = 1e-12;

  /** Refinement ends with a step that keeps this share of the cost. */
  private static final double NO_PROGRESS = 0.8;

  /** The shift is the trace times DAMPING x min(1, error) + LEAST_DAMPING. */
  private static final double DAMPING = 0.02;

  private static final double LEAST_DAMPING = 1e-14;

  /** A random direction has at least this component on each open axis, so it is never zero. */
  private static final double LEAST_COMPONENT = 0.1;

  /** The decomposition adds K^3 / CUBES_PER_WORK, which counts only in many dimensions. */
  private static final long CUBES_PER_WORK = 32;

  private static final long WORK = 60;
  private static final long WORK_PER_NEIGHBOUR = 15;

  /** A position, with the weighted sum of its squared errors and its largest error. */
  public static final class Position {
    public final double[] point;
    double cost;
    double error;

    private Position(int dimension) {
      point = new double[dimension];
    }
  }

  /** The better and the worse of the two positions found last. They may coincide. */
  Position best;

  Position other;

  private final DistanceGraph graph;
  private final int dimension;
  private final SplittableRandom random;
  private final WorkBudget budget;
  private final Svd scatter;
  private final double[] centre;
  private final double[] moment;
  private final double[] normal;
  private final double[] unit;
  private final double[] previous;

  /** The Gauss-Newton system of one point, with its right-hand side as a last column. */
  private final double[][] system;

  private int[] edges = new int[16];

  /** The neighbours' positions from their centre. */
  private double[] offsets;

  /**
   * The placed neighbours. The first {@link #bounded} have an upper bound, and so give a position.
   */
  private int count;

  int bounded;

  public Trilateration(DistanceGraph graph, SplittableRandom random, WorkBudget budget) {
    this.graph = graph;
    this.random = random;
    this.budget = budget;
    dimension = graph.dimension;
    best = new Position(dimension);
    other = new Position(dimension);
    scatter = new Svd(dimension);
    centre = new double[dimension];
    moment = new double[dimension];
    normal = new double[dimension];
    unit = new double[dimension];
    previous = new double[dimension];
    system = new double[dimension][dimension + 1];
    offsets = new double[edges.length * dimension];
  }

  /**
   * Locates v from its neighbours with a level below {@code limit}, and puts it at the best
   * position.
   */
  public void place(int v, int[] level, int limit, double[] x) {
    collect(v, level, limit, x);
    budget.iterate(
        WORK
            + WORK_PER_NEIGHBOUR * count
            + (long) dimension * dimension * dimension / CUBES_PER_WORK);
    mirrorImages();
    refine(best);
    refine(other);
    if (other.cost < best.cost) {
      Position better = other;
      other = best;
      best = better;
    }
    for (int k = 0; k < dimension; k++) {
      best.point[k] += centre[k];
      other.point[k] += centre[k];
      x[v * dimension + k] = best.point[k];
    }
  }

  /** The largest error at the better position. */
  public double largestError() {
    return best.error;
  }

  /** The distance between the two positions. */
  double separation() {
    double sum = 0;
    for (int k = 0; k < dimension; k++) {
      sum += (best.point[k] - other.point[k]) * (best.point[k] - other.point[k]);
    }
    return Math.sqrt(sum);
  }

  private void collect(int v, int[] level, int limit, double[] x) {
    if (edges.length < graph.degree(v)) {
      edges = new int[2 * graph.degree(v)];
      offsets = new double[edges.length * dimension];
    }
    count = 0;
    gather(v, level, limit, x, true);
    bounded = count;
    gather(v, level, limit, x, false);
    bounded = bounded == 0 ? count : bounded;
    for (int k = 0; k < dimension; k++) {
      centre[k] = 0;
      for (int i = 0; i < bounded; i++) {
        centre[k] += offsets[i * dimension + k] / bounded;
      }
      for (int i = 0; i < count; i++) {
        offsets[i * dimension + k] -= centre[k];
      }
    }
  }

  private void gather(int v, int[] level, int limit, double[] x, boolean hasUpper) {
    for (int arc = graph.firstArc[v]; arc < graph.firstArc[v + 1]; arc++) {
      int w = graph.arcTarget[arc];
      if (level[w] < limit
          && (graph.upper[graph.arcEdge[arc]] < Double.POSITIVE_INFINITY) == hasUpper) {
        for (int k = 0; k < dimension; k++) {
          offsets[count * dimension + k] = x[w * dimension + k];
        }
        edges[count++] = graph.arcEdge[arc];
      }
    }
  }

  /**
   * Differences of the spheres' equations give the place within the hyperplane; their mean, the
   * height.
   */
  private void mirrorImages() {
    double squaredHeight = accumulateMoments();
    scatter.decompose();
    Arrays.fill(best.point, 0);
    Arrays.fill(normal, 0);
    double squaredNormal = 0;
    for (int j = 0; j < dimension; j++) {
      double[] axis = scatter.vectors[j];
      double along = 0;
      double[] target = normal;
      if (j < dimension - 1 && scatter.values[j] > FLAT * scatter.values[0] + EXACT * EXACT) {
        for (int k = 0; k < dimension; k++) {
          along += moment[k] * axis[k] / scatter.values[j];
        }
        squaredHeight -= along * along;
        target = best.point;
      } else {
        along = random.nextDouble(LEAST_COMPONENT, 1) * (random.nextBoolean() ? 1 : -1);
        squaredNormal += along * along;
      }
      for (int k = 0; k < dimension; k++) {
        target[k] += along * axis[k];
      }
    }
    double height = Math.sqrt(Math.max(0, squaredHeight) / squaredNormal);
    for (int k = 0; k < dimension; k++) {
      other.point[k] = best.point[k] - height * normal[k];
      best.point[k] += height * normal[k];
    }
  }

  /** Returns the squared distance of the vertex from the centre. */
  private double accumulateMoments() {
    Arrays.fill(moment, 0);
    for (double[] column : scatter.columns) {
      Arrays.fill(column, 0);
    }
    double squaredRadius = 0;
    for (int i = 0; i < bounded; i++) {
      double length = graph.typicalLength(edges[i]);
      double power = length * length;
      for (int k = i * dimension; k < (i + 1) * dimension; k++) {
        power -= offsets[k] * offsets[k];
      }
      squaredRadius += power / bounded;
      for (int k = 0; k < dimension; k++) {
        double offset = offsets[i * dimension + k];
        moment[k] -= offset * power / 2;
        for (int l = 0; l < dimension; l++) {
          scatter.columns[k][l] += offset * offsets[i * dimension + l];
        }
      }
    }
    return squaredRadius;
  }

  /** Gauss-Newton steps, for as long as they help. */
  private void refine(Position position) {
    measure(position);
    for (int step = 0; step < REFINEMENTS && position.error > ROUNDING; step++) {
      double cost = position.cost;
      double error = position.error;
      System.arraycopy(position.point, 0, previous, 0, dimension);
      takeStep(position.point, error);
      measure(position);
      if (!(position.cost < cost)) {
        System.arraycopy(previous, 0, position.point, 0, dimension);
        position.cost = cost;
        position.error = error;
      }
      if (position.cost > NO_PROGRESS * cost || position.error < EXACT) {
        return;
      }
    }
  }

  /** Sets the position's errors, and the Gauss-Newton system there. */
  private void measure(Position position) {
    for (double[] row : system) {
      Arrays.fill(row, 0);
    }
    position.cost = 0;
    position.error = 0;
    for (int i = 0; i < count; i++) {
      double squared = RangeKernels.TINY;
      for (int k = 0; k < dimension; k++) {
        unit[k] = position.point[k] - offsets[i * dimension + k];
        squared += unit[k] * unit[k];
      }
      double length = Math.sqrt(squared);
      double error = graph.excess(edges[i], length);
      double weight = graph.weight[edges[i]];
      position.cost += weight * error * error;
      position.error = Math.max(position.error, Math.abs(error));
      if (error != 0 || graph.isExact(edges[i])) {
        addToSystem(weight / squared, error * length);
      }
    }
  }

  private void addToSystem(double factor, double side) {
    for (int k = 0; k < dimension; k++) {
      double[] row = system[k];
      double scaled = factor * unit[k];
      for (int l = k; l < dimension; l++) {
        row[l] += scaled * unit[l];
      }
      row[dimension] += scaled * side;
    }
  }

  /** Gaussian elimination on the upper triangle, damped in proportion to the error. */
  private void takeStep(double[] point, double error) {
    double trace = 0;
    for (int k = 0; k < dimension; k++) {
      trace += system[k][k];
    }
    for (int k = 0; k < dimension; k++) {
      system[k][k] += trace * (DAMPING * Math.min(1, error) + LEAST_DAMPING);
      for (int i = k + 1; i < dimension; i++) {
        double factor = system[k][i] / system[k][k];
        for (int l = i; l <= dimension; l++) {
          system[i][l] -= factor * system[k][l];
        }
      }
    }
    for (int k = dimension - 1; k >= 0; k--) {
      double sum = system[k][dimension];
      for (int l = k + 1; l < dimension; l++) {
        sum -= system[k][l] * unit[l];
      }
      unit[k] = sum / system[k][k];
      point[k] -= unit[k];
    }
  }

  public Position fartherFrom(double[] point) {
    double difference = 0;
    for (int k = 0; k < dimension; k++) {
      difference +=
          (other.point[k] - best.point[k]) * (other.point[k] + best.point[k] - 2 * point[k]);
    }
    return difference > 0 ? other : best;
  }
}
