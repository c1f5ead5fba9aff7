package org.cycledg.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import org.cycledg.fit.FlatteningTerm;
import org.cycledg.fit.Lbfgs;
import org.cycledg.fit.LossFunction;
import org.cycledg.fit.Minimizer;
import org.cycledg.fit.Objective;
import org.cycledg.fit.StoppingRule;
import org.cycledg.fit.Stress;
import org.cycledg.fit.WorkBudget;
import org.cycledg.generate.Ranging;
import org.cycledg.generate.SensorField;
import org.cycledg.graph.DistanceGraph;
import org.cycledg.graph.Normalized;
import org.cycledg.graph.OrderSearch;
import org.cycledg.linalg.RigidMotion;
import org.cycledg.model.Instance;
import org.cycledg.model.Realization;
import org.cycledg.search.exact.BranchAndPrune;
import org.cycledg.search.exact.BranchAndPrune.Margins;
import org.cycledg.search.start.BuildUp;
import org.cycledg.search.start.Lifting;
import org.cycledg.search.start.NonNeighbourBounds;
import org.cycledg.search.start.PivotMds;
import org.cycledg.search.start.Stitching;
import org.cycledg.testing.Instances;
import org.junit.jupiter.api.Test;

/** Each stage alone, against the true positions. */
class StagesTest {
  private final SplittableRandom random = new SplittableRandom(1);
  private final WorkBudget budget = Truth.budget();
  private DistanceGraph graph;
  private double[] truth;

  private void use(Instance instance, Realization points) {
    Normalized normalized = new Normalized(instance);
    graph = normalized.graph;
    truth = normalized.positionsOf(points);
  }

  private void network(SensorField field, double noise) {
    Realization points = field.scatter(300, 2, 1);
    use(new Ranging(SensorField.rangeFor(24, 2), 1, noise, 0).measure(points, 1), points);
  }

  private Stress stress() {
    return new Stress(graph, LossFunction.SQUARES, budget);
  }

  private double rmsd(double[] x) {
    return RigidMotion.rmsd(x, truth, graph.dimension);
  }

  private double[] disturbedTruth(double size) {
    double[] x = truth.clone();
    for (int i = 0; i < x.length; i++) {
      x[i] += random.nextDouble(-size, size);
    }
    return x;
  }

  @Test
  void everyLossFunctionsGradientAgreesWithFiniteDifferences() {
    for (int dimension = 1; dimension <= 3; dimension++) {
      graph = Instances.graph(Instances.awkward(dimension, 1, false));
      for (LossFunction loss :
          List.of(
              LossFunction.SQUARES,
              LossFunction.absolute(0.1),
              LossFunction.cauchy(0.3),
              LossFunction.power(2, 3))) {
        FlatteningTerm flattening = new FlatteningTerm(graph, dimension + 1);
        flattening.strength = 0.3;
        Stress stress = new Stress(flattening, loss, budget);
        double[] x = random.doubles((long) graph.vertices * (dimension + 1)).toArray();
        double[] gradient = new double[x.length];
        stress.evaluate(x, gradient);
        for (int i = 0; i < x.length; i++) {
          double[] moved = x.clone();
          moved[i] += 1e-6;
          double above = stress.evaluate(moved, new double[x.length]);
          moved[i] -= 2e-6;
          assertEquals(
              (above - stress.evaluate(moved, new double[x.length])) / 2e-6, gradient[i], 1e-6);
        }
      }
    }
  }

  @Test
  void bothDescentsReturnToTheTruth() {
    network(SensorField.BOX, 0);
    double[] first = disturbedTruth(0.05);
    double[] second = first.clone();

    new Lbfgs(stress()).minimize(first, new StoppingRule(0, 1e-9), 5000);
    new Minimizer(new Objective(stress().unknowns, stress().terms, budget))
        .minimize(second, new StoppingRule(0, 1e-9));

    assertEquals(0, rmsd(first), 1e-8);
    assertEquals(0, rmsd(second), 1e-8);
  }

  @Test
  void branchAndPruneSolvesChainsAndExhaustsImpossibleOnes() {
    for (int dimension = 1; dimension <= 4; dimension++) {
      Realization points = Instances.points(60, dimension, dimension);
      use(Instances.chain(points, 7), points);
      double[] x =
          new BranchAndPrune(
                  graph, OrderSearch.find(graph, random), Margins.narrow(1e-9), random, budget)
              .next(100_000_000);
      assertEquals(0, stress().largestError(x), 1e-9);
    }
    graph = Instances.graph(Instances.randomWeights(8, 1, 1));
    BranchAndPrune tree =
        new BranchAndPrune(
            graph, OrderSearch.find(graph, random), Margins.narrow(1e-9), random, budget);
    assertNull(tree.next(1_000_000));
    assertTrue(tree.isExhausted());
  }

  @Test
  void embeddingFindsAConvexShape() {
    network(SensorField.BOX, 0);

    assertEquals(0, rmsd(PivotMds.embed(graph, 2, random, budget)), 0.5);
    assertEquals(0, rmsd(Lifting.embed(graph, LossFunction.SQUARES, random, budget)), 0.1);
  }

  @Test
  void stitchingAndBuildUpFindANoisyShapeThatIsNotConvex() {
    network(SensorField.NOTCHED, 0.02);
    DistanceGraph bounded = NonNeighbourBounds.of(graph, random, budget);

    assertEquals(0, rmsd(Stitching.run(graph, bounded, LossFunction.SQUARES, random, budget)), 0.4);
    assertEquals(
        0,
        rmsd(
            BuildUp.run(
                bounded, OrderSearch.find(graph, random), LossFunction.SQUARES, random, budget)),
        0.4);
  }

  @Test
  void nonNeighbourBoundsHoldInARangeGraphAndAreNotGuessedElsewhere() {
    network(SensorField.BOX, 0);
    DistanceGraph bounded = NonNeighbourBounds.of(graph, random, budget);
    DistanceGraph sparse = Instances.graph(Instances.randomWeights(200, 0.05, 1));

    assertTrue(bounded.edges > graph.edges);
    assertEquals(0, new Stress(bounded, LossFunction.SQUARES, budget).largestError(truth), 1e-9);
    assertEquals(sparse, NonNeighbourBounds.of(sparse, random, budget));
  }

  @Test
  void repairTurnsAFlippedVertexBack() {
    Realization points =
        Realization.of(
            Instances.labels(8), 2, 0, 0, 1, 0.1, 2, 0, 0, -1, 1, -1.3, 2, -1, 1, -2, 1, 1);
    Instance.Builder builder = Instance.builder(2);
    for (int u = 0; u < 8; u++) {
      for (int v = 0; v < (u < 7 ? u : 3); v++) {
        builder.distance("v" + v, "v" + u, points.distance(u, v));
      }
    }
    use(builder.build(), points);
    double[] x = truth.clone();
    x[15] = -x[15];
    new Minimizer(stress()).minimize(x, new StoppingRule(0, 1e-9));
    assertTrue(stress().largestError(x) > 0.01);

    assertTrue(new FlipRepair(stress(), 1e-6, random).sweep(x, 1));

    assertEquals(0, rmsd(x), 1e-5);
  }
}
