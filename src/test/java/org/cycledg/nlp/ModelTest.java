package org.cycledg.nlp;

import static org.cycledg.nlp.Functions.log;
import static org.cycledg.nlp.Functions.product;
import static org.cycledg.nlp.Functions.sqrt;
import static org.cycledg.nlp.Functions.sum;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.management.ManagementFactory;
import java.util.stream.IntStream;
import org.cycledg.ipopt.Ipopt;
import org.cycledg.ipopt.Options;
import org.cycledg.ipopt.Problem;
import org.cycledg.ipopt.Status;
import org.junit.jupiter.api.Test;

class ModelTest {
  private final Model model = new Model();

  private Constraint hs71() {
    Variable[] x = model.variables("x", 4, 1, 5);
    model.start(x, 1, 5, 5, 1);
    model.minimize(x[0].times(x[3]).times(sum(x[0], x[1], x[2])).plus(x[2]));
    model.subjectTo("sphere", sum(4, i -> x[i].squared()).equalTo(40));
    return model.subjectTo("product", product(x).atLeast(25));
  }

  @Test
  void aMultiplierIsTheOptimumsSlopeByTheBound() {
    Constraint product = hs71();
    ModelResult result = model.solve();
    product.bounds(25.001, Double.POSITIVE_INFINITY);

    assertEquals(17.0140173, result.objective(), 1e-6);
    assertEquals(25, result.value(product), 1e-6);
    assertEquals(
        -result.multiplier(product),
        (model.solve().objective() - result.objective()) / 0.001,
        1e-3);
  }

  @Test
  void aParameterChangesLaterSolvesAndNoEarlierOne() {
    Variable[] x = model.variables("x", 2, 0, 100);
    Parameter budget = model.parameter("budget", 6);
    model.maximize(log(x[0]).plus(log(x[1]).times(2)));
    Constraint spending = model.subjectTo("spending", sum(x).atMost(budget));
    ModelResult before = model.solve();
    Problem earlier = model.problem();

    budget.set(6.3);
    ModelResult after = model.warmStart(before, Options.defaults());

    assertArrayEquals(new double[] {2.1, 4.2, 6.3}, after.values(x[0], x[1], budget), 1e-6);
    assertEquals(-3 / 6.3, after.multiplier(spending), 1e-6);
    assertEquals(1.0 / 3, before.value(x[0].dividedBy(budget)), 1e-6);
    assertEquals(2, Ipopt.solve(earlier, model.start()).x()[0], 1e-6);
    assertTrue(after.result().iterations() < before.result().iterations());
  }

  @Test
  void oneProblemIsSolvedOnManyThreads() {
    hs71();
    Problem problem = model.problem();
    double[] start = model.start();

    assertEquals(
        1,
        IntStream.range(0, 64)
            .parallel()
            .mapToDouble(i -> Ipopt.solve(problem, start).objective())
            .distinct()
            .count());
  }

  @Test
  void failuresNameTheUsersOwnVariablesAndConstraints() {
    Variable depth = model.variable("depth");
    model.subjectTo("flow", sqrt(depth).atLeast(2));
    assertEquals(
        "the derivative of constraint flow by depth is Infinity, because sqrt(depth) has no finite derivative where depth is 0",
        model.solve().result().message());

    depth.bounds(0.5, 1);
    model.subjectTo("easy", depth.atMost(9));
    ModelResult infeasible = model.solve();
    assertEquals(Status.INFEASIBLE_PROBLEM_DETECTED, infeasible.status());
    assertTrue(
        infeasible.result().message().endsWith("most violated: constraint flow by 1"),
        infeasible.toString());
    assertEquals("[flow]", infeasible.violated(1e-4).toString());
  }

  @Test
  void mistakesAreRefusedWhereTheyAreMade() {
    Variable x = model.variable("x");

    assertTrue(
        assertThrows(IllegalArgumentException.class, () -> x.bounds(2, 1))
            .getMessage()
            .startsWith("variable x"));
    assertTrue(
        assertThrows(
                IllegalArgumentException.class, () -> model.subjectTo("c", x.equalTo(Double.NaN)))
            .getMessage()
            .startsWith("constraint c"));
    assertTrue(
        assertThrows(IllegalArgumentException.class, () -> x.plus(new Model().variable("y")))
            .getMessage()
            .contains("another model"));
    assertThrows(IllegalArgumentException.class, () -> new Model().solve());
  }

  @Test
  void iterationsAllocateNothing() {
    Variable[] x = model.variables("x", 50);
    model.minimize(
        sum(
            49,
            i ->
                x[i + 1].minus(x[i].squared()).squared().times(100).plus(x[i].minus(1).squared())));
    model.subjectTo("ball", sum(50, i -> x[i].squared()).atMost(60));
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    long[] allocated = new long[3000];
    Options watched =
        Options.defaults()
            .withListener(
                it -> (allocated[it.index()] = threads.getCurrentThreadAllocatedBytes()) >= 0);

    int last = model.solve(watched).result().iterations();

    assertTrue(
        last > 30 && allocated[last] - allocated[10] < 8 * (last - 10), last + " iterations");
  }
}
