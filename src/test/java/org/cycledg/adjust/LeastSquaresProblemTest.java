package org.cycledg.adjust;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.cycledg.fit.Deadline;
import org.cycledg.fit.LossFunction;
import org.cycledg.fit.Objective;
import org.cycledg.fit.Row;
import org.cycledg.fit.WorkBudget;
import org.cycledg.graph.Normalized;
import org.cycledg.io.InstanceFiles;
import org.cycledg.io.ReadOptions;
import org.cycledg.model.Anchors;
import org.cycledg.model.Calibration;
import org.cycledg.model.Instance;
import org.cycledg.model.InstrumentError;
import org.cycledg.model.MeasurementKind;
import org.cycledg.model.Realization;
import org.cycledg.model.Side;
import org.cycledg.solve.DistanceGeometry;
import org.cycledg.solve.Solution;
import org.cycledg.testing.Instances;
import org.cycledg.testing.Surveys;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The objective of a whole instance. */
class LeastSquaresProblemTest {
  /** A kind of measurement that the product has never seen: how much higher the second point is. */
  enum Rise implements MeasurementKind {
    RISE;

    @Override
    public double predict(double[] ends, double[] gradient) {
      Arrays.fill(gradient, 0);
      gradient[ends.length / 2 - 1] = -1;
      gradient[ends.length - 1] = 1;
      return ends[ends.length - 1] - ends[ends.length / 2 - 1];
    }
  }

  static void assertGradient(Instance instance) {
    LeastSquaresProblem problem =
        new LeastSquaresProblem(
            new Normalized(instance),
            new WorkBudget(new Deadline(Double.POSITIVE_INFINITY), 1, (activity, count) -> {}));
    double[] x =
        problem.unknownsAt(
            new Random(1)
                .doubles((long) instance.vertexCount() * instance.dimension(), -1, 1)
                .toArray(),
            new Calibration(1.1, 0.2, Map.of()));
    boolean[] fixed = problem.objective().unknowns.isFixed();
    for (LossFunction loss : List.of(LossFunction.SQUARES, LossFunction.cauchy(0.5))) {
      problem.objective().loss = loss;
      double[] gradient = new double[x.length];
      problem.objective().evaluate(x, gradient);
      for (int i = 0; i < x.length; i++) {
        double[] above = x.clone();
        double[] below = x.clone();
        above[i] += 1e-5;
        below[i] -= 1e-5;
        assertEquals(
            fixed[i]
                ? 0
                : (problem.objective().cost(above) - problem.objective().cost(below)) / 2e-5,
            gradient[i],
            1e-5 * (1 + Math.abs(gradient[i])));
      }
    }
  }

  @Test
  void everyTermsGradientAgreesWithFiniteDifferences() {
    Realization truth = Surveys.points("A 0 0 3; B 9 0 3; C 9 6 4; D 0 6 3; s 5 1 0; t 3 4 1");
    Instance.Builder builder =
        Surveys.measure(truth, 0.1, new Random(1), (pair, length) -> length)
            .interval("s", "t", 20, 30)
            .measurement(Rise.RISE, "s", "t", 1, 1, 0.2);
    Anchors anchors =
        Anchors.builder(3)
            .fixed("A", 0, 0, 3)
            .fixed("B", 9, 0, 3)
            .fixed("C", 9, 6, 4)
            .measured("D", new double[] {0, 6, 3}, 0.1, 0.2, 0)
            .fixed("s", Double.NaN, Double.NaN, 0)
            .build();
    Instance instance = builder.build().withSd(0.1).withAnchors(anchors);
    assertGradient(
        instance
            .withSide(Side.ABOVE)
            .withInstrumentErrors(InstrumentError.SCALE, InstrumentError.OFFSET));
    assertGradient(instance.withInstrumentErrors(InstrumentError.ANCHOR_OFFSETS));
    assertGradient(
        Instance.builder(1).offset("a", "b", -2).offset("b", "c", 5).offset("a", "c", 3.1).build());
    Instance.Builder plane = Instance.builder(2).distance("A", "t", 4e5).distance("B", "t", 5e5);
    assertGradient(
        plane
            .build()
            .withAnchors(Anchors.wgs84(2).fixed("A", 60, 179).fixed("B", 63, -175).build()));
    assertGradient(
        plane
            .build()
            .withDimension(3)
            .withAnchors(
                Anchors.wgs84(3).fixed("A", 60, 179, 0).fixed("B", 63, -175, 900).build()));
  }

  @Test
  void aNewKindIsReadFittedAndAssessedWithNoOtherChange(@TempDir Path folder) throws IOException {
    Realization truth = Surveys.points("A 0 0; B 10 0; t 4 -3");
    Instance instance =
        Surveys.measure(truth, 0, new Random(1), (pair, length) -> length)
            .measurement(Rise.RISE, "A", "t", -3, -3, Double.NaN)
            .build()
            .withAnchors(Surveys.anchors(truth));
    Solution solution = DistanceGeometry.solve(instance);
    assertArrayEquals(truth.position("t"), solution.realization().position("t"), 1e-6);
    assertEquals(
        List.of(1, List.of()), List.of(solution.redundancy(), solution.assessment().ambiguous()));
    Path file = Files.writeString(folder.resolve("levels.csv"), "from,to,rise\na,b,-1.5\n");
    assertEquals(
        Rise.RISE,
        InstanceFiles.read(file, new ReadOptions().kind(Rise.RISE)).measurements().kind(0));
  }

  @Test
  void anInstrumentErrorActsOnlyOnKindsThatHaveIt() {
    Realization truth = Surveys.points("A 0 0; B 20 0; C 20 15; D 0 15; t 7 4");
    Instance instance =
        Surveys.measure(truth, 0, new Random(1), (pair, length) -> length + 0.5)
            .measurement(Rise.RISE, "A", "t", 4, 4, Double.NaN)
            .build()
            .withAnchors(Surveys.anchors(truth))
            .withInstrumentErrors(InstrumentError.OFFSET);
    Solution solution = DistanceGeometry.solve(instance);
    assertEquals(0.5, solution.calibration().offset(), 1e-6);
    assertEquals(0, solution.errors().lde(), 1e-6);
  }

  @Test
  void aFullTableHasTheSameCostAndGradientOnBothSidesOfItsKernelsThreshold() {
    for (int vertices : new int[] {199, 200}) {
      Instance table = Instances.sampled(Instances.points(vertices, 3, 1), 1, 1);
      Objective objective =
          new LeastSquaresProblem(
                  new Normalized(table), new WorkBudget(new Deadline(Double.POSITIVE_INFINITY)))
              .objective();
      double[] x = new Random(1).doubles(3L * vertices).toArray();
      double[] expected = new double[x.length];
      double cost = 0;
      Row row = new Row(3);
      for (int i = 0; i < objective.residuals; i++) {
        double error = objective.linearize(i, x, row);
        cost += error * error / 2;
        row.addTo(expected, error);
      }
      double[] gradient = new double[x.length];
      assertEquals(cost, objective.evaluate(x, gradient), 1e-8);
      assertArrayEquals(expected, gradient, 1e-9);
    }
  }
}
