package org.cycledg.ipopt;

import static org.cycledg.ipopt.numeric.Equilibration.NONE;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.cycledg.ipopt.numeric.Equilibration;

/**
 * Finds the typical sizes of a problem's variables and functions from its own numbers: the start,
 * the bounds, and the values and derivatives near the start. The factors follow any change of
 * units, so the scaled problem is the same in all of them.
 */
final class AutomaticScaling {
  /** How strongly each kind of number asks to be 1 when scaled. A first derivative has weight 1. */
  private static final double START_WEIGHT = 4;

  private static final double LOWER_BOUND_WEIGHT = 0.3;
  private static final double UPPER_BOUND_WEIGHT = 0.5;
  private static final double OBJECTIVE_WEIGHT = 0.5;
  private static final double CURVATURE_WEIGHT = 0.5;
  private static final double CONSTRAINT_BOUND_WEIGHT = 0.5;
  private static final double CONSTRAINT_VALUE_WEIGHT = 0.2;

  /**
   * Derivatives often vanish at the start itself, so they are taken off it: by up to this share of
   * a starting value, or by up to the typical size where there is none.
   */
  private static final double OFFSET_OF_VALUE = 0.03;

  /** A restart moves a variable without a starting value by up to this share of its size. */
  private static final double OFFSET_OF_SIZE = 0.3;

  /**
   * The sizes and the offsets depend on each other, so they are found in turn, at most this often,
   * until they agree within the factor AGREEMENT.
   */
  private static final int MAX_ROUNDS = 8;

  private static final double AGREEMENT = 16;

  /** An offset is too long if it makes a function grow by this factor. */
  private static final double LARGEST_GROWTH = 1e3;

  /** It is then divided by this, at most this often. */
  private static final double SHORTENING = 16;

  private static final int MAX_SHORTENINGS = 30;

  /**
   * A starting value whose term is less than this share of the largest in every function that it
   * appears in is taken for a zero, such as an earlier solve leaves at an active bound.
   */
  private static final double NEGLIGIBLE_SHARE = 1e-5;

  private final Problem problem;
  private final Scaling stated;
  private final double[] given;

  /** The given start, moved into the bounds. */
  private final double[] start;

  private final int n;
  private final int m;

  /** Whether a variable's starting value says anything about its size. */
  private final boolean[] hasStart;

  /** Its factors are the variables' sizes, then the constraints' factors, then the objective's. */
  private final Equilibration equations;

  /** Whether the last offset had to be shortened. */
  private boolean shortened;

  private AutomaticScaling(Problem problem, Scaling stated, double[] given) {
    this.problem = problem;
    this.stated = stated;
    this.given = given;
    start = problem.withinBounds(given);
    n = start.length;
    m = problem.constraintCount();
    hasStart = new boolean[n];
    equations = new Equilibration(n + m + 1);
    for (int j = 0; j < n; j++) {
      hasStart[j] = given[j] != 0 && start[j] != 0;
      equations.set(j, start[j] != 0 ? Math.abs(start[j]) : Math.min(1, width(j)), false);
      if (stated.variables()[j] != 0) {
        equations.set(j, stated.size(j), true);
      }
    }
    for (int i = 0; i <= m; i++) {
      double factor = i < m ? stated.constraints()[i] : Math.abs(stated.objective());
      equations.set(n + i, factor == 0 ? 1 : factor, factor != 0);
    }
  }

  /** The factors for a solve from this start. Those that the user has stated are kept. */
  static TypicalSizes of(Problem problem, Scaling stated, double[] start) {
    return new AutomaticScaling(problem, stated, start).estimate();
  }

  /** A point within the bounds and near x, at which no derivative is zero by chance or symmetry. */
  static double[] near(Problem problem, double[] x, Scaling typical, int seed) {
    double[] near = problem.withinBounds(x);
    SplittableRandom random = new SplittableRandom(seed);
    for (int j = 0; j < near.length; j++) {
      double offset = x[j] == 0 ? OFFSET_OF_SIZE * typical.size(j) : OFFSET_OF_VALUE * near[j];
      near[j] = problem.movedInward(j, near[j], random.nextDouble(0.5, 1) * offset);
    }
    return near;
  }

  private double width(int variable) {
    return problem.isFixed(variable) ? 1 : problem.xUpper[variable] - problem.xLower[variable];
  }

  private TypicalSizes estimate() {
    Evaluation first = probe(0);
    forgetNegligibleStarts(first);
    fitTo(first);
    if (IntStream.range(0, n).allMatch(j -> hasStart[j] || problem.isFixed(j))) {
      return sizes(first, first);
    }
    for (int j = 0; j < n; j++) {
      // A bound such as x >= 1e-9 usually guards a pole, next to which every size looks tiny.
      if (given[j] == 0 && start[j] != 0 && stated.variables()[j] == 0) {
        equations.set(j, Math.max(equations.factor(j), Math.min(1, width(j))), false);
      }
    }
    boolean[] silent = silentAt(first);
    for (int round = 2; ; round++) {
      Evaluation point = probeWithinReason(first);
      forgetNegligibleStarts(point);
      fitTo(point);
      if ((damp(silent, point) && !shortened) || round == MAX_ROUNDS) {
        return sizes(first, point);
      }
    }
  }

  private TypicalSizes sizes(Evaluation first, Evaluation last) {
    double objective = Math.max(finite(first.objective()), finite(last.objective()));
    return new TypicalSizes(stated.completedBy(present().rounded()), objective);
  }

  private static double finite(double value) {
    return Double.isFinite(value) ? Math.abs(value) : 0;
  }

  /**
   * The variables without a starting value by which every first derivative vanishes at the start.
   */
  private boolean[] silentAt(Evaluation first) {
    boolean[] silent = new boolean[n];
    for (int j = 0; j < n; j++) {
      silent[j] =
          !hasStart[j]
              && !problem.isFixed(j)
              && stated.variables()[j] == 0
              && finite(first.gradient()[j]) == 0;
    }
    double[] jacobian = first.jacobian();
    for (int e = 0; e < jacobian.length; e++) {
      silent[problem.jacobianSparsity.columns[e]] &= finite(jacobian[e]) == 0;
    }
    return silent;
  }

  /**
   * The derivatives by a silent variable grow with its offset, so too long an offset gives too
   * small a size, and the reverse. This takes their geometric mean, which is right for a quadratic.
   * Returns whether all of them already agree.
   */
  private boolean damp(boolean[] silent, Evaluation point) {
    boolean agree = true;
    for (int j = 0; j < n; j++) {
      double offset = Math.abs(point.x[j] - start[j]);
      if (silent[j] && offset > 0) {
        agree &= Math.abs(Math.log(equations.factor(j) / offset)) < Math.log(AGREEMENT);
        equations.set(j, Math.sqrt(equations.factor(j) * offset), false);
      }
    }
    return agree;
  }

  /**
   * A size that is far too large would confirm itself, since the functions are huge out there. So
   * the offset is shortened until no function has grown much beyond its terms at the start.
   */
  private Evaluation probeWithinReason(Evaluation first) {
    double[] limits = first.constraintTerms(first.x);
    for (int i = 0; i < m; i++) {
      limits[i] += Math.abs(first.constraints()[i]) + Math.abs(telling(first.nearestBound(i)));
    }
    double offset = 1;
    for (int tries = 1; ; tries++, offset /= SHORTENING) {
      Evaluation point = probe(offset);
      boolean reasonable = isReasonable(point.objective(), Math.abs(first.objective()));
      for (int i = 0; i < m && reasonable; i++) {
        reasonable = isReasonable(point.constraints()[i], limits[i]);
      }
      shortened = tries > 1;
      if (reasonable || tries == MAX_SHORTENINGS) {
        return point;
      }
    }
  }

  /**
   * A function that is 0 at the start sets no limit, and one that is not finite there, no
   * condition.
   */
  private static boolean isReasonable(double value, double atStart) {
    return !Double.isFinite(atStart)
        || (Double.isFinite(value)
            && (atStart == 0 || Math.abs(value) <= LARGEST_GROWTH * atStart));
  }

  /** A huge bound usually stands for none, and so tells nothing about a size. */
  private static double telling(double bound) {
    return Math.abs(bound) < Bounds.IPOPTS_INFINITY ? bound : 0;
  }

  private Scaling present() {
    Scaling scaling = new Scaling(equations.factor(n + m), new double[n], new double[m]);
    for (int j = 0; j < n; j++) {
      scaling.variables()[j] = problem.isFixed(j) ? 1 : 1 / equations.factor(j);
    }
    for (int i = 0; i < m; i++) {
      scaling.constraints()[i] = equations.factor(n + i);
    }
    return scaling;
  }

  private Evaluation probe(double offsetOfSize) {
    double[] x = new double[n];
    SplittableRandom random = new SplittableRandom(1);
    for (int j = 0; j < n; j++) {
      double offset =
          hasStart[j]
              ? OFFSET_OF_VALUE * start[j]
              : Math.max(offsetOfSize * equations.factor(j), OFFSET_OF_VALUE * Math.abs(start[j]));
      x[j] = problem.movedInward(j, start[j], random.nextDouble(0.5, 1) * offset);
    }
    return new Evaluation(FiniteDifferences.rescale(problem, present()), 1, x, true);
  }

  private void forgetNegligibleStarts(Evaluation point) {
    double[] objectiveTerms = new double[n];
    double[] curvatures = point.objectiveCurvatures();
    double largest = NEGLIGIBLE_SHARE * NEGLIGIBLE_SHARE * finite(point.objective());
    for (int j = 0; j < n; j++) {
      double size = Math.abs(point.x[j]);
      objectiveTerms[j] = size * (Math.abs(point.gradient()[j]) + size * Math.abs(curvatures[j]));
      largest = Math.max(largest, problem.isFixed(j) ? 0 : objectiveTerms[j]);
    }
    Sparsity sparsity = problem.jacobianSparsity;
    double[] terms = point.jacobian().clone();
    double[] largestInRow = new double[m];
    Arrays.setAll(largestInRow, point::violation);
    for (int e = 0; e < terms.length; e++) {
      terms[e] = finite(terms[e] * point.x[sparsity.columns[e]]);
      largestInRow[sparsity.rows[e]] = Math.max(largestInRow[sparsity.rows[e]], terms[e]);
    }
    boolean[] significant = new boolean[terms.length];
    boolean[] doubtful = new boolean[n];
    for (int e = 0; e < terms.length; e++) {
      int j = sparsity.columns[e];
      significant[e] = terms[e] > NEGLIGIBLE_SHARE * largestInRow[sparsity.rows[e]];
      doubtful[j] |=
          (terms[e] > 0 && !significant[e])
              || (objectiveTerms[j] > 0 && objectiveTerms[j] < NEGLIGIBLE_SHARE * largest);
    }
    // A row whose values are all negligible elsewhere takes its size from them, and cannot vouch
    // for them.
    boolean[] vouches = new boolean[m];
    for (int e = 0; e < terms.length; e++) {
      int i = sparsity.rows[e];
      int j = sparsity.columns[e];
      boolean trusted = !doubtful[j] || objectiveTerms[j] > NEGLIGIBLE_SHARE * largest;
      vouches[i] |= point.nearestBound(i) != 0 || (significant[e] && hasStart[j] && trusted);
    }
    boolean[] matters = new boolean[n];
    for (int e = 0; e < terms.length; e++) {
      matters[sparsity.columns[e]] |= significant[e] && vouches[sparsity.rows[e]];
    }
    for (int j = 0; j < n; j++) {
      hasStart[j] &= matters[j] || !(objectiveTerms[j] < NEGLIGIBLE_SHARE * largest);
    }
  }

  /** Fits the factors to the start, the bounds, and the functions and derivatives at a point. */
  private void fitTo(Evaluation point) {
    equations.clear();
    equations.add(point.objective(), NONE, 0, n + m, OBJECTIVE_WEIGHT);
    double[] gradient = point.gradient();
    double[] curvatures = point.objectiveCurvatures();
    for (int j = 0; j < n; j++) {
      if (!problem.isFixed(j)) {
        equations.add(hasStart[j] ? start[j] : 0, j, -1, NONE, START_WEIGHT);
        equations.add(telling(problem.xLower[j]), j, -1, NONE, LOWER_BOUND_WEIGHT);
        equations.add(telling(problem.xUpper[j]), j, -1, NONE, UPPER_BOUND_WEIGHT);
        equations.add(gradient[j], j, 1, n + m, 1);
        equations.add(curvatures[j], j, 2, n + m, CURVATURE_WEIGHT);
      }
    }
    double[] values = point.constraints();
    for (int i = 0; i < m; i++) {
      equations.add(values[i], NONE, 0, n + i, CONSTRAINT_VALUE_WEIGHT);
      equations.add(telling(problem.gLower[i]), NONE, 0, n + i, CONSTRAINT_BOUND_WEIGHT);
      equations.add(telling(problem.gUpper[i]), NONE, 0, n + i, CONSTRAINT_BOUND_WEIGHT);
    }
    Sparsity sparsity = problem.jacobianSparsity;
    double[] jacobian = point.jacobian();
    for (int e = 0; e < jacobian.length; e++) {
      if (!problem.isFixed(sparsity.columns[e])) {
        equations.add(jacobian[e], sparsity.columns[e], 1, n + sparsity.rows[e], 1);
      }
    }
    equations.solve();
  }
}
