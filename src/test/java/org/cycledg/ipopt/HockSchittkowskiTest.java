package org.cycledg.ipopt;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.log;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Problems and optima of Hock and Schittkowski (1981), by finite differences and L-BFGS. */
class HockSchittkowskiTest {
  private static final double NONE = Double.POSITIVE_INFINITY;

  static final class Case {
    final int number;
    final double optimum;
    final double[] start;
    final Problem.Builder builder;
    final List<ToDoubleFunction<double[]>> rows = new ArrayList<>();
    final List<Double> upper = new ArrayList<>();

    Case(int number, double optimum, ToDoubleFunction<double[]> objective, double... start) {
      this.number = number;
      this.optimum = optimum;
      this.start = start;
      builder = Problem.builder(start.length).objective(objective);
    }

    /** Lower and upper by turns; the last pair holds for the remaining variables. */
    Case within(double... pairs) {
      double[][] bounds = new double[2][start.length];
      for (int i = 0; i < 2 * start.length; i++) {
        bounds[i % 2][i / 2] = pairs[Math.min(i, pairs.length - 2 + i % 2)];
      }
      builder.bounds(bounds[0], bounds[1]);
      return this;
    }

    Case zero(ToDoubleFunction<double[]> row) {
      rows.add(row);
      upper.add(0.0);
      return this;
    }

    Case positive(ToDoubleFunction<double[]> row) {
      rows.add(row);
      upper.add(NONE);
      return this;
    }

    Result solve() {
      builder.constraints(
          new double[rows.size()],
          upper.stream().mapToDouble(u -> u).toArray(),
          (x, g) -> Arrays.setAll(g, i -> rows.get(i).applyAsDouble(x)));
      return Ipopt.solve(builder.build(), start, Options.defaults().with("tol", 1e-7));
    }

    @Override
    public String toString() {
      return "HS" + number;
    }
  }

  private static double sq(double x) {
    return x * x;
  }

  private static double squares(double[] x) {
    return Arrays.stream(x).map(v -> v * v).sum();
  }

  private static double product(double[] x) {
    return Arrays.stream(x).reduce(1, (a, b) -> a * b);
  }

  static List<Case> bounded() {
    return List.of(
        new Case(1, 0, x -> 100 * sq(x[1] - sq(x[0])) + sq(1 - x[0]), -2, 1)
            .within(-NONE, NONE, -1.5, NONE),
        new Case(3, 0, x -> x[1] + 1e-5 * sq(x[1] - x[0]), 10, 1).within(-NONE, NONE, 0, NONE),
        new Case(4, 8 / 3.0, x -> pow(x[0] + 1, 3) / 3 + x[1], 1.125, 0.125)
            .within(1, NONE, 0, NONE),
        new Case(
                5,
                -sqrt(3) / 2 - PI / 3,
                x -> sin(x[0] + x[1]) + sq(x[0] - x[1]) - 1.5 * x[0] + 2.5 * x[1] + 1,
                0,
                0)
            .within(-1.5, 4, -3, 3),
        new Case(45, 1, x -> 2 - product(x) / 120, 2, 2, 2, 2, 2)
            .within(0, 1, 0, 2, 0, 3, 0, 4, 0, 5),
        new Case(
                110,
                -45.77846971,
                x ->
                    Arrays.stream(x).map(v -> sq(log(v - 2)) + sq(log(10 - v))).sum()
                        - pow(product(x), 0.2),
                9,
                9,
                9,
                9,
                9,
                9,
                9,
                9,
                9,
                9)
            .within(2.001, 9.999));
  }

  static List<Case> equations() {
    return List.of(
        new Case(6, 0, x -> sq(1 - x[0]), -1.2, 1).zero(x -> 10 * (x[1] - sq(x[0]))),
        new Case(7, -sqrt(3), x -> log(1 + sq(x[0])) - x[1], 2, 2)
            .zero(x -> sq(1 + sq(x[0])) + sq(x[1]) - 4),
        new Case(8, -1, x -> -1, 2, 1).zero(x -> squares(x) - 25).zero(x -> product(x) - 9),
        new Case(9, -0.5, x -> sin(PI * x[0] / 12) * cos(PI * x[1] / 16), 0, 0)
            .zero(x -> 4 * x[0] - 3 * x[1]),
        new Case(28, 0, x -> sq(x[0] + x[1]) + sq(x[1] + x[2]), -4, 1, 1)
            .zero(x -> x[0] + 2 * x[1] + 3 * x[2] - 1),
        new Case(39, -1, x -> -x[0], 2, 2, 2, 2)
            .zero(x -> x[1] - pow(x[0], 3) - sq(x[2]))
            .zero(x -> sq(x[0]) - x[1] - sq(x[3])),
        new Case(40, -0.25, x -> -product(x), 0.8, 0.8, 0.8, 0.8)
            .zero(x -> pow(x[0], 3) + sq(x[1]) - 1)
            .zero(x -> sq(x[0]) * x[3] - x[2])
            .zero(x -> sq(x[3]) - x[1]),
        new Case(78, -2.91970041, x -> product(x), -2, 1.5, 2, -1, -1)
            .zero(x -> squares(x) - 10)
            .zero(x -> x[1] * x[2] - 5 * x[3] * x[4])
            .zero(x -> pow(x[0], 3) + pow(x[1], 3) + 1));
  }

  static List<Case> inequalities() {
    return List.of(
        new Case(10, -1, x -> x[0] - x[1], -10, 10)
            .positive(x -> -3 * sq(x[0]) + 2 * x[0] * x[1] - sq(x[1]) + 1),
        new Case(11, -8.498464223, x -> sq(x[0] - 5) + sq(x[1]) - 25, 4.9, 0.1)
            .positive(x -> x[1] - sq(x[0])),
        new Case(12, -30, x -> sq(x[0]) / 2 + sq(x[1]) - x[0] * x[1] - 7 * x[0] - 7 * x[1], 0, 0)
            .positive(x -> 25 - 4 * sq(x[0]) - sq(x[1])),
        new Case(14, 9 - 2.875 * sqrt(7), x -> sq(x[0] - 2) + sq(x[1] - 1), 2, 2)
            .positive(x -> 1 - sq(x[0]) / 4 - sq(x[1]))
            .zero(x -> x[0] - 2 * x[1] + 1),
        new Case(21, -99.96, x -> sq(x[0]) / 100 + sq(x[1]) - 100, -1, -1)
            .within(2, 50, -50, 50)
            .positive(x -> 10 * x[0] - x[1] - 10),
        new Case(29, -16 * sqrt(2), x -> -product(x), 1, 1, 1)
            .positive(x -> 48 - sq(x[0]) - 2 * sq(x[1]) - 4 * sq(x[2])),
        new Case(36, -3300, x -> -product(x), 10, 10, 10)
            .within(0, 20, 0, 11, 0, 42)
            .positive(x -> 72 - x[0] - 2 * x[1] - 2 * x[2]),
        new Case(
                43,
                -44,
                x -> squares(x) + sq(x[2]) - 5 * x[0] - 5 * x[1] - 21 * x[2] + 7 * x[3],
                0,
                0,
                0,
                0)
            .positive(x -> 8 - squares(x) - x[0] + x[1] - x[2] + x[3])
            .positive(x -> 10 - squares(x) - sq(x[1]) - sq(x[3]) + x[0] + x[3])
            .positive(x -> 5 - 2 * sq(x[0]) - sq(x[1]) - sq(x[2]) - 2 * x[0] + x[1] + x[3]),
        new Case(
                65,
                0.9535288567,
                x -> sq(x[0] - x[1]) + sq(x[0] + x[1] - 10) / 9 + sq(x[2] - 5),
                -5,
                5,
                0)
            .within(-4.5, 4.5, -4.5, 4.5, -5, 5)
            .positive(x -> 48 - squares(x)),
        new Case(71, Problems.HS71_OPTIMUM, Problems::hs71Objective, 1, 5, 5, 1)
            .within(1, 5)
            .positive(x -> product(x) - 25)
            .zero(x -> squares(x) - 40));
  }

  @ParameterizedTest
  @MethodSource({"bounded", "equations", "inequalities"})
  void reachesThePublishedOptimum(Case problem) {
    Result result = problem.solve();

    assertTrue(result.status().isSuccess(), problem + ": " + result);
    assertEquals(
        problem.optimum, result.objective(), 1e-6 * Math.max(1, Math.abs(problem.optimum)));
  }

  @Test
  void infeasibleAndUnboundedProblemsGetTheirStatus() {
    Case infeasible =
        new Case(0, 0, x -> x[0], 1, 1).positive(x -> 1 - squares(x)).positive(x -> x[0] - 2);
    Problem unbounded =
        Problem.builder(1)
            .objective(x -> -sq(x[0]), (x, g) -> g[0] = -2 * x[0])
            .hessian(Sparsity.lowerTriangle(1), (x, f, y, h) -> h[0] = -2 * f)
            .build();

    assertEquals(Status.INFEASIBLE_PROBLEM_DETECTED, infeasible.solve().status());
    assertEquals(Status.DIVERGING_ITERATES, Ipopt.solve(unbounded, new double[] {1}).status());
  }
}
