package org.cycledg.ipopt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Estimates a sparse Jacobian to second order, without leaving the variables' bounds. Variables
 * that share no row move together (Curtis, Powell and Reid, 1974), so a banded Jacobian takes a few
 * evaluations whatever its size. Where the usual step is in doubt, several are tried, and each
 * entry takes the one at which its estimates agree best.
 */
final class FiniteDifferences implements VectorFunction {
  /** About the cube root of the machine's precision. */
  private static final double RELATIVE_STEP = 6e-6;

  /** The ratio of neighbouring steps. */
  private static final double RATIO = 16;

  /**
   * Beyond this many of its scales, a variable's size says nothing of how fast the function
   * changes.
   */
  private static final double FAR = 100;

  /**
   * The usual step is in doubt if curvature or rounding makes up this share of what it measures.
   */
  private static final double DOUBT = 1e-6;

  /** This many smaller steps are tried for curvature, and larger ones for rounding. */
  private static final int SMALLER_STEPS = 4;

  private static final int LARGER_STEPS = 3;

  /** This many smaller steps reach a variable that is 1e-24 of its typical size. */
  private static final int MOST_SMALLER_STEPS = 20;

  /** Estimates that differ by this multiple of the least error so far are ruled by truncation. */
  private static final double DIVERGED = 1e3;

  /** A step spans at least this many neighbouring doubles. */
  private static final double FEWEST_ULPS = 16;

  private final VectorFunction function;
  private final int rows;
  private final Sparsity sparsity;
  private final Domain domain;

  /** The reciprocal of each row's typical size. */
  private final double[] rowFactors;

  /** The entries of each group of variables. Of entries in the same place, only the first. */
  private final int[][] groups;

  /**
   * The variables' bounds, and their typical sizes.
   *
   * @param declared the sizes that the user has stated, or else at most 1. A size that was taken
   *     from a starting value may only be the distance from a far origin.
   */
  record Domain(double[] lower, double[] upper, double[] sizes, double[] declared) {}

  FiniteDifferences(VectorFunction function, int rows, Sparsity sparsity, Domain domain) {
    this.function = function;
    this.rows = rows;
    this.sparsity = sparsity;
    this.domain = domain;
    rowFactors = new double[rows];
    Arrays.fill(rowFactors, 1);
    int variables = domain.lower.length;
    List<List<Integer>> byColumn = new ArrayList<>();
    for (int column = 0; column < variables; column++) {
      byColumn.add(new ArrayList<>());
    }
    Set<Long> places = new HashSet<>();
    for (int entry = 0; entry < sparsity.size(); entry++) {
      if (places.add((long) sparsity.row(entry) * variables + sparsity.column(entry))) {
        byColumn.get(sparsity.column(entry)).add(entry);
      }
    }
    List<List<Integer>> found = new ArrayList<>();
    // A fixed variable must leave its bounds, which may fail, so it moves apart from the free ones.
    for (boolean fixed : new boolean[] {false, true}) {
      int offset = found.size();
      BitSet[] groupsInRow = new BitSet[rows];
      Arrays.setAll(groupsInRow, row -> new BitSet());
      for (int column = 0; column < variables; column++) {
        List<Integer> entries = byColumn.get(column);
        if (isFixed(column) == fixed && !entries.isEmpty()) {
          BitSet taken = new BitSet();
          entries.forEach(entry -> taken.or(groupsInRow[sparsity.row(entry)]));
          int group = taken.nextClearBit(0);
          entries.forEach(entry -> groupsInRow[sparsity.row(entry)].set(group));
          if (offset + group == found.size()) {
            found.add(new ArrayList<>());
          }
          found.get(offset + group).addAll(entries);
        }
      }
    }
    groups =
        found.stream()
            .map(group -> group.stream().mapToInt(Integer::intValue).toArray())
            .toArray(int[][]::new);
  }

  private FiniteDifferences(FiniteDifferences other, double[] sizes, double[] rowFactors) {
    function = other.function;
    rows = other.rows;
    sparsity = other.sparsity;
    groups = other.groups;
    double[] declared = new double[sizes.length];
    Arrays.setAll(declared, i -> Math.min(sizes[i], other.domain.declared[i]));
    domain = new Domain(other.domain.lower, other.domain.upper, sizes, declared);
    this.rowFactors = rowFactors;
  }

  /** The same differences, for variables and rows that these factors bring to about 1. */
  FiniteDifferences scaledBy(double[] variables, double[] functions) {
    return new FiniteDifferences(
        this, Arrays.stream(variables).map(factor -> 1 / factor).toArray(), functions);
  }

  /** The same problem, whose finite differences take their steps from these typical sizes. */
  static Problem rescale(Problem problem, Scaling typical) {
    return problem.with(
        problem.gradient instanceof FiniteDifferences estimate
            ? estimate.scaledBy(typical.variables(), new double[] {typical.objective()})
            : problem.gradient,
        problem.jacobian instanceof FiniteDifferences estimate
            ? estimate.scaledBy(typical.variables(), typical.constraints())
            : problem.jacobian,
        problem.hessianSparsity,
        problem.hessian);
  }

  private boolean isFixed(int variable) {
    return domain.lower[variable] == domain.upper[variable];
  }

  @Override
  public void evaluate(double[] x, double[] values) {
    evaluate(x, values, null);
  }

  /** With {@code errors}, always tries several steps, and gives each estimate's likely error. */
  void evaluate(double[] x, double[] values, double @Nullable [] errors) {
    Point point = new Point(x);
    for (int[] entries : groups) {
      Level usual = point.probe(entries, 0);
      int smaller = usual.curved || errors != null ? SMALLER_STEPS : 0;
      for (int entry : entries) {
        double sizes =
            Math.abs(x[sparsity.column(entry)]) / domain.declared[sparsity.column(entry)];
        smaller =
            sizes > FAR
                ? Math.max(smaller, (int) Math.ceil(Math.log(sizes) / Math.log(RATIO)))
                : smaller;
        // A variable far below its typical size may have features of its own size.
        double below = domain.sizes[sparsity.column(entry)] / Math.abs(x[sparsity.column(entry)]);
        if (usual.curved && below > FAR && below < Double.POSITIVE_INFINITY) {
          smaller =
              Math.max(
                  smaller,
                  Math.min(MOST_SMALLER_STEPS, (int) Math.ceil(Math.log(below) / Math.log(RATIO))));
        }
      }
      int larger = usual.noisy || errors != null ? LARGER_STEPS : Math.min(1, smaller);
      Level[] levels = new Level[smaller + 1 + larger];
      for (int l = 0; l < levels.length; l++) {
        levels[l] = l == smaller ? usual : point.probe(entries, l - smaller);
      }
      for (int at = 0; at < entries.length; at++) {
        int best = bestLevel(levels, at, smaller);
        values[entries[at]] = levels[best].slopes[at];
        if (errors != null) {
          errors[entries[at]] = error(levels, at, best);
        }
      }
    }
  }

  /** NaN if the next larger step is no other, as at the limits that bounds and doubles set. */
  private static double error(Level[] levels, int at, int l) {
    return levels[l].steps[at] == levels[l + 1].steps[at]
        ? Double.NaN
        : Math.max(
            levels[l].roundings[at], Math.abs(levels[l].slopes[at] - levels[l + 1].slopes[at]));
  }

  /** Goes from small steps to large, because two large ones can miss a narrow feature alike. */
  private static int bestLevel(Level[] levels, int at, int usual) {
    int best = usual;
    double least = Double.POSITIVE_INFINITY;
    for (int l = 0; l + 1 < levels.length; l++) {
      double error = error(levels, at, l);
      if (error < least && error > 0) {
        best = l;
        least = error;
      } else if (error > DIVERGED * least) {
        break;
      }
    }
    return best;
  }

  /** A group's estimates from one size of step. */
  private static final class Level {
    final double[] slopes;
    final double[] roundings;
    final double[] steps;
    boolean curved;
    boolean noisy;

    Level(int entries) {
      slopes = new double[entries];
      roundings = new double[entries];
      steps = new double[entries];
    }
  }

  /** The function at x, and room for its values nearby. */
  private final class Point {
    private final double[] x;
    private final double[] moved;
    private final double[] here = new double[rows];
    private final double[][] near = new double[2][rows];

    Point(double[] x) {
      this.x = x;
      moved = x.clone();
      function.evaluate(x, here);
    }

    /** With the usual step times RATIO to this power. */
    Level probe(int[] entries, int power) {
      double factor = Math.pow(RATIO, power);
      for (int side = 0; side < 2; side++) {
        for (int entry : entries) {
          moved[sparsity.column(entry)] =
              x[sparsity.column(entry)] + offset(sparsity.column(entry), factor, side);
        }
        try {
          function.evaluate(moved, near[side]);
        } catch (CannotEvaluateException refusal) {
          if (power == 0 && !isFixed(sparsity.column(entries[0]))) {
            throw refusal;
          }
          Arrays.fill(near[side], Double.NaN);
        }
      }
      Level level = new Level(entries.length);
      for (int at = 0; at < entries.length; at++) {
        estimate(entries[at], factor, level, at);
      }
      return level;
    }

    private void estimate(int entry, double factor, Level level, int at) {
      int i = sparsity.column(entry);
      int row = sparsity.row(entry);
      double a = offset(i, factor, 0);
      double b = offset(i, factor, 1);
      double first = (near[0][row] - here[row]) / a;
      double second = (near[1][row] - here[row]) / b;
      // The slope at 0 of the parabola through the three points.
      double slope = (first * b - second * a) / (b - a);
      level.slopes[at] = slope;
      level.steps[at] = a;
      level.roundings[at] =
          Math.ulp(Math.max(Math.abs(here[row]), Math.abs(near[0][row]))) / Math.abs(a);
      double size = Math.min(1, 1 / rowFactors[row]);
      level.curved |=
          !isFixed(i)
              && !(Math.abs((second - first) * a) <= DOUBT * Math.max(size, Math.abs(here[row])));
      level.noisy |=
          level.roundings[at] > DOUBT * Math.max(size / domain.sizes[i], Math.abs(slope));
      moved[i] = x[i];
    }

    /** One step to each side, or, next to a bound, two away from it. */
    private double offset(int i, double factor, int side) {
      double step = factor * RELATIVE_STEP * Math.max(domain.sizes[i], Math.abs(x[i]));
      step = isFixed(i) ? step : Math.min(step, (domain.upper[i] - domain.lower[i]) / 4);
      step = Math.max(step, FEWEST_ULPS * Math.ulp(x[i]));
      double inward = x[i] - step < domain.lower[i] ? 1 : x[i] + step > domain.upper[i] ? -1 : 0;
      double offset = inward == 0 ? (2 * side - 1) * step : inward * (side + 1) * step;
      return (x[i] + offset) - x[i];
    }
  }
}
