package org.cycledg.ipopt;

import java.util.Arrays;
import java.util.SplittableRandom;

/** The sizes of a problem's variables and functions at one point, in the user's units. */
final class Magnitudes {
  /** Without a Hessian, curvature is measured over this share of each variable's size. */
  private static final double SECANT_STEP = 1e-6;

  /**
   * A rescaled derivative or slack may have this size, and a variable's size may grow by this
   * factor.
   */
  private static final double LARGEST_SCALED_FORCE = 1e4;

  /** A constraint's allowed violation is rescaled to this, which is ten times Ipopt's tolerance. */
  private static final double SCALED_VIOLATION = 1e-8;

  /** Rescaled terms stay below this, so that their rounding errors stay below that tolerance. */
  private static final double LARGEST_SCALED_TERMS = 1e6;

  /** For each variable, the larger of its magnitude and its typical size. */
  final double[] variables;

  /** For each constraint, the sum of |derivative × value| over its variables. */
  final double[] terms;

  /** For each constraint, the sum of |derivative| × size over its variables. */
  final double[] constraints;

  /** For each variable, the sum of the magnitudes of the terms of the Lagrangian's derivative. */
  final double[] forces;

  /**
   * For each variable, its size, or the least move that changes a function by that function's own
   * size if that is more. It keeps a variable that is tiny by accident from looking settled.
   */
  final double[] reaches;

  /** For each variable, the second derivative of the Lagrangian that is minimized. */
  final double[] curvatures;

  /** The entries of the Lagrangian's Hessian, if the problem has one. */
  final double[] hessian;

  /** How much the objective changes when the variables change by their sizes, to second order. */
  final double variation;

  /** The part of the variation that is due to mixed second derivatives alone, as at a saddle. */
  private final double uncoveredTwists;

  private final Problem problem;
  private final Evaluation point;

  Magnitudes(Task task, Evaluation point, Multipliers multipliers) {
    Scaling typical = task.typical;
    problem = point.problem;
    this.point = point;
    int n = point.x.length;
    variables = new double[n];
    forces = new double[n];
    double slopes = 0;
    for (int j = 0; j < n; j++) {
      variables[j] = Math.max(Math.abs(point.x[j]), problem.isFixed(j) ? 0 : typical.size(j));
      forces[j] = problem.isFixed(j) ? 0 : Math.abs(point.gradient()[j]);
      slopes += forces[j] * variables[j];
    }
    terms = point.constraintTerms(point.x);
    constraints = point.constraintTerms(variables);
    reaches = new double[n];
    for (int j = 0; j < n; j++) {
      reaches[j] =
          forces[j] == 0
              ? Double.POSITIVE_INFINITY
              : (slopes + Math.abs(point.objective())) / forces[j];
    }
    Sparsity sparsity = problem.jacobianSparsity;
    double[] jacobian = point.jacobian();
    for (int e = 0; e < jacobian.length; e++) {
      int j = sparsity.columns[e];
      if (jacobian[e] != 0 && !problem.isFixed(j)) {
        forces[j] += Math.abs(multipliers.constraints()[sparsity.rows[e]] * jacobian[e]);
        reaches[j] = Math.min(reaches[j], constraints[sparsity.rows[e]] / Math.abs(jacobian[e]));
      }
    }
    for (int j = 0; j < n; j++) {
      reaches[j] = Double.isFinite(reaches[j]) ? Math.max(reaches[j], variables[j]) : variables[j];
    }
    hessian = point.hessian(multipliers);
    curvatures = problem.hessian == null ? secants(multipliers) : new double[n];
    double bends = 0;
    double twists = 0;
    for (int e = 0; e < hessian.length; e++) {
      int j = problem.hessianSparsity.rows[e];
      int k = problem.hessianSparsity.columns[e];
      if (Double.isFinite(hessian[e]) && !problem.isFixed(j) && !problem.isFixed(k)) {
        curvatures[j] += j == k ? task.sense * hessian[e] : 0;
        twists += j == k ? 0 : Math.abs(hessian[e]) * variables[j] * variables[k];
      }
    }
    for (int j = 0; j < n; j++) {
      bends += Math.abs(curvatures[j]) * variables[j] * variables[j];
    }
    uncoveredTwists = Math.max(0, twists - bends);
    bends = Math.max(bends, twists);
    boolean constant = slopes == 0 && isObjectiveConstant();
    variation = constant ? 0 : Math.max(slopes + bends, Double.MIN_NORMAL);
  }

  private boolean isObjectiveConstant() {
    return point.at(moved(0.1)).objective() == point.objective();
  }

  /** The point with each variable moved by up to this share of its size, within its bounds. */
  double[] moved(double share) {
    double[] moved = new double[variables.length];
    SplittableRandom random = new SplittableRandom(1);
    for (int j = 0; j < moved.length; j++) {
      double offset = (random.nextBoolean() ? share : -share) * random.nextDouble(0.5, 1);
      moved[j] = problem.movedInward(j, point.x[j], offset * variables[j]);
    }
    return moved;
  }

  /**
   * Magnitudes only, since the sign of a secant is that of a random mixture of second derivatives.
   */
  private double[] secants(Multipliers multipliers) {
    double[] near = moved(SECANT_STEP);
    double[] here = point.lagrangianGradient(multipliers.constraints());
    double[] secants = point.at(near).lagrangianGradient(multipliers.constraints());
    Arrays.setAll(secants, j -> Math.abs((secants[j] - here[j]) / (near[j] - point.x[j])));
    Arrays.setAll(secants, j -> Double.isFinite(secants[j]) ? secants[j] : 0);
    return secants;
  }

  /** The change of the objective when it and each variable have this relative error. */
  double rounding(double share) {
    double sum = share * Math.abs(point.objective());
    for (int j = 0; j < variables.length; j++) {
      double error = problem.isFixed(j) ? 0 : share * Math.abs(point.x[j]);
      sum +=
          error == 0
              ? 0
              : error * (Math.abs(point.gradient()[j]) + error * Math.abs(curvatures[j]));
    }
    return sum;
  }

  /**
   * Factors under which Ipopt's absolute tolerances imply the given ones: the objective is about 1,
   * no second derivative exceeds 1, and each constraint's largest derivative is at least 1.
   */
  Scaling scaling(double allowedGap, double[] allowedViolations) {
    double objective =
        Math.max(allowedGap / Accuracy.OBJECTIVE_TOLERANCE, uncoveredTwists / LARGEST_SCALED_FORCE);
    for (int j = 0; j < variables.length; j++) {
      objective = Math.max(objective, forces[j] * variables[j] / LARGEST_SCALED_FORCE);
    }
    double[] factors = new double[variables.length];
    for (int j = 0; j < factors.length; j++) {
      double bend = curvatures[j] == 0 ? 0 : Math.sqrt(Math.abs(curvatures[j]) / objective);
      factors[j] =
          problem.isFixed(j)
              ? 1
              : Math.max(1 / Math.min(reaches[j], LARGEST_SCALED_FORCE * variables[j]), bend);
    }
    double[] rows = new double[constraints.length];
    Sparsity sparsity = problem.jacobianSparsity;
    double[] jacobian = point.jacobian();
    for (int e = 0; e < jacobian.length; e++) {
      int j = sparsity.columns[e];
      double entry = problem.isFixed(j) ? 0 : Math.abs(jacobian[e]) / factors[j];
      rows[sparsity.rows[e]] = Math.max(rows[sparsity.rows[e]], entry);
    }
    for (int i = 0; i < rows.length; i++) {
      double size = Math.min(rows[i], allowedViolations[i] / SCALED_VIOLATION);
      double distance = Math.abs(point.constraints()[i] - point.nearestBound(i));
      size =
          Math.max(
              size, Math.max(terms[i] / LARGEST_SCALED_TERMS, distance / LARGEST_SCALED_FORCE));
      rows[i] = 1 / Math.max(size, point.violation(i));
    }
    return new Scaling(1 / objective, factors, rows).rounded();
  }
}
