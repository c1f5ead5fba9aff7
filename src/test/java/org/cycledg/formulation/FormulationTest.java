package org.cycledg.formulation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.cycledg.graph.DistanceGraph;
import org.cycledg.graph.EdgeSwapBasis;
import org.cycledg.graph.PatonBasis;
import org.cycledg.graph.ShortBasis;
import org.cycledg.ipopt.Exposed;
import org.cycledg.ipopt.Ipopt;
import org.cycledg.ipopt.KktMatrix;
import org.cycledg.ipopt.KktSolver;
import org.cycledg.ipopt.Options;
import org.cycledg.ipopt.Result;
import org.cycledg.search.start.RandomPositions;
import org.cycledg.testing.Dense;
import org.cycledg.testing.Instances;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FormulationTest {
  private static final double STEP = 1e-6;

  record Case(DistanceGraph graph, Formulation formulation) {
    double[] randomVariables() {
      return formulation.variablesAt(RandomPositions.draw(graph, new SplittableRandom(5)));
    }
  }

  static List<Case> cases() {
    List<Case> cases = new ArrayList<>();
    for (int dimension = 1; dimension <= 4; dimension++) {
      for (boolean anchors : new boolean[] {false, true}) {
        DistanceGraph graph = Instances.graph(Instances.awkward(dimension, dimension, anchors));
        cases.add(new Case(graph, new EdgeFormulation(graph)));
        cases.add(new Case(graph, new EdgeSlackFormulation(graph)));
        cases.add(
            new Case(
                graph,
                new CycleFormulation(
                    graph, new ShortBasis().basisOf(graph), new SquaredLength(), false)));
        cases.add(
            new Case(
                graph,
                new CycleFormulation(
                    graph, new PatonBasis().basisOf(graph), new SquaredLength(), true)));
        Length smooth = anchors == (dimension % 2 == 0) ? new SmoothSum(0.9) : new SmoothMax(0.7);
        cases.add(
            new Case(
                graph,
                new CycleFormulation(graph, new EdgeSwapBasis().basisOf(graph), smooth, false)));
      }
    }
    return cases;
  }

  private static double[] moved(double[] x, int i, double step) {
    double[] moved = x.clone();
    moved[i] += step;
    return moved;
  }

  private static double[][] derivatives(Exposed problem, double[] x, double[] multipliers) {
    return problem.dense(
        problem.matrix(x, multipliers, new double[x.length], new double[multipliers.length]));
  }

  /** The gradient of the Lagrangian, then the constraints: the KKT matrix is its derivative. */
  private static double[] kktFunction(Exposed problem, double[] x, double[] multipliers) {
    double[][] matrix = derivatives(problem, x, multipliers);
    double[] values = Arrays.copyOf(problem.gradient(x), matrix.length);
    for (int row = 0; row < multipliers.length; row++) {
      for (int i = 0; i < x.length; i++) {
        values[i] += multipliers[row] * matrix[x.length + row][i];
      }
    }
    System.arraycopy(problem.constraints(x), 0, values, x.length, multipliers.length);
    return values;
  }

  @ParameterizedTest
  @MethodSource("cases")
  void derivativesAgreeWithFiniteDifferences(Case test) {
    Exposed problem = new Exposed(test.formulation.problem(false));
    double[] x = test.randomVariables();
    double[] multipliers =
        new Random(1).doubles(problem.problem().constraintCount(), -1, 1).toArray();
    double[][] matrix = derivatives(problem, x, multipliers);

    for (int i = 0; i < x.length; i++) {
      double[] up = moved(x, i, STEP);
      double[] down = moved(x, i, -STEP);
      double slope = (problem.objective(up) - problem.objective(down)) / (2 * STEP);
      assertEquals(slope, problem.gradient(x)[i], 1e-5);
      double[] column = kktFunction(problem, up, multipliers);
      double[] before = kktFunction(problem, down, multipliers);
      Arrays.setAll(column, row -> (column[row] - before[row]) / (2 * STEP));
      assertArrayEquals(column, matrix[i], 1e-5);
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theCondensedSolveGivesTheFullNewtonStep(Case test) {
    Exposed problem = new Exposed(test.formulation.problem(true));
    Random random = new Random(2);
    double[] x = test.randomVariables();
    int rows = problem.problem().constraintCount();
    boolean cycle = test.formulation instanceof CycleFormulation;
    double[] diagonal = new double[x.length];
    boolean slack = test.formulation instanceof EdgeSlackFormulation;
    Arrays.setAll(
        diagonal, i -> cycle ? 3 + random.nextDouble() : slack ? 50 + random.nextDouble() : 500);
    double[] relaxation = new double[rows];
    Arrays.setAll(
        relaxation, i -> (cycle || slack) && i < test.graph.edges ? -random.nextDouble() : 0);
    KktMatrix matrix =
        problem.matrix(x, random.doubles(rows, -1, 1).toArray(), diagonal, relaxation);
    double[] side = random.doubles(x.length + rows, -1, 1).toArray();
    double[] expected = Dense.solve(problem.dense(matrix), side);
    double[] primal = Arrays.copyOf(side, x.length);
    double[] dual = Arrays.copyOfRange(side, x.length, side.length);
    KktSolver solver = problem.kktSolver();

    assertEquals(KktSolver.Outcome.FACTORED, solver.factor(matrix));
    solver.solve(primal, dual);

    assertArrayEquals(Arrays.copyOf(expected, x.length), primal, 1e-8);
    assertArrayEquals(Arrays.copyOfRange(expected, x.length, side.length), dual, 1e-8);
    Arrays.fill(
        diagonal,
        slack ? 2 * test.graph.edges : 0,
        cycle ? x.length - 2 * test.graph.edges : x.length,
        -1e3);
    assertEquals(KktSolver.Outcome.WRONG_INERTIA, solver.factor(matrix));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theCondensedSolveGivesIpoptsOwnFirstIterates(Case test) {
    for (int iterations = 1; iterations <= 5; iterations++) {
      Options options = Options.stock().with("max_iter", iterations);

      Result full = Ipopt.solve(test.formulation.problem(false), test.randomVariables(), options);
      Result condensed =
          Ipopt.solve(test.formulation.problem(true), test.randomVariables(), options);

      assertTrue(condensed.timings().kktSolver().toNanos() > 0);
      assertArrayEquals(full.x(), condensed.x(), 1e-6);
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void positionsAreRecoveredUpToATranslation(Case test) {
    double[] positions = RandomPositions.draw(test.graph, new SplittableRandom(3));
    int dimension = test.graph.dimension;

    double[] back = test.formulation.positionsOf(test.formulation.variablesAt(positions));

    for (int i = 0; i < test.graph.edges * dimension; i++) {
      int u = test.graph.tail[i / dimension] * dimension + i % dimension;
      int v = test.graph.head[i / dimension] * dimension + i % dimension;
      assertEquals(positions[u] - positions[v], back[u] - back[v], 1e-12);
    }
  }
}
