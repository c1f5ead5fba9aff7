package org.cycledg.ipopt;

import static org.cycledg.ipopt.Problems.HS71_OPTIMUM;
import static org.cycledg.ipopt.Problems.hs71;
import static org.cycledg.ipopt.Problems.hs71Start;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.cycledg.testing.Dense;
import org.junit.jupiter.api.Test;

class IpoptTest {
  @Test
  void reachesThePublishedOptimumOfHockSchittkowski71() {
    Result result = Ipopt.solve(hs71().build(), hs71Start());

    assertEquals(Status.SOLVE_SUCCEEDED, result.status());
    assertEquals(HS71_OPTIMUM, result.objective(), 1e-6);
    assertArrayEquals(new double[] {1, 4.7429994, 3.8211503, 1.3794082}, result.x(), 1e-6);
    assertArrayEquals(new double[] {25, 40}, result.constraints(), 1e-6);
  }

  @Test
  void multipliersMakeTheLagrangianStationary() {
    Result result = Ipopt.solve(hs71().build(), hs71Start());
    double[] gradient = new double[4];
    double[] jacobian = new double[8];
    Problems.hs71Gradient(result.x(), gradient);
    Problems.hs71Jacobian(result.x(), jacobian);

    for (int i = 0; i < 4; i++) {
      double rows =
          result.multipliers()[0] * jacobian[i] + result.multipliers()[1] * jacobian[4 + i];
      double bounds = result.upperBoundMultipliers()[i] - result.lowerBoundMultipliers()[i];
      assertEquals(0, gradient[i] + rows + bounds, 1e-5);
    }
  }

  @Test
  void approximatesAMissingHessian() {
    Result result = Ipopt.solve(Problems.hs71WithoutHessian().build(), hs71Start());

    assertEquals(HS71_OPTIMUM, result.objective(), 1e-6);
  }

  @Test
  void theListenerSeesTheIterateAndStopsTheSolve() {
    double[] seen = new double[4];
    Options options =
        Options.defaults()
            .withListener(
                iteration -> {
                  iteration.copyX(seen);
                  return iteration.index() < 3;
                });

    Result result = Ipopt.solve(hs71().build(), hs71Start(), options);

    assertEquals(Status.USER_REQUESTED_STOP, result.status());
    assertEquals(3, result.iterations());
    assertArrayEquals(seen, result.x(), 1e-7);
  }

  @Test
  void theLogGoesToItsConsumer() {
    StringBuilder log = new StringBuilder();

    Ipopt.solve(hs71().build(), hs71Start(), Options.defaults().withLog(log::append));

    assertTrue(log.toString().contains("EXIT: Optimal Solution Found."), log.toString());
  }

  @Test
  void aCustomKktSolverTakesTheSameSteps() {
    Exposed exposed = new Exposed(hs71().build());
    int[] solves = {0};
    KktSolver dense =
        new KktSolver() {
          private double[][] matrix;

          @Override
          public Outcome factor(KktMatrix values) {
            matrix = exposed.dense(values);
            return Outcome.FACTORED;
          }

          @Override
          public void solve(double[] x, double[] y) {
            double[] step = Dense.solve(matrix, new double[] {x[0], x[1], x[2], x[3], y[0], y[1]});
            System.arraycopy(step, 0, x, 0, 4);
            System.arraycopy(step, 4, y, 0, 2);
            solves[0]++;
          }
        };

    Result custom = Ipopt.solve(hs71().kktSolver(() -> dense).build(), hs71Start());
    Result stock = Ipopt.solve(exposed.problem(), hs71Start());

    assertTrue(solves[0] >= custom.iterations());
    assertEquals(stock.iterations(), custom.iterations());
    assertArrayEquals(stock.x(), custom.x(), 1e-10);
  }
}
