package org.cycledg.ipopt;

import static org.cycledg.ipopt.Problems.HS71_OPTIMUM;
import static org.cycledg.ipopt.Problems.hs71;
import static org.cycledg.ipopt.Problems.hs71Start;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class SafetyTest {
  private static void assertRefused(String expected, Executable call) {
    String message = assertThrows(IllegalArgumentException.class, call).getMessage();
    assertTrue(message.contains(expected), message);
  }

  private static Result solve(Problem.Builder problem) {
    return Ipopt.solve(problem.build(), hs71Start());
  }

  private static Result solve(Options options) {
    return Ipopt.solve(hs71().build(), hs71Start(), options);
  }

  @Test
  void aCallbacksExceptionComesOutAsItself() {
    IllegalStateException mine = new IllegalStateException("mine");
    VectorFunction failing =
        (x, values) -> {
          throw mine;
        };
    Executable[] solves = {
      () -> solve(hs71().objective(Problems::hs71Objective, failing)),
      () -> solve(hs71().constraints(new double[2], new double[2], failing)),
      () -> solve(hs71().jacobian(Sparsity.dense(2, 4), failing)),
      () ->
          solve(hs71().hessian(Sparsity.lowerTriangle(4), (x, f, y, h) -> failing.evaluate(x, h))),
      () -> solve(Options.defaults().withLog(text -> failing.evaluate(null, null))),
      () ->
          solve(
              Options.defaults()
                  .withListener(
                      iteration -> {
                        throw mine;
                      }))
    };
    for (Executable solve : solves) {
      assertSame(mine, assertThrows(IllegalStateException.class, solve));
    }
  }

  @Test
  void badIndicesLengthsAndBoundsAreNamed() {
    Sparsity outside = Sparsity.of(new int[] {0, 2}, new int[] {0, 1});
    assertRefused("entry 1 (row 2, column 1)", () -> solve(hs71().jacobian(outside, (x, j) -> {})));
    assertRefused("3 values for 4", () -> Ipopt.solve(hs71().build(), new double[3]));
    assertRefused(
        "starts at NaN", () -> Ipopt.solve(hs71().build(), new double[] {1, 1, 1, Double.NaN}));
    assertRefused("variable 1 has", () -> hs71().bounds(new double[] {0, 1, 0, 0}, new double[4]));
  }

  @Test
  void aDerivativeThatIsNotFiniteIsNamed() {
    Result result =
        solve(hs71().jacobian(Sparsity.dense(2, 4), (x, j) -> Arrays.fill(j, Double.NaN)));

    assertEquals(Status.INVALID_NUMBER_DETECTED, result.status());
    assertEquals("Jacobian entry 0 (row 0, column 0) is NaN", result.message());
  }

  @Test
  void aBadOptionIsNamed() {
    assertRefused("'max_itr'", () -> solve(Options.defaults().with("max_itr", 3)));
    assertRefused("tol is '-1.0'", () -> solve(Options.defaults().with("tol", -1)));
    assertRefused("adaptive", () -> solve(Options.defaults().with("mu_strategy", "fast")));
  }

  @Test
  void solvesFrom32ThreadsAtOnceAreRight() throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(32);
    Callable<Result> task = () -> solve(hs71());
    for (Future<Result> result : threads.invokeAll(Collections.nCopies(320, task))) {
      assertEquals(HS71_OPTIMUM, result.get().objective(), 1e-6);
    }
    threads.shutdown();
  }
}
