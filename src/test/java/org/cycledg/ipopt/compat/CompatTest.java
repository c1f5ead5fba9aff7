package org.cycledg.ipopt.compat;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompatTest {
  /** Minimizes x + y on the circle of radius sqrt(2), with Fortran's indices. */
  private static class Circle extends Ipopt {
    final double[] seen = new double[2];
    boolean describesJacobian = true;
    private double squares;

    Circle() {
      create(2, 1, 2, 2, FORTRAN_STYLE);
      setIntegerOption("print_level", 0);
    }

    private boolean update(double[] x, boolean new_x) {
      squares = new_x ? x[0] * x[0] + x[1] * x[1] : squares;
      return true;
    }

    @Override
    protected boolean get_bounds_info(
        int n, double[] x_l, double[] x_u, int m, double[] g_l, double[] g_u) {
      Arrays.fill(x_l, -2e19);
      Arrays.fill(x_u, 2e19);
      g_l[0] = 2;
      g_u[0] = 2;
      return true;
    }

    @Override
    protected boolean get_starting_point(
        int n,
        boolean init_x,
        double[] x,
        boolean init_z,
        double[] z_L,
        double[] z_U,
        int m,
        boolean init_lambda,
        double[] lambda) {
      x[0] = init_lambda ? -1 : -2;
      x[1] = -1;
      lambda[0] = 0.5;
      return true;
    }

    @Override
    protected boolean eval_f(int n, double[] x, boolean new_x, double[] value) {
      value[0] = x[0] + x[1];
      return update(x, new_x);
    }

    @Override
    protected boolean eval_grad_f(int n, double[] x, boolean new_x, double[] gradient) {
      Arrays.fill(gradient, 1);
      return update(x, new_x);
    }

    @Override
    protected boolean eval_g(int n, double[] x, boolean new_x, int m, double[] g) {
      update(x, new_x);
      g[0] = squares;
      return true;
    }

    @Override
    protected boolean eval_jac_g(
        int n,
        double[] x,
        boolean new_x,
        int m,
        int entries,
        int[] rows,
        int[] columns,
        double[] values) {
      if (values == null) {
        Arrays.fill(rows, 1);
        Arrays.setAll(columns, i -> i + 1);
        return describesJacobian;
      }
      Arrays.setAll(values, i -> 2 * x[i]);
      return update(x, new_x);
    }

    @Override
    protected boolean eval_h(
        int n,
        double[] x,
        boolean new_x,
        double factor,
        int m,
        double[] lambda,
        boolean new_lambda,
        int entries,
        int[] rows,
        int[] columns,
        double[] values) {
      if (values == null) {
        Arrays.setAll(rows, i -> i + 1);
        Arrays.setAll(columns, i -> i + 1);
        return true;
      }
      Arrays.fill(values, 2 * lambda[0]);
      return update(x, new_x);
    }

    @Override
    public boolean get_scaling_parameters(
        double[] objective, int n, double[] x, int m, double[] g, boolean[] used) {
      objective[0] = -1;
      return true;
    }

    @Override
    public boolean intermediate_callback(
        int mode,
        int iter,
        double f,
        double primal,
        double dual,
        double mu,
        double norm,
        double shift,
        double dualStep,
        double primalStep,
        int trials,
        long data,
        long quantities) {
      return get_curr_iterate(data, quantities, false, 2, seen, null, null, 1, null, null);
    }
  }

  private final Circle circle = new Circle();

  @Test
  void solvesWithExactAndApproximatedHessians() {
    for (String hessian : new String[] {"exact", "limited-memory"}) {
      assertTrue(circle.setStringOption("hessian_approximation", hessian));

      assertEquals(Ipopt.SOLVE_SUCCEEDED, circle.OptimizeNLP());

      assertEquals(-2, circle.getObjectiveValue(), 1e-7);
      assertArrayEquals(new double[] {-1, -1}, circle.getVariableValues(), 1e-6);
      assertArrayEquals(circle.seen, circle.getVariableValues());
      assertArrayEquals(new double[] {0.5}, circle.getConstraintMultipliers(), 1e-6);
    }
  }

  @Test
  void takesUserScalingAndWarmStarts() {
    circle.setStringOption("nlp_scaling_method", "user-scaling");
    circle.OptimizeNLP();
    assertEquals(2, circle.getObjectiveValue(), 1e-6);

    Circle warm = new Circle();
    warm.setStringOption("warm_start_init_point", "yes");
    warm.setIntegerOption("max_iter", 0);
    assertEquals(Ipopt.SOLVE_SUCCEEDED, warm.OptimizeNLP());
  }

  @Test
  void aFailedStructureCallbackIsNotIgnored() {
    circle.describesJacobian = false;

    assertEquals(Ipopt.INVALID_PROBLEM_DEFINITION, circle.OptimizeNLP());
  }

  @Test
  void badOptionsAreRefusedAndUseAfterDisposeThrows() {
    assertFalse(circle.setNumericOption("tolerance", 1));

    circle.dispose();

    assertThrows(IllegalStateException.class, circle::OptimizeNLP);
  }

  @Test
  void theCallbackSeesMultipliersAndViolationsScaledOrNot() {
    List<double[]> states = new ArrayList<>();
    Circle watched =
        new Circle() {
          @Override
          public boolean intermediate_callback(
              int mode,
              int iter,
              double f,
              double primal,
              double dual,
              double mu,
              double step,
              double delta,
              double alphaDual,
              double alphaPrimal,
              int trials,
              long data,
              long cq) {
            double[][] out = {{0}, {0}, {0}, {0, 0}};
            get_curr_iterate(data, cq, false, 2, null, null, null, 1, null, out[0]);
            get_curr_iterate(data, cq, true, 2, null, null, null, 1, null, out[1]);
            get_curr_violations(
                data, cq, false, 2, null, null, null, null, out[3], 1, out[2], null);
            return states.add(new double[] {out[0][0], out[1][0], out[2][0], out[3][0], mu});
          }
        };
    watched.setNumericOption("obj_scaling_factor", 10);
    watched.OptimizeNLP();

    assertEquals(3, states.get(0)[2], 1e-12);
    assertArrayEquals(
        new double[] {0.5, 5, 0, 0}, Arrays.copyOf(states.get(states.size() - 1), 4), 1e-6);
    states.clear();
    watched.setStringOption("warm_start_init_point", "yes");
    watched.OptimizeNLP();
    assertEquals(0.1, states.get(0)[4]);
  }

  @Test
  void theArraysHoldTheLastSolutionEvenInStructureCalls() {
    List<Double> handed = new ArrayList<>();
    Circle again =
        new Circle() {
          @Override
          protected boolean eval_h(
              int n,
              double[] x,
              boolean newX,
              double factor,
              int m,
              double[] lambda,
              boolean newLambda,
              int entries,
              int[] rows,
              int[] columns,
              double[] values) {
            if (values == null) {
              handed.add(Math.rint(10 * (x[0] + lambda[0])));
            }
            return super.eval_h(
                n, x, newX, factor, m, lambda, newLambda, entries, rows, columns, values);
          }
        };

    again.OptimizeNLP();
    again.OptimizeNLP();

    assertEquals(List.of(0.0, -5.0), handed);
  }

  @Test
  void newerOptionsAnOptionsFileAndThePointDuringASolveWorkAsInIpoptsOwnClass(@TempDir Path folder)
      throws IOException {
    double[] during = new double[2];
    Circle circle =
        new Circle() {
          @Override
          protected boolean eval_f(int n, double[] x, boolean newX, double[] value) {
            boolean evaluated = super.eval_f(n, x, newX, value);
            System.arraycopy(getVariableValues(), 0, during, 0, n);
            return evaluated;
          }

          @Override
          protected boolean eval_h(
              int n,
              double[] x,
              boolean newX,
              double factor,
              int m,
              double[] lambda,
              boolean newLambda,
              int entries,
              int[] rows,
              int[] columns,
              double[] values) {
            return false;
          }
        };
    Path file = Files.writeString(folder.resolve("my.opt"), "hessian_approximation limited-memory");

    assertTrue(circle.setStringOption("option_file_name", file.toString()));
    assertTrue(circle.setStringOption("timing_statistics", "yes"));
    assertFalse(circle.setStringOption("timing_statistics", "perhaps"));
    assertEquals(Ipopt.SOLVE_SUCCEEDED, circle.OptimizeNLP());
    assertArrayEquals(new double[] {-1, -1}, during, 1e-6);
  }

  @Test
  void aFixedPointAScalingThatSaysFalseAndAMissingSolverAllSolve() {
    Circle fixed =
        new Circle() {
          @Override
          protected boolean get_bounds_info(
              int n, double[] lower, double[] upper, int m, double[] gLower, double[] gUpper) {
            super.get_bounds_info(n, lower, upper, m, gLower, gUpper);
            Arrays.fill(lower, 1);
            Arrays.fill(upper, 1);
            return true;
          }

          @Override
          public boolean get_scaling_parameters(
              double[] objective, int n, double[] x, int m, double[] g, boolean[] used) {
            return false;
          }
        };
    fixed.setStringOption("nlp_scaling_method", "user-scaling");

    assertEquals(
        org.cycledg.ipopt.Ipopt.versions().contains("installed"),
        fixed.setStringOption("linear_solver", "ma57"));
    assertEquals(Ipopt.SOLVE_SUCCEEDED, fixed.OptimizeNLP());
    assertEquals(2, fixed.getObjectiveValue());
  }
}
