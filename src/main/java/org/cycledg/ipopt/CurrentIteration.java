package org.cycledg.ipopt;

import java.util.Arrays;
import java.util.Objects;
import org.cycledg.jni.Shim;
import org.jspecify.annotations.Nullable;

/** The one {@link Iteration} of a solve, refilled for each call of the listener. */
final class CurrentIteration implements Iteration {
  private final Shim.Session session;
  private final Problem problem;
  private final double sense;

  /** Whether Ipopt's figures are scaled by us, so that the user's must be computed on request. */
  private final boolean rescaled;

  /** The thread inside the listener; any other would read native memory that may be freed. */
  volatile @Nullable Thread reader;

  int index;
  boolean restoration;
  int lineSearchTrials;

  /** The places in {@link #figures}, as native/shim.h orders them. */
  static final int OBJECTIVE = 0;

  static final int PRIMAL_INFEASIBILITY = 1;
  static final int DUAL_INFEASIBILITY = 2;
  static final int BARRIER = 3;
  static final int STEP_NORM = 4;
  static final int REGULARIZATION = 5;
  static final int DUAL_STEP_LENGTH = 6;
  static final int PRIMAL_STEP_LENGTH = 7;

  final double[] figures = new double[8];

  CurrentIteration(Shim.Session session, Problem problem, double sense, boolean rescaled) {
    this.session = session;
    this.problem = problem;
    this.sense = sense;
    this.rescaled = rescaled;
  }

  private Evaluation point() {
    double[] x = new double[problem.variableCount()];
    copyX(x);
    return new Evaluation(problem, sense, x, true);
  }

  @Override
  public int index() {
    return index;
  }

  @Override
  public boolean restoration() {
    return restoration;
  }

  @Override
  public double objective() {
    return sense * figures[OBJECTIVE];
  }

  @Override
  public double primalInfeasibility() {
    return rescaled ? point().violation() : figures[PRIMAL_INFEASIBILITY];
  }

  @Override
  public double dualInfeasibility() {
    if (!rescaled || restoration) {
      return figures[DUAL_INFEASIBILITY];
    }
    Multipliers multipliers = Multipliers.zero(problem);
    copyMultipliers(multipliers.lower(), multipliers.upper(), multipliers.constraints());
    return Evaluation.largest(point().residual(multipliers));
  }

  @Override
  public double barrier() {
    return figures[BARRIER];
  }

  @Override
  public double stepNorm() {
    if (!rescaled) {
      return figures[STEP_NORM];
    }
    double[] step = new double[problem.variableCount()];
    require("step", step, step.length);
    session.currentStep(step);
    Arrays.setAll(step, i -> problem.isFixed(i) ? 0 : step[i]);
    return Evaluation.largest(step);
  }

  @Override
  public double regularization() {
    return figures[REGULARIZATION];
  }

  @Override
  public double dualStepLength() {
    return figures[DUAL_STEP_LENGTH];
  }

  @Override
  public double primalStepLength() {
    return figures[PRIMAL_STEP_LENGTH];
  }

  @Override
  public int lineSearchTrials() {
    return lineSearchTrials;
  }

  @Override
  public void copyX(double[] x) {
    require("x", x, problem.variableCount());
    session.currentX(x);
  }

  @Override
  public void copyMultipliers(double[] lowerBounds, double[] upperBounds, double[] constraints) {
    require("lowerBounds", lowerBounds, problem.variableCount());
    require("upperBounds", upperBounds, problem.variableCount());
    require("constraints", constraints, problem.constraintCount());
    double[] xScales = new double[lowerBounds.length];
    double[] gScales = new double[constraints.length];
    double objectiveScale = copyScaling(xScales, gScales);
    Multipliers scaled = Multipliers.zero(problem);
    session.currentMultipliers(scaled.lower(), scaled.upper(), scaled.constraints());
    Arrays.setAll(lowerBounds, i -> scaled.lower()[i] * xScales[i] / objectiveScale);
    Arrays.setAll(upperBounds, i -> scaled.upper()[i] * xScales[i] / objectiveScale);
    Arrays.setAll(constraints, i -> scaled.constraints()[i] * gScales[i] / objectiveScale);
  }

  @Override
  public double copyScaling(double[] variables, double[] constraints) {
    require("variables", variables, problem.variableCount());
    require("constraints", constraints, problem.constraintCount());
    Arrays.fill(constraints, 1);
    double objectiveScale = session.currentScaling(variables, constraints);
    for (int i = 0; i < variables.length; i++) {
      variables[i] = problem.isFixed(i) ? 1 : variables[i];
    }
    return sense * objectiveScale;
  }

  private void require(String name, double[] array, int length) {
    if (!Thread.currentThread().equals(reader)) {
      throw new IllegalStateException("an iteration can be read only within the listener's call");
    }
    if (Objects.requireNonNull(array, name).length != length) {
      throw new IllegalArgumentException(name + " has length " + array.length + ", not " + length);
    }
  }
}
