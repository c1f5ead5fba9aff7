package org.cycledg.nlp;

import static org.cycledg.nlp.Functions.cos;
import static org.cycledg.nlp.Functions.exp;
import static org.cycledg.nlp.Functions.log;
import static org.cycledg.nlp.Functions.product;
import static org.cycledg.nlp.Functions.sqrt;
import static org.cycledg.nlp.Functions.sum;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.cycledg.ipopt.Exposed;
import org.cycledg.ipopt.Ipopt;
import org.cycledg.ipopt.Options;
import org.cycledg.ipopt.Problem;
import org.cycledg.ipopt.Result;
import org.cycledg.ipopt.Status;
import org.junit.jupiter.api.Test;

/** A status says what is true of the problem, and a failure says why. */
class VerdictsTest {
  private final Model model = new Model();

  private static void assertSolved(double objective, ModelResult result) {
    assertTrue(result.status().isSuccess(), result.toString());
    assertEquals(
        objective, result.objective(), 1e-6 * Math.max(1, Math.abs(objective)), result.toString());
  }

  private String message() {
    return model.solve().result().message();
  }

  @Test
  void aSaddleAMaximumAndAFlatSaddleAtTheStartAreLeft() {
    Variable[] x = model.variables("x", 3);
    for (Expression objective :
        List.of(
            x[0].times(x[1]).minus(3).squared(),
            cos(x[0]).plus(1),
            product(x).minus(2).squared())) {
      model.minimize(objective);
      Result withoutHessian =
          Ipopt.solve(new Exposed(model.problem()).withFirstDerivativesOnly(), model.start());

      assertSolved(0, model.solve());
      assertEquals(0, withoutHessian.objective(), 1e-6, objective + ": " + withoutHessian);
    }
  }

  @Test
  void aMaximumOnAConstraintIsLeftAlongIt() {
    Variable x = model.variable("x").start(1);
    Variable y = model.variable("y");
    model.subjectTo("circle", x.squared().plus(y.squared()).equalTo(1));
    model.minimize(x);

    assertSolved(-1, model.solve());
  }

  @Test
  void aSteepStartDoesNotEndEarly() {
    Variable x = model.variable("x").start(3);
    model.minimize(exp(x.times(20)).minus(x.times(20)));

    assertEquals(0, model.solve().value(x), 1e-4);
  }

  @Test
  void aPointThatCannotBeImprovedInTimeIsNotCalledAnOptimum() {
    Variable x = model.variable("x").start(1e11);
    model.minimize(x.dividedBy(2e11).minus(1).squared());

    ModelResult result =
        model.solve(Options.defaults().with("nlp_scaling_method", "none").with("tol", 1e-8));

    assertEquals(Status.OPTIMALITY_NOT_CONFIRMED, result.status());
    assertTrue(result.result().message().contains("could still improve"), result.toString());
  }

  @Test
  void anUnboundedModelIsCalledUnbounded() {
    List<UnaryOperator<Expression>> falling =
        List.of(
            Expression::negated,
            y -> log(y).negated(),
            y -> exp(y).negated(),
            y -> sqrt(y).times(-1e-9));
    Variable x = model.variable("x").start(1);
    Variable y = model.variable("y").start(1);
    model.subjectTo("floor", x.plus(y).atLeast(3));
    for (UnaryOperator<Expression> term : falling) {
      model.minimize(x.squared().plus(term.apply(y)));

      ModelResult result = model.solve();

      assertEquals(Status.DIVERGING_ITERATES, result.status(), term.apply(y) + ": " + result);
      assertTrue(result.result().message().contains("unbounded"), result.toString());
    }
  }

  @Test
  void hugeBoundsHoldUnlessTheUserCallsThemInfinite() {
    Variable x = model.variable("x", 0, 5e22).start(1);
    model.maximize(x);
    assertSolved(5e22, model.solve());
    assertEquals(
        Status.DIVERGING_ITERATES,
        model.solve(Options.defaults().with("nlp_upper_bound_inf", 1e19)).status());

    model.subjectTo("doping", x.times(2).atMost(6e19));
    assertSolved(3e19, model.solve());
  }

  @Test
  void aConflictNamesItsMembersAndNoOthers() {
    Variable[] x = model.variables("x", 4, 0, 10);
    model.minimize(sum(4, j -> x[j].squared()));
    model.subjectTo("demand", x[0].plus(x[1]).times(1e6).atLeast(15e6));
    model.subjectTo("spare", x[2].plus(x[3]).atLeast(1));
    model.subjectTo("supply", x[0].times(1e-6).atMost(2e-6));

    String conflict = message().split(";")[0];

    for (String member : List.of("demand", "supply", "the upper bound of x[1]")) {
      assertTrue(conflict.contains(member), conflict);
    }
    assertFalse(conflict.matches(".*(spare|x\\[[023]).*"), conflict);
  }

  @Test
  void tooManyEquationsAreSolvedIfTheyAgreeAndNamedIfNot() {
    Variable[] x = model.variables("x", 2);
    model.subjectTo("sum", sum(x).equalTo(5));
    model.subjectTo("first", x[0].equalTo(2));
    Constraint second = model.subjectTo("second", x[1].equalTo(3));
    assertSolved(0, model.solve());

    second.bounds(4, 4);

    assertEquals(Status.INFEASIBLE_PROBLEM_DETECTED, model.solve().status());
    assertTrue(
        message().matches("these conflict: (constraint (sum|first|second)[,;] ){3}.*"), message());
  }

  @Test
  void aValueThatIsNotFiniteIsTracedToItsTerm() {
    Variable x = model.variable("x").start(2);
    model.minimize(x.squared().plus(log(x.minus(5)).times(3)));
    assertTrue(
        message().endsWith("is NaN, because log(x - 5) is NaN where x - 5 is -3"), message());

    model.minimize(x.minus(2).pow(1.5).plus(x));
    assertTrue(
        message().endsWith("because (x - 2)^1.5 has no finite second derivative where x - 2 is 0"),
        message());
  }

  @Test
  void aWarmStartSurvivesNewPartsAndADivergedSolve() {
    Variable x = model.variable("x").start(1);
    model.minimize(x.negated());
    ModelResult diverged = model.solve();
    model.minimize(x.minus(3).squared());
    ModelResult free = model.warmStart(diverged, Options.defaults());
    assertSolved(0, free);
    assertEquals(
        3, Ipopt.warmStart(model.problem(), diverged.result(), Options.defaults()).x()[0], 1e-6);

    model.subjectTo("cut", x.plus(model.variable("slack", 0, 9)).equalTo(1));

    assertSolved(4, model.warmStart(free, Options.defaults()));
  }

  @Test
  void theDifferenceJacobianHasTheRightSignAtAnUpperBound() {
    Variable x = model.variable("x", 0, 2).start(1);
    Variable y = model.variable("y", 0, 9).start(1);
    model.subjectTo("area", x.times(y).atLeast(6));
    model.minimize(x.plus(y.times(3)));

    assertSolved(
        11,
        model.solve(Options.defaults().with("jacobian_approximation", "finite-difference-values")));
  }

  @Test
  void aSmallOptimumFarFromTheOriginIsFound() {
    for (double origin : new double[] {5e6, 2e9}) {
      Model far = new Model();
      Variable x = far.variable("x", origin, Double.POSITIVE_INFINITY).start(origin);
      Variable y = far.variable("y").start(origin);
      far.minimize(x.minus(origin).squared().plus(y.minus(origin).squared()));
      far.subjectTo("apart", y.minus(x).atLeast(1));

      ModelResult result = far.solve();

      assertTrue(result.status().isSuccess(), result.toString());
      assertEquals(origin + 1, result.value(y), 1e-13 * origin);
    }
  }

  @Test
  void aFitFromAFarStartEqualsTheSameFitAboutTheOrigin() {
    for (int seed = 0; seed < 10; seed++) {
      double near = trilaterate(seed, 0, 3).objective();

      assertEquals(near, trilaterate(seed, 4e6, 0).objective(), 1e-3 * near, "seed " + seed);
    }
  }

  /** Six ranges with errors of 5 mm to (origin + 3, origin + 3), from anchors all around it. */
  private static ModelResult trilaterate(int seed, double origin, double start) {
    Random random = new Random(seed);
    Model fit = new Model();
    Variable x = fit.variable("x").start(start);
    Variable y = fit.variable("y").start(start);
    Expression[] squares = new Expression[6];
    for (int i = 0; i < squares.length; i++) {
      double east = Math.rint(20 * Math.cos(i));
      double north = Math.rint(20 * Math.sin(i));
      double range = Math.hypot(east - 3, north - 3) + 0.005 * random.nextGaussian();
      Expression square = x.minus(origin + east).squared().plus(y.minus(origin + north).squared());
      squares[i] = sqrt(square).minus(range).squared();
    }
    fit.minimize(sum(squares));
    return fit.solve();
  }

  @Test
  void roundingErrorsThatAnEarlierSolveLeftAtBoundsAreNotTakenForSizes() {
    double[] left = {3, 1e-13, 1e-13, 2e-13};
    Variable[] x = new Variable[left.length];
    Arrays.setAll(x, j -> model.variable("x" + j, 0, 9).start(left[j]));
    model.subjectTo("split", x[1].plus(x[2]).minus(x[3]).equalTo(0));
    model.subjectTo("supply", sum(x).atMost(5));
    model.minimize(x[0].minus(3).squared().plus(sum(x)));

    assertEquals(
        model.solve(Options.stock()).result().iterations(), model.solve().result().iterations());
  }

  @Test
  void aLargePenaltyDoesNotHideTheRestAtALooseTolerance() {
    Variable x = model.variable("x", 0, 9);
    Variable y = model.variable("y", 0, 9);
    Variable unmet = model.variable("unmet", 0, Double.POSITIVE_INFINITY);
    model.minimize(sum(x.squared(), y.squared(), unmet.times(1e9)));
    model.subjectTo("demand", sum(x, y, unmet).equalTo(2));

    assertEquals(2, model.solve(Options.defaults().with("tol", 1e-6)).objective(), 1e-3);
  }

  @Test
  void aFitOnALargeOffsetNeedsNoDerivatives() {
    double[] values =
        IntStream.range(0, 12)
            .mapToDouble(t -> 7 + 1e-4 * Math.exp(-0.3 * t) + 1e-6 * (t % 2))
            .toArray();
    Problem fit =
        Problem.builder(3)
            .objective(
                x ->
                    IntStream.range(0, values.length)
                        .mapToDouble(
                            t -> Math.pow(x[0] * Math.exp(-x[1] * t) + x[2] - values[t], 2))
                        .sum())
            .build();

    Result result = Ipopt.solve(fit, new double[] {5e-4, 0.1, 7});

    assertTrue(result.status().isSuccess(), result.toString());
    assertEquals(0.3, result.x()[1], 0.01);
  }
}
