package org.cycledg.ipopt.compat;

import java.util.LinkedHashMap;
import java.util.Map;
import org.cycledg.ipopt.Result;
import org.jspecify.annotations.Nullable;

/**
 * A stand-in for {@code org.coinor.Ipopt}: a subclass of that one moves over by changing its
 * import. The callbacks mean what they do in Ipopt's C++ {@code TNLP}. An object belongs to one
 * thread.
 *
 * <p>Unlike there, a callback's exception comes out of {@link #OptimizeNLP}, a bad index or bound
 * is an {@link IllegalArgumentException}, and no {@code ipopt.opt} is read. The log goes to {@code
 * System.out}.
 */
public abstract class Ipopt {
  public static final int C_STYLE = 0;
  public static final int FORTRAN_STYLE = 1;
  public static final int REGULARMODE = 0;
  public static final int RESTORATIONPHASEMODE = 1;

  public static final int SOLVE_SUCCEEDED = 0;
  public static final int ACCEPTABLE_LEVEL = 1;
  public static final int INFEASIBLE_PROBLEM = 2;
  public static final int SEARCH_DIRECTION_TOO_SMALL = 3;
  public static final int DIVERGING_ITERATES = 4;
  public static final int USER_REQUESTED_STOP = 5;
  public static final int ITERATION_EXCEEDED = -1;
  public static final int RESTORATION_FAILED = -2;
  public static final int ERROR_IN_STEP_COMPUTATION = -3;
  public static final int CPUTIME_EXCEEDED = -4;
  public static final int WALLTIME_EXCEEDED = -5;
  public static final int NOT_ENOUGH_DEGREES_OF_FRE = -10;
  public static final int INVALID_PROBLEM_DEFINITION = -11;
  public static final int INVALID_OPTION = -12;
  public static final int INVALID_NUMBER_DETECTED = -13;
  public static final int UNRECOVERABLE_EXCEPTION = -100;
  public static final int NON_IPOPT_EXCEPTION = -101;
  public static final int INSUFFICIENT_MEMORY = -102;
  public static final int INTERNAL_ERROR = -199;

  private final Map<String, String> options = new LinkedHashMap<>();
  private @Nullable Adapter adapter;
  private @Nullable Result result;
  private boolean solving;

  public Ipopt() {}

  /** The library's name is ignored: Ipopt comes from the jar. */
  public Ipopt(String library) {}

  /** The library's place is ignored: Ipopt comes from the jar. */
  public Ipopt(String path, String library) {}

  /** Fills in the bounds. A magnitude of 1e19 or more is no bound. */
  protected abstract boolean get_bounds_info(
      int n, double[] x_l, double[] x_u, int m, double[] g_l, double[] g_u);

  /** Fills in x, and the multipliers too under {@code warm_start_init_point}. */
  protected abstract boolean get_starting_point(
      int n,
      boolean init_x,
      double[] x,
      boolean init_z,
      double[] z_L,
      double[] z_U,
      int m,
      boolean init_lambda,
      double[] lambda);

  /** This and the other evaluations return false where they cannot evaluate. */
  protected abstract boolean eval_f(int n, double[] x, boolean new_x, double[] obj_value);

  protected abstract boolean eval_grad_f(int n, double[] x, boolean new_x, double[] grad_f);

  protected abstract boolean eval_g(int n, double[] x, boolean new_x, int m, double[] g);

  /** Fills in the structure if {@code values} is null, and else the values. */
  protected abstract boolean eval_jac_g(
      int n,
      double @Nullable [] x,
      boolean new_x,
      int m,
      int nele_jac,
      int @Nullable [] iRow,
      int @Nullable [] jCol,
      double @Nullable [] values);

  /** Like {@link #eval_jac_g}, for one triangle of the Lagrangian's Hessian. */
  protected abstract boolean eval_h(
      int n,
      double @Nullable [] x,
      boolean new_x,
      double obj_factor,
      int m,
      double @Nullable [] lambda,
      boolean new_lambda,
      int nele_hess,
      int @Nullable [] iRow,
      int @Nullable [] jCol,
      double @Nullable [] values);

  /** Called after each iteration; false stops the solve. The last two arguments mean nothing. */
  public boolean intermediate_callback(
      int algorithmmode,
      int iter,
      double obj_value,
      double inf_pr,
      double inf_du,
      double mu,
      double d_norm,
      double regularization_size,
      double alpha_du,
      double alpha_pr,
      int ls_trials,
      long ip_data,
      long ip_cq) {
    return true;
  }

  /**
   * Within {@link #intermediate_callback}, fills in those arrays that are not null. Elsewhere it
   * returns false.
   */
  public boolean get_curr_iterate(
      long ip_data,
      long ip_cq,
      boolean scaled,
      int n,
      double @Nullable [] x,
      double @Nullable [] z_L,
      double @Nullable [] z_U,
      int m,
      double @Nullable [] g,
      double @Nullable [] lambda) {
    Iterate iterate = created().iterate(scaled);
    double[] values =
        iterate == null ? null : g == null ? new double[m] : created().constraints(iterate);
    if (iterate == null || values == null) {
      return false;
    }
    iterate.copyVariables(x, z_L, z_U);
    iterate.copyConstraints(values, g, lambda);
    return true;
  }

  /** Like {@link #get_curr_iterate}, for the violations of the optimality conditions. */
  public boolean get_curr_violations(
      long ip_data,
      long ip_cq,
      boolean scaled,
      int n,
      double @Nullable [] x_L_violation,
      double @Nullable [] x_U_violation,
      double @Nullable [] compl_x_L,
      double @Nullable [] compl_x_U,
      double @Nullable [] grad_lag_x,
      int m,
      double @Nullable [] nlp_constraint_violation,
      double @Nullable [] compl_g) {
    Iterate iterate = created().iterate(scaled);
    double[] g = iterate == null ? null : created().constraints(iterate);
    if (iterate == null || g == null) {
      return false;
    }
    double[][] bounds = created().bounds;
    iterate.copyBoundViolations(bounds[0], 1, x_L_violation, compl_x_L);
    iterate.copyBoundViolations(bounds[1], -1, x_U_violation, compl_x_U);
    iterate.copyConstraintViolations(g, bounds[2], bounds[3], nlp_constraint_violation, compl_g);
    double[] forces = grad_lag_x == null ? null : created().forces(iterate);
    if (grad_lag_x != null && forces != null) {
      iterate.copyLagrangianGradient(forces, bounds[0], bounds[1], grad_lag_x);
    }
    return grad_lag_x == null || forces != null;
  }

  /** Called under {@code nlp_scaling_method=user-scaling}. What it returns is ignored. */
  public boolean get_scaling_parameters(
      double[] obj_scaling,
      int n,
      double[] x_scaling,
      int m,
      double[] g_scaling,
      boolean[] use_x_g_scaling) {
    return false;
  }

  /** For L-BFGS; negative if all variables are nonlinear. */
  public int get_number_of_nonlinear_variables() {
    return -1;
  }

  public boolean get_list_of_nonlinear_variables(int num_nonlin_vars, int[] pos_nonlin_vars) {
    return false;
  }

  /**
   * Sets the problem's sizes, and forgets the options and the last result. False if one is invalid.
   */
  public boolean create(int n, int m, int nele_jac, int nele_hess, int index_style) {
    options.clear();
    result = null;
    boolean valid =
        n > 0
            && m >= 0
            && nele_jac >= 0
            && nele_hess >= 0
            && (index_style == C_STYLE || index_style == FORTRAN_STYLE);
    adapter = valid ? new Adapter(this, n, m, nele_jac, nele_hess, index_style) : null;
    return valid;
  }

  /**
   * Ends the problem's use. No native memory outlives a solve, so leaving this out leaks nothing.
   */
  public void dispose() {
    adapter = null;
  }

  /**
   * This and the other setters return false, and say why on {@code System.err}, for a bad option.
   */
  public boolean setStringOption(String keyword, String val) {
    if (adapter == null) {
      return false;
    }
    try {
      org.cycledg.ipopt.Ipopt.checkOption(keyword, val);
    } catch (IllegalArgumentException e) {
      System.err.println(e.getMessage());
      return false;
    }
    options.put(keyword, val);
    return true;
  }

  public boolean setIntegerOption(String keyword, int val) {
    return setStringOption(keyword, Integer.toString(val));
  }

  public boolean setNumericOption(String keyword, double val) {
    return setStringOption(keyword, Double.toString(val));
  }

  /**
   * Solves, and returns the status.
   *
   * @throws IllegalStateException before {@link #create} or after {@link #dispose}
   */
  public int OptimizeNLP() {
    result = null;
    solving = true;
    try {
      result = created().solve(options);
    } finally {
      solving = false;
    }
    return getStatus();
  }

  private Adapter created() {
    if (adapter == null) {
      throw new IllegalStateException("call create() first, and again after dispose()");
    }
    return adapter;
  }

  private Result solved() {
    if (result == null) {
      throw new IllegalStateException("there is no result: OptimizeNLP() has not run Ipopt");
    }
    return result;
  }

  public int getStatus() {
    return result == null ? INVALID_PROBLEM_DEFINITION : result.status().code();
  }

  public double getObjectiveValue() {
    return solved().objective();
  }

  /** Within a callback, the point that was evaluated last. */
  public double[] getVariableValues() {
    return solving ? created().lastPoint() : solved().x();
  }

  public double[] getConstraintValues() {
    return solved().constraints();
  }

  public double[] getConstraintMultipliers() {
    return solved().multipliers();
  }

  public double[] getLowerBoundMultipliers() {
    return solved().lowerBoundMultipliers();
  }

  public double[] getUpperBoundMultipliers() {
    return solved().upperBoundMultipliers();
  }
}
