package org.cycledg.fit;

import java.util.Arrays;
import java.util.List;
import org.cycledg.graph.DistanceGraph;
import org.jspecify.annotations.Nullable;

/**
 * A sum of terms over some unknowns: all that the minimizers and the statistics know of a problem.
 * Residuals are numbered through the terms, of which the measurements come first. Belongs to one
 * thread.
 */
public class Objective implements Differentiable {
  /** Keeps the preconditioner finite for an unknown that nothing measures. */
  private static final double LEAST_CURVATURE = 1e-30;

  /** The work of an evaluation before it looks at any residual. */
  private static final int OVERHEAD = 20;

  public final Unknowns unknowns;
  public final List<Term> terms;
  public final WorkBudget budget;

  /** The number of residuals that are measurements, and of all. */
  public final int measurements;

  public final int residuals;

  /** The loss on measurements. */
  public LossFunction loss = LossFunction.SQUARES;

  private final Term[] termArray;

  /** Where each term's residuals end. */
  private final int[] ends;

  private final Row scratch;

  public Objective(Unknowns unknowns, List<Term> terms, WorkBudget budget) {
    this.unknowns = unknowns;
    this.terms = terms;
    this.budget = budget;
    termArray = terms.toArray(new Term[0]);
    ends = new int[termArray.length];
    int count = 0;
    int measured = 0;
    for (int t = 0; t < ends.length; t++) {
      count += termArray[t].size();
      ends[t] = count;
      measured += termArray[t].isMeasurement() ? termArray[t].size() : 0;
    }
    measurements = measured;
    residuals = count;
    scratch = new Row(unknowns.dimension());
  }

  private int termOf(int residual) {
    int t = 0;
    while (residual >= ends[t]) {
      t++;
    }
    return t;
  }

  private int begin(int term) {
    return term == 0 ? 0 : ends[term - 1];
  }

  /** Sets the row to a residual's derivatives, and returns its error. */
  public double linearize(int residual, double[] x, Row row) {
    int t = termOf(residual);
    return termArray[t].linearize(residual - begin(t), x, row.clear());
  }

  /** Sets the row to a residual's blocks. */
  void pattern(int residual, double[] x, Row row) {
    int t = termOf(residual);
    termArray[t].addPattern(residual - begin(t), x, row.clear());
  }

  public double weight(int residual) {
    int t = termOf(residual);
    return termArray[t].weight(residual - begin(t));
  }

  boolean isLowerBound(int residual) {
    int t = termOf(residual);
    return termArray[t].isLowerBound(residual - begin(t));
  }

  private LossFunction lossOf(Term term) {
    return term.isMeasurement() ? loss : LossFunction.SQUARES;
  }

  @Override
  public int measurements() {
    return measurements;
  }

  /** The graph whose Euclidean edge lengths are the measurements, if they are that simple. */
  protected @Nullable DistanceGraph network() {
    return null;
  }

  /**
   * Returns whether the objective may be ill-conditioned, as it is when the weights differ widely.
   * L-BFGS can then stop short of the minimum and still report convergence.
   */
  protected boolean isStiff() {
    return true;
  }

  @Override
  public double evaluate(double[] x, double[] gradient) {
    budget.spend(measurements + 2L * unknowns.blocks() + OVERHEAD);
    Arrays.fill(gradient, 0);
    double cost = 0;
    for (Term term : termArray) {
      cost += term.addCost(x, lossOf(term), gradient, scratch);
    }
    unknowns.zeroFixed(gradient);
    return cost;
  }

  public double cost(double[] x) {
    return evaluate(x, new double[x.length]);
  }

  /** About the inverse of the Hessian's diagonal; zero where x is fixed. */
  public double[] preconditioner(double[] x) {
    double[] diagonal = new double[x.length];
    for (Term term : termArray) {
      term.addDiagonal(x, diagonal, scratch);
    }
    for (int i = 0; i < diagonal.length; i++) {
      diagonal[i] = 1 / (diagonal[i] + LEAST_CURVATURE);
    }
    unknowns.zeroFixed(diagonal);
    return diagonal;
  }

  void addBlocks(double[] x, NormalMatrix matrix) {
    for (Term term : termArray) {
      term.addBlocks(x, lossOf(term), matrix, scratch);
    }
  }

  /** Each measurement's signed error, without its weight. The next call may overwrite the array. */
  public double[] errors(double[] x) {
    double[] errors = new double[measurements];
    for (int i = 0; i < errors.length; i++) {
      errors[i] = linearize(i, x, scratch);
    }
    return errors;
  }

  @Override
  public double largestError(double[] x) {
    double largest = 0;
    for (double error : errors(x)) {
      largest = Math.abs(error) <= largest ? largest : Math.abs(error);
    }
    return largest;
  }

  /** About how many errors can be made zero whatever the noise. */
  public int degreesOfFreedom() {
    return unknowns.freeCount();
  }
}
