package org.cycledg.nlp;

import static org.cycledg.nlp.Functions.exp;
import static org.cycledg.nlp.Functions.log;
import static org.cycledg.nlp.Functions.product;
import static org.cycledg.nlp.Functions.sum;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Consumer;
import org.cycledg.ipopt.Exposed;
import org.cycledg.ipopt.Ipopt;
import org.cycledg.ipopt.Options;
import org.cycledg.ipopt.Problem;
import org.cycledg.ipopt.Problems;
import org.cycledg.ipopt.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A model in any units has the same optimum. */
class UnitsTest {
  private static final double INF = Double.POSITIVE_INFINITY;

  /** A model whose variables, constraints and objective each have a random unit. */
  private static final class Disguised {
    final Model model = new Model();
    final List<Double> units = new ArrayList<>();
    final List<Double> factors = new ArrayList<>();
    final double weight;
    private final Random random;

    Disguised(Random random) {
      this.random = random;
      weight = unit(8);
    }

    private double unit(int decades) {
      return Math.pow(10, random.nextDouble(-decades, decades));
    }

    Expression variable(double lower, double upper, double start) {
      double unit = unit(10);
      units.add(unit);
      return model.variable("x", lower / unit, upper / unit).start(start / unit).times(unit);
    }

    void subjectTo(Expression expression, double lower, double upper) {
      double factor = unit(8);
      factors.add(factor);
      model.subjectTo("c", expression.times(factor).between(lower * factor, upper * factor));
    }

    void minimize(Expression objective) {
      model.minimize(objective.times(weight));
    }

    double[] inOwnUnits(double[] x) {
      double[] own = new double[x.length];
      Arrays.setAll(own, j -> x[j] * units.get(j));
      return own;
    }
  }

  /** Models with one optimum, which is published or follows by hand. */
  private enum Known {
    HS71(UnitsTest::hs71, 1, 4.7429996, 3.8211500, 1.3794083),
    ROSENBROCK_FROM_ZERO(
        d -> {
          Expression x = d.variable(-INF, INF, 0);
          Expression y = d.variable(-INF, INF, 0);
          d.minimize(y.minus(x.squared()).squared().times(100).plus(x.minus(1).squared()));
        },
        1,
        1),
    LINEAR_PROGRAM(
        d -> {
          Expression x = d.variable(0, 4, 0);
          Expression y = d.variable(0, INF, 0);
          d.subjectTo(y.times(2), -INF, 12);
          d.subjectTo(x.times(3).plus(y.times(2)), -INF, 18);
          d.minimize(x.times(-3).minus(y.times(5)));
        },
        2,
        6),
    UTILITY_WITH_A_CONSTANT(
        d -> {
          Expression x = d.variable(1e-6, INF, 0);
          Expression y = d.variable(1e-6, INF, 0);
          d.subjectTo(x.plus(y), -INF, 6);
          d.minimize(log(x).plus(log(y).times(2)).negated().plus(1e4));
        },
        2,
        4),
    DECAY_FIT(
        d -> {
          Expression a = d.variable(0, 10, 1);
          Expression k = d.variable(0.01, 5, 1);
          d.minimize(
              sum(8, t -> a.times(exp(k.times(-t))).minus(2 * Math.exp(-0.6 * t)).squared()));
        },
        2,
        0.6),
    CIRCLE_FROM_ITS_CENTRE(
        d -> {
          Expression x = d.variable(-INF, INF, 0);
          Expression y = d.variable(-INF, INF, 0);
          d.subjectTo(x.squared().plus(y.squared()), 1, 1);
          d.minimize(x.minus(3).squared().plus(y.minus(4).squared()));
        },
        0.6,
        0.8);

    final Consumer<Disguised> statement;
    final double[] optimum;

    Known(Consumer<Disguised> statement, double... optimum) {
      this.statement = statement;
      this.optimum = optimum;
    }
  }

  private static void hs71(Disguised d) {
    Expression[] x = new Expression[4];
    Arrays.setAll(x, j -> d.variable(1, 5, j % 3 == 0 ? 1 : 5));
    d.subjectTo(product(x), 25, INF);
    d.subjectTo(sum(4, j -> x[j].squared()), 40, 40);
    d.minimize(x[0].times(x[3]).times(sum(x[0], x[1], x[2])).plus(x[2]));
  }

  private static Disguised disguised(Consumer<Disguised> statement, int seed) {
    Disguised disguised = new Disguised(new Random(7919L * seed));
    statement.accept(disguised);
    return disguised;
  }

  @ParameterizedTest
  @EnumSource(Known.class)
  void modelsAndCallbacksReachTheOptimumInRandomUnits(Known known) {
    for (int seed = 1; seed <= 25; seed++) {
      Disguised d = disguised(known.statement, seed);
      Exposed exact = new Exposed(d.model.problem());
      for (Problem problem :
          List.of(exact.problem(), exact.withFirstDerivativesOnly(), exact.withValuesOnly())) {
        Result result = Ipopt.solve(problem, d.model.start());

        assertTrue(result.status().isSuccess(), "seed " + seed + ": " + result);
        assertArrayEquals(
            known.optimum, d.inOwnUnits(result.x()), 2e-3, "seed " + seed + ": " + result);
      }
    }
  }

  @Test
  void multipliersListenersAndTheLogAreInTheUsersUnits() {
    for (int seed = 1; seed <= 5; seed++) {
      Disguised d = disguised(UnitsTest::hs71, seed);
      Exposed exposed = new Exposed(d.model.problem());
      StringBuilder log = new StringBuilder();
      double[] x = new double[4];
      Options watched =
          Options.defaults()
              .withLog(log::append)
              .withListener(
                  iteration -> {
                    iteration.copyX(x);
                    double[] g = exposed.constraints(x);
                    double violation =
                        Math.max(
                            25 * d.factors.get(0) - g[0], Math.abs(g[1] - 40 * d.factors.get(1)));
                    assertEquals(exposed.objective(x), iteration.objective(), 1e-9 * d.weight);
                    assertTrue(iteration.primalInfeasibility() >= violation);
                    return iteration.stepNorm() >= 0 && iteration.dualInfeasibility() >= 0;
                  });

      Result result = d.model.solve(watched).result();

      assertEquals(-0.5522937, result.multipliers()[0] * d.factors.get(0) / d.weight, 1e-5);
      assertEquals(1.0878712, result.lowerBoundMultipliers()[0] / d.units.get(0) / d.weight, 1e-5);
      String digits = String.format(Locale.ROOT, "%.7e", result.objective());
      assertTrue(log.toString().contains(digits), digits + " in " + log);
    }
  }

  @Test
  void aWellScaledModelKeepsIpoptsOwnIterates() {
    Problem problem = Problems.hs71().build();
    double[] start = Problems.hs71Start();

    Result own = Ipopt.solve(problem, start, Options.stock());
    Result checked = Ipopt.solve(problem, start);

    assertEquals(own.iterations(), checked.iterations());
    assertArrayEquals(own.x(), checked.x(), 0);
  }

  @Test
  void aStatedScaleWinsAndTheOthersAreFound() {
    Model model = new Model();
    Variable modulus = model.variable("E").start(1e11).scale(3e-11);
    Variable gap = model.variable("gap").start(1e-9);
    model.minimize(
        modulus.dividedBy(2.1e11).minus(1).squared().plus(gap.times(1e9).minus(2).squared()));
    model.subjectTo("limit", modulus.atMost(2e11)).scale(7e-12);
    model.scaleObjective(5);
    double[] variables = new double[2];
    double[] constraints = new double[1];

    ModelResult result =
        model.solve(
            Options.defaults().withListener(it -> it.copyScaling(variables, constraints) == 5));

    assertTrue(result.status().isSuccess(), result.toString());
    assertArrayEquals(
        new double[] {1, 1, 1, 1},
        new double[] {
          variables[0] / 3e-11,
          constraints[0] / 7e-12,
          result.value(modulus) / 2e11,
          result.value(gap) / 2e-9
        },
        1e-6);
    assertThrows(IllegalArgumentException.class, () -> gap.scale(0));
  }

  @Test
  void aSmallObjectiveStillEmptiesTheRightVariables() {
    // Each x[j] is nearest to its target cos j within [0, 1], so about half of them are 0.
    for (double weight : new double[] {1e-3, 1e-5, 1e-7, 1e-12}) {
      Model model = new Model();
      Variable[] x = model.variables("x", 200, 0, 1);
      model.minimize(sum(x.length, j -> x[j].minus(Math.cos(j)).squared()).times(weight));

      ModelResult result = model.solve();

      for (int j = 0; j < x.length; j++) {
        assertEquals(Math.max(0, Math.cos(j)), result.value(x[j]), 2e-3, weight + ": " + result);
      }
    }
  }

  @Test
  void aTinyEquilibriumConstantHolds() {
    Model model = new Model();
    Variable acid = model.variable("H", 0, INF).start(0.1);
    Variable base = model.variable("OH", 0, INF).start(0.1);
    model.subjectTo("water", acid.times(base).equalTo(1e-14));
    model.subjectTo("charge", acid.minus(base).equalTo(0.01));

    ModelResult result = model.solve();

    assertTrue(result.status().isSuccess(), result.toString());
    assertEquals(1e-12, result.value(base), 1e-16);
  }
}
