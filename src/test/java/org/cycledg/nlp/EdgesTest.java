package org.cycledg.nlp;

import static org.cycledg.nlp.Functions.exp;
import static org.cycledg.nlp.Functions.log;
import static org.cycledg.nlp.Functions.max;
import static org.cycledg.nlp.Functions.sin;
import static org.cycledg.nlp.Functions.sqrt;
import static org.cycledg.nlp.Functions.sum;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.cycledg.ipopt.DerivativeCheck;
import org.cycledg.ipopt.Exposed;
import org.junit.jupiter.api.Test;

/** Ordinary formulas at the edges of their ranges, and how formulas print. */
class EdgesTest {
  private static final Expression ONE = Expression.of(1);

  private final Model model = new Model();
  private final Variable x = model.variable("x");

  /** The value, the slope and the curvature of a function of x alone. */
  private double[] expansion(Expression function, double at) {
    model.minimize(function);
    Exposed exposed = new Exposed(model.problem());
    double[] point = {at};
    double[] hessian = exposed.matrix(point, new double[0], point, new double[0]).hessian();
    return new double[] {exposed.objective(point), exposed.gradient(point)[0], hessian[0]};
  }

  @Test
  void logisticFunctionsAreRightInTheirFarTails() {
    Expression sigmoid = ONE.dividedBy(ONE.plus(exp(x.negated())));
    for (double far : new double[] {40, 400, 800, 1e6}) {
      for (Expression rising : List.of(sigmoid, exp(x).dividedBy(exp(x).plus(1)))) {
        assertArrayEquals(new double[] {1, 0, 0}, expansion(rising, far), 1e-15);
        assertArrayEquals(new double[] {0, 0, 0}, expansion(rising, -far), 1e-15);
      }
      assertArrayEquals(new double[] {far, 1, 0}, expansion(log(exp(x).plus(1)), far), 1e-15);
      assertArrayEquals(new double[] {-far, 1, 0}, expansion(log(sigmoid), -far), 1e-15);
      assertArrayEquals(new double[] {-far, -1, 0}, expansion(log(ONE.minus(sigmoid)), far), 1e-15);
      assertArrayEquals(
          new double[3], expansion(ONE.dividedBy(exp(x).times(3).plus(2)), far), 1e-15);
      assertArrayEquals(new double[3], expansion(exp(exp(x).negated()), far), 1e-15);
    }
  }

  @Test
  void theStableFormsAreTheSameFunctions() {
    Expression loss =
        log(ONE.minus(ONE.dividedBy(exp(x).plus(1))))
            .plus(exp(x).times(x).dividedBy(exp(x).plus(1)));
    for (double at = -3; at < 3; at += 0.7) {
      double e = Math.exp(at);

      assertEquals(Math.log(1 - 1 / (e + 1)) + e * at / (e + 1), expansion(loss, at)[0], 1e-12);
      assertEquals(List.of(), DerivativeCheck.at(model.problem(), new double[] {at}));
    }
  }

  @Test
  void aZeroDoseAndAFactorFixedAtZeroAreConstants() {
    for (double exponent : new double[] {0.5, 1, 1.5}) {
      Expression response = model.parameter("dose", 0).dividedBy(x).pow(x.minus(2).plus(exponent));

      assertArrayEquals(new double[3], expansion(response, 2), 0);
    }
    Variable capital = model.variable("K").fix(0);
    model.maximize(sqrt(capital.times(x)).minus(x.bounds(0, 9).minus(4).squared()));
    assertEquals(4, model.solve().value(x), 1e-6);
  }

  @Test
  void aSharedMeanGivesTheRightHessian() {
    Variable[] y = model.variables("y", 40);
    Expression mean = sum(y.length, j -> sin(y[j])).dividedBy(y.length);
    Expression plain = sum(y).dividedBy(y.length);
    model.minimize(
        sum(
            y.length,
            j ->
                y[j].minus(plain)
                    .squared()
                    .plus(sin(y[j]).minus(mean).times(x.plus(plain)).pow(3))));
    model.subjectTo("spread", sum(y.length, j -> exp(y[j].minus(plain))).atMost(50));

    assertEquals(
        List.of(), DerivativeCheck.at(model.problem(), new Random(1).doubles(41).toArray()));
  }

  @Test
  void expressionsAndRelationsPrintAsFormulas() {
    Variable y = model.variable("y");
    Parameter rate = model.parameter("rate", 2);

    assertEquals("2 * (x - 1)^2 + log(y)", x.minus(1).squared().times(2).plus(log(y)).toString());
    assertEquals(
        "x / (y * rate) - (x + 1e-9)", x.dividedBy(y.times(rate)).minus(x.plus(1e-9)).toString());
    assertEquals("max(-x, y^(-2)) <= 3", max(x.negated(), y.pow(-2)).atMost(3).toString());
    assertEquals(
        "0 <= (x^y)^2 <= 1",
        model.subjectTo("c", x.pow(y).squared().between(0, 1)).relation().toString());
    String sum = sum(model.variables("z", 200_000)).toString();
    assertTrue(sum.length() < 2100 && sum.endsWith("..."), sum);
  }
}
