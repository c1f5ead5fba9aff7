package org.cycledg.ipopt;

import static org.cycledg.ipopt.Problems.HS71_OPTIMUM;
import static org.cycledg.ipopt.Problems.hs71;
import static org.cycledg.ipopt.Problems.hs71Start;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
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

  @Test
  void aWarmStartSavesIterations() {
    Result cold = Ipopt.solve(hs71().build(), hs71Start());
    Problem nearby =
        hs71()
            .constraints(
                new double[] {25.01, 40}, new double[] {1e20, 40}, Problems::hs71Constraints)
            .build();

    Result warm = Ipopt.warmStart(nearby, cold, Options.defaults());

    assertTrue(warm.status().isSuccess() && warm.iterations() <= 3, warm.toString());
    assertEquals(Ipopt.solve(nearby, hs71Start()).objective(), warm.objective(), 1e-6);
  }

  @Test
  void scalingCanMaximizeAndLeavesResultsUnscaled() {
    Problem problem =
        hs71()
            .objective(x -> -Problems.hs71Objective(x))
            .hessian(Sparsity.lowerTriangle(4), (x, f, y, h) -> Problems.hs71Hessian(x, -f, y, h))
            .scaling(-10, new double[] {1, 2, 3, 4}, new double[] {0.1, 5})
            .build();
    double[] seen = new double[4];

    Result result =
        Ipopt.solve(
            problem,
            hs71Start(),
            Options.defaults()
                .withListener(
                    iteration -> {
                      iteration.copyX(seen);
                      return true;
                    }));

    assertEquals(-HS71_OPTIMUM, result.objective(), 1e-6);
    assertArrayEquals(result.x(), seen, 1e-6);
  }

  @Test
  void lbfgsCanBeConfinedToTheNonlinearVariables() {
    Problem problem =
        Problem.builder(3)
            .bounds(new double[] {2, -9, -9}, new double[] {9, 9, 9})
            .objective(x -> x[0] + Math.cosh(x[1] - 1) + x[2] * x[2])
            .nonlinearVariables(2, 1)
            .build();

    assertArrayEquals(
        new double[] {2, 1, 0}, Ipopt.solve(problem, new double[] {5, 4, 3}).x(), 1e-6);
  }

  @Test
  void aFunctionMaySayThatItCannotEvaluate() {
    int[] refusals = {0};
    Problem problem =
        Problem.builder(1)
            .objective(
                x -> {
                  if (x[0] <= 0) {
                    refusals[0]++;
                    throw new CannotEvaluateException("x must be positive");
                  }
                  return x[0] - Math.log(x[0]);
                },
                (x, g) -> g[0] = 1 - 1 / x[0])
            .hessian(Sparsity.lowerTriangle(1), (x, f, y, h) -> h[0] = f / (x[0] * x[0]))
            .build();

    assertEquals(1, Ipopt.solve(problem, new double[] {10}).x()[0], 1e-6);
    assertTrue(refusals[0] > 0);
    assertEquals("x must be positive", Ipopt.solve(problem, new double[] {-1}).message());
  }

  @Test
  void aDeadlineAndAnInterruptReturnTheLastIterate() {
    Result late =
        Ipopt.solve(hs71().build(), hs71Start(), Options.defaults().withTimeLimit(Duration.ZERO));
    Options interrupting =
        Options.defaults()
            .withListener(
                iteration -> {
                  if (iteration.index() == 2) {
                    Thread.currentThread().interrupt();
                  }
                  return true;
                });
    Result interrupted = Ipopt.solve(hs71().build(), hs71Start(), interrupting);

    assertTrue(Thread.interrupted());
    assertEquals(Status.MAXIMUM_WALLTIME_EXCEEDED, late.status());
    assertEquals(2, interrupted.iterations());
    for (Result result : List.of(late, interrupted)) {
      assertEquals(Problems.hs71Objective(result.x()), result.objective(), 1e-6);
    }
  }

  @Test
  void aLoggerGetsWholeLines() {
    List<String> lines = new ArrayList<>();
    java.util.logging.Logger backend = java.util.logging.Logger.getLogger("ipopt-test");
    backend.setFilter(entry -> !lines.add(entry.getMessage()));

    Ipopt.solve(
        hs71().build(),
        hs71Start(),
        Options.defaults()
            .withLogger(System.getLogger(backend.getName()), System.Logger.Level.INFO));

    assertTrue(lines.contains("EXIT: Optimal Solution Found."), lines.toString());
  }

  @Test
  void aBandedJacobianIsEstimatedInAFewEvaluations() {
    int n = 500;
    int[] rows = IntStream.range(0, 2 * n - 2).map(i -> i / 2).toArray();
    int[] columns = IntStream.range(0, rows.length).map(i -> (i + 1) / 2).toArray();
    int[] calls = {0};
    Problem problem =
        Problem.builder(n)
            .objective(x -> 0)
            .jacobian(Sparsity.of(rows, columns))
            .constraints(
                new double[n - 1],
                new double[n - 1],
                (x, g) -> {
                  calls[0]++;
                  Arrays.setAll(g, i -> x[i] * Math.sin(x[i + 1]));
                })
            .build();
    double[] x = new Random(1).doubles(n).toArray();
    double[] values = new double[rows.length];

    problem.jacobian.evaluate(x, values);

    assertEquals(5, calls[0]);
    for (int i = 0; i < n - 1; i++) {
      assertEquals(Math.sin(x[i + 1]), values[2 * i], 1e-9);
      assertEquals(x[i] * Math.cos(x[i + 1]), values[2 * i + 1], 1e-9);
    }
  }

  @Test
  void theDerivativeCheckNamesWrongEntries() {
    double[] x = {1, 2, 3, 5};
    Problem wrong =
        hs71()
            .jacobian(
                Sparsity.dense(2, 4),
                (at, j) -> {
                  Problems.hs71Jacobian(at, j);
                  j[6] = 0;
                })
            .hessian(
                Sparsity.lowerTriangle(4),
                (at, f, y, h) -> {
                  Problems.hs71Hessian(at, f, y, h);
                  h[7] += f;
                })
            .build();

    assertEquals(List.of(), DerivativeCheck.at(hs71().build(), x));
    assertEquals(
        List.of("-1 3 1 2.0 1", "1 2 -1 0.0 6"),
        DerivativeCheck.at(wrong, x).stream()
            .map(
                m ->
                    m.function()
                        + " "
                        + m.variable()
                        + " "
                        + m.secondVariable()
                        + " "
                        + m.given()
                        + " "
                        + Math.round(m.estimate()))
            .toList());
  }

  @Test
  void everyNativeLibraryComesFromOurOwnJar() throws IOException {
    assumeFalse(Ipopt.versions().contains("installed"), "an installed Ipopt brings its own");

    List<String> mapped =
        Files.readAllLines(Path.of("/proc/self/maps")).stream()
            .filter(line -> line.matches(".*/lib(quadmath|gfortran|openblas).*"))
            .toList();

    assertTrue(
        mapped.size() >= 3 && mapped.stream().allMatch(line -> line.contains("javacpp")),
        mapped.toString());
  }
}
