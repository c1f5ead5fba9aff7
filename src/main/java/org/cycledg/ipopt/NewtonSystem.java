package org.cycledg.ipopt;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.cycledg.jni.Shim;
import org.jspecify.annotations.Nullable;

/**
 * What the KKT matrix at a point says about it: how much a Newton step would gain, and in which
 * direction along the active constraints the Lagrangian curves least. The matrix is
 *
 * <pre>
 * [ Hessian + |slope| / room + shift   Jacobian^T            ]
 * [ Jacobian                           -slack / |multiplier| ]
 * </pre>
 *
 * under the point's own scaling, so the shift does not depend on the units as Ipopt's does. A
 * variable's room is its distance from the bound that its slope points to (Coleman and Li, 1996).
 * The step aims at a barrier parameter of 0.
 */
final class NewtonSystem {
  /** Scaled curvature below this is rounding noise. It is the first shift. */
  private static final double LEAST_SHIFT = 1e-9;

  /** The shift grows by this factor until the matrix has the inertia of a minimum. */
  private static final double SHIFT_GROWTH = 10;

  /** A matrix that needs no more than this is convex but for the errors of the point. */
  private static final double NEGLIGIBLE_SHIFT = 2e-7;

  private static final double LARGEST_SHIFT = 1e9;

  /** The diagonal stays between this and its reciprocal, so dependent equations do no harm. */
  private static final double LEAST_DIAGONAL = 1e-14;

  private static final int INVERSE_ITERATIONS = 6;

  /** A step is long from this share of a variable's size on. */
  private static final double LONG_STEP = 0.3;

  /** A direction is flat if its scaled curvature is below this. */
  private static final double FLAT = 1e-3;

  /** False if the matrix is not finite, or the linear solver has failed. */
  final boolean isFactored;

  /** What the Newton step would gain, if no variable moves by more than its size; or 0. */
  final double gain;

  /** Whether the Newton step moves a variable by a good part of its size. */
  final boolean isLong;

  /**
   * Whether the Lagrangian is convex along the active constraints, so that the gain is reliable.
   */
  final boolean isConvex;

  /**
   * The direction of least curvature, if that is negative or flat. Its largest entry is that
   * variable's size.
   */
  final double @Nullable [] flattest;

  private final Problem problem;
  private final Accuracy accuracy;
  private final Scaling scaling;
  private final double sense;
  private final int n;
  private final int order;

  /** The entries: the diagonal first, then the Hessian's, then the Jacobian's. */
  private final int[] rows;

  private final int[] columns;
  private final double[] values;

  NewtonSystem(Problem problem, double sense, Accuracy accuracy) {
    this.problem = problem;
    this.sense = sense;
    this.accuracy = accuracy;
    scaling = accuracy.magnitudes().scaling(accuracy.allowedGap(), accuracy.allowedViolations());
    n = problem.variableCount();
    order = n + problem.constraintCount();
    rows = new int[order + problem.hessianSparsity.size() + problem.jacobianSparsity.size()];
    columns = new int[rows.length];
    values = new double[rows.length];
    double[] residual = fillDiagonal();
    fillDerivatives();
    try (Shim.SymmetricSolver solver = new Shim.SymmetricSolver(order, rows, columns)) {
      double[] step = new double[order];
      double shift = factor(solver, residual, step);
      isFactored = shift <= LARGEST_SHIFT;
      isConvex = shift <= NEGLIGIBLE_SHIFT;
      gain = isFactored ? gainOf(step, residual) : 0;
      isLong = isFactored && length(step, accuracy.magnitudes().variables) >= LONG_STEP;
      flattest = isFactored ? findFlattest(solver, shift) : null;
    }
  }

  /** Returns the scaled right-hand side: the Lagrangian's gradient, then the signed slacks. */
  private double[] fillDiagonal() {
    double[] multipliers = accuracy.multipliers.constraints();
    double[] right = Arrays.copyOf(accuracy.slopes(multipliers), order);
    for (int j = 0; j < n; j++) {
      double room = accuracy.room(j, right[j]) / scaling.size(j);
      right[j] *= sense * scaling.objective() * scaling.size(j);
      values[j] = problem.isFixed(j) ? 1 : limited(right[j] == 0 ? 0 : Math.abs(right[j]) / room);
      right[j] = Math.copySign(Math.min(Math.abs(right[j]), values[j] * room), right[j]);
    }
    for (int i = 0; i < multipliers.length; i++) {
      double slack = accuracy.slack(i, multipliers[i]) * scaling.constraints()[i];
      double multiplier = scaledMultiplier(i);
      values[n + i] = -limited(slack == 0 ? 0 : slack / Math.abs(multiplier));
      right[n + i] =
          Math.copySign(Math.min(slack, Math.abs(values[n + i] * multiplier)), -multiplier);
    }
    Arrays.setAll(rows, k -> k < order ? k : 0);
    Arrays.setAll(columns, k -> rows[k]);
    return right;
  }

  private double scaledMultiplier(int row) {
    return sense
        * accuracy.multipliers.constraints()[row]
        * scaling.objective()
        / scaling.constraints()[row];
  }

  private static double limited(double entry) {
    return entry < 1 / LEAST_DIAGONAL ? Math.max(entry, LEAST_DIAGONAL) : 1 / LEAST_DIAGONAL;
  }

  private void fillDerivatives() {
    int at = order;
    double[] hessian = accuracy.magnitudes().hessian;
    for (int e = 0; e < hessian.length; e++, at++) {
      rows[at] = problem.hessianSparsity.rows[e];
      columns[at] = problem.hessianSparsity.columns[e];
      double factor = sense * scaling.objective() * scaling.size(rows[at]);
      boolean fixed = problem.isFixed(rows[at]) || problem.isFixed(columns[at]);
      values[at] = fixed ? 0 : hessian[e] * factor * scaling.size(columns[at]);
    }
    double[] jacobian = accuracy.point.jacobian();
    for (int e = 0; e < jacobian.length; e++, at++) {
      rows[at] = n + problem.jacobianSparsity.rows[e];
      columns[at] = problem.jacobianSparsity.columns[e];
      double factor = scaling.constraints()[rows[at] - n] * scaling.size(columns[at]);
      values[at] = problem.isFixed(columns[at]) ? 0 : jacobian[e] * factor;
    }
  }

  /**
   * Solves for the step under the least shift that gives the inertia of a minimum, and returns it.
   */
  private double factor(Shim.SymmetricSolver solver, double[] residual, double[] step) {
    double[] diagonal = Arrays.copyOf(values, n);
    double shift = Double.isFinite(Evaluation.largest(values)) ? LEAST_SHIFT : Double.MAX_VALUE;
    for (; shift <= LARGEST_SHIFT; shift *= SHIFT_GROWTH) {
      for (int j = 0; j < n; j++) {
        values[j] = diagonal[j] + shift;
      }
      solver.setValues(values);
      System.arraycopy(residual, 0, step, 0, order);
      int negative = solver.solve(step);
      if (negative >= 0 && negative <= order - n) {
        break;
      }
    }
    return shift;
  }

  private double gainOf(double[] step, double[] residual) {
    double decrement = 0;
    for (int j = 0; j < n; j++) {
      decrement += step[j] * residual[j];
    }
    for (int k = n; k < order; k++) {
      decrement += residual[k] * (step[k] - scaledMultiplier(k - n));
    }
    double gained =
        decrement / scaling.objective() / Math.max(1, length(step, accuracy.magnitudes().reaches));
    return gained > 0 ? gained : 0;
  }

  /** The largest share of its size by which a scaled step moves a variable. */
  private double length(double[] step, double[] sizes) {
    double length = 0;
    for (int j = 0; j < n; j++) {
      double move = Math.abs(step[j]) * scaling.size(j);
      length = problem.isFixed(j) ? length : Math.max(length, move / sizes[j]);
    }
    return length;
  }

  /** Inverse iteration from a random vector, which grows by 1 / (least curvature + shift). */
  private double @Nullable [] findFlattest(Shim.SymmetricSolver solver, double shift) {
    SplittableRandom random = new SplittableRandom(1);
    double[] vector = new double[order];
    for (int j = 0; j < n; j++) {
      vector[j] = problem.isFixed(j) ? 0 : random.nextDouble(-1, 1);
    }
    for (int iteration = 0; iteration < INVERSE_ITERATIONS; iteration++) {
      int negative = solver.solve(vector);
      Arrays.fill(vector, n, order, 0);
      double growth = Evaluation.largest(vector);
      if (negative < 0
          || !(growth > 0 && growth < Double.POSITIVE_INFINITY)
          || (iteration > 0 && shift == LEAST_SHIFT && growth < 1 / FLAT)) {
        return null;
      }
      Arrays.setAll(vector, k -> vector[k] / growth);
    }
    double length = length(vector, accuracy.magnitudes().variables);
    double[] direction = new double[n];
    Arrays.setAll(direction, j -> vector[j] * scaling.size(j) / length);
    return direction;
  }
}
