package org.cycledg.ipopt;

import static org.cycledg.ipopt.Problems.HS71_OPTIMUM;
import static org.cycledg.ipopt.Problems.hs71;
import static org.cycledg.ipopt.Problems.hs71Start;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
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
    assertRefused(
        "expected 4 starting values, but got 3", () -> Ipopt.solve(hs71().build(), new double[3]));
    assertRefused(
        "starting value 3 is NaN",
        () -> Ipopt.solve(hs71().build(), new double[] {1, 1, 1, Double.NaN}));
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

  @Test
  void aSolveInsideACallbackIsRight() {
    Problem.Builder outer =
        hs71()
            .objective(
                x -> Problems.hs71Objective(x) + solve(hs71()).objective(), Problems::hs71Gradient);

    assertEquals(2 * HS71_OPTIMUM, solve(outer).objective(), 1e-6);
  }

  @Test
  void anIterationCannotBeReadAfterItsSolve() {
    Iteration[] kept = new Iteration[1];
    solve(
        Options.defaults()
            .withListener(
                iteration -> {
                  kept[0] = iteration;
                  return true;
                }));

    assertThrows(IllegalStateException.class, () -> kept[0].copyX(new double[4]));
  }

  @Test
  void allFixedAndUnconstrainedProblemsWork() {
    double[] fixed = {0.0, 2};
    Problem.Builder problem =
        Problem.builder(2).objective(x -> x[0] * x[0] + (x[1] - 1) * (x[1] - 1));
    assertArrayEquals(new double[] {0, 1}, Ipopt.solve(problem.build(), new double[2]).x(), 1e-6);

    problem.bounds(new double[] {-0.0, 2}, fixed);
    assertEquals(1, Ipopt.solve(problem.build(), fixed).objective(), 1e-6);
    assertEquals(
        Status.INVALID_NUMBER_DETECTED,
        Ipopt.solve(problem.objective(x -> Double.NaN).build(), fixed).status());
  }

  @Test
  void aSmallStackAndACallbackThatOverflowsItsOwnDoNotCrash() throws Exception {
    FutureTask<Result> task = new FutureTask<>(() -> solve(hs71()));
    new Thread(null, task, "small", 1).start();

    assertEquals(HS71_OPTIMUM, task.get().objective(), 1e-6);
    assertThrows(StackOverflowError.class, () -> solve(hs71().objective(SafetyTest::forever)));
  }

  private static double forever(double[] x) {
    return x.length == 0 ? 0 : 1 + forever(x);
  }

  @Test
  void callbacksSurviveGarbageCollectionAndThousandsOfSolves() {
    Options collecting =
        Options.defaults()
            .withListener(
                iteration -> {
                  System.gc();
                  return true;
                });

    assertEquals(HS71_OPTIMUM, solve(collecting).objective(), 1e-6);
    for (int i = 0; i < 1500; i++) {
      assertEquals(Status.SOLVE_SUCCEEDED, solve(hs71()).status());
    }
  }

  @Test
  void wholeNumbersSuitRealOptionsAndRealOptionsKeepTheirDigits() {
    double[] barrier = new double[1];
    Options options =
        Options.defaults()
            .with("max_cpu_time", "100")
            .with("max_iter", 0)
            .with("mu_init", 0.123456789012);

    solve(
        options.withListener(
            iteration -> {
              barrier[0] = iteration.barrier();
              return true;
            }));

    // An installed Ipopt keeps six digits.
    assertEquals(0.123456789012, barrier[0], Ipopt.versions().contains("installed") ? 1e-6 : 0);
  }

  @Test
  void aCpuLimitKeepsTheObjectiveAndTheMultipliers() {
    Result result =
        solve(
            Options.defaults()
                .with("max_cpu_time", 1e-9)
                .withListener(
                    iteration -> IntStream.range(0, 3_000_000).mapToDouble(Math::sin).sum() < 1e9));

    assertEquals(Status.MAXIMUM_CPUTIME_EXCEEDED, result.status());
    assertEquals(Problems.hs71Objective(result.x()), result.objective(), 1e-6);
    assertTrue(result.lowerBoundMultipliers()[0] > 0);
  }

  @Test
  void aSolverThatIsNotBuiltInIsAStatus() {
    assertEquals(
        Status.INVALID_OPTION, solve(Options.defaults().with("linear_solver", "custom")).status());
  }

  @Test
  void randomlyMisshapenProblemsEndWithAStatus() {
    assumeFalse(
        Ipopt.versions().contains("installed"), "only our MUMPS is guarded against overflow");
    double[] oddities = {
      0, 1, -1, 1e300, -1e300, 1e-300, 1e19, 1e20, Double.NaN, Double.POSITIVE_INFINITY
    };
    for (int seed = 0; seed < 1500; seed++) {
      Random random = new Random(seed * 7919L);
      int n = 1 + random.nextInt(4);
      int m = random.nextInt(4);
      DoubleSupplier value =
          () -> random.nextInt(25) == 0 ? oddities[random.nextInt(10)] : random.nextGaussian();
      VectorFunction noise = (x, values) -> Arrays.setAll(values, i -> value.getAsDouble());
      double[] lower = random.doubles(n + m).map(u -> oddities[(int) (8 * u)]).toArray();
      double[] upper = Arrays.stream(lower).map(low -> low + random.nextInt(3)).toArray();
      int entries = m == 0 ? 0 : random.nextInt(8);
      Problem.Builder problem =
          Problem.builder(n)
              .bounds(Arrays.copyOf(lower, n), Arrays.copyOf(upper, n))
              .objective(x -> value.getAsDouble(), noise)
              .constraints(
                  Arrays.copyOfRange(lower, n, n + m), Arrays.copyOfRange(upper, n, n + m), noise)
              .jacobian(
                  Sparsity.of(
                      random.ints(entries, 0, Math.max(1, m)).toArray(),
                      random.ints(entries, 0, n).toArray()),
                  noise);
      if (random.nextBoolean()) {
        problem.hessian(
            Sparsity.of(random.ints(entries, 0, n).toArray(), random.ints(entries, 0, n).toArray()),
            (x, f, y, h) -> noise.evaluate(x, h));
      }

      assertEquals(
          n,
          Ipopt.solve(problem.build(), new double[n], Options.defaults().with("max_iter", 15))
              .x()
              .length);
    }
  }
}
