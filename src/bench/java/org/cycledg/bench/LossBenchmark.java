package org.cycledg.bench;

import org.cycledg.model.Instance;
import org.cycledg.solve.DistanceGeometry;
import org.cycledg.solve.Loss;
import org.cycledg.solve.Method;
import org.cycledg.solve.Solution;
import org.cycledg.solve.SolveOptions;
import org.cycledg.testing.Instances;

/** The losses of the method auto beside the two formulations, on graphs with random weights. */
final class LossBenchmark {
  private static final SolveOptions[] SOLVERS = {
    SolveOptions.defaults().withMethod(Method.CYCLE),
    SolveOptions.defaults().withLoss(Loss.ABSOLUTE),
    SolveOptions.defaults().withMethod(Method.EDGE),
    SolveOptions.defaults().withLoss(Loss.MAX)
  };

  private LossBenchmark() {}

  static void run() {
    for (int seed = 0; seed < 12; seed++) {
      DistanceGeometry.solve(Instances.randomWeights(60, 0.3, seed), SOLVERS[seed % 4]);
    }
    Benchmarks.header(
        "Errors, with seconds in brackets",
        "Vertices",
        "Edges",
        "MDE, cycle",
        "MDE, absolute",
        "LDE, edge",
        "LDE, max");
    for (double[] size :
        new double[][] {
          {50, 0.2}, {50, 0.5}, {100, 0.06}, {100, 0.2}, {256, 0.03}, {200, 0.2}, {200, 0.5}
        }) {
      Instance instance = Instances.randomWeights((int) size[0], size[1], 1);
      StringBuilder line = new StringBuilder(instance.vertexCount() + " | " + instance.edgeCount());
      for (int i = 0; i < SOLVERS.length; i++) {
        Solution solution = DistanceGeometry.solve(instance, SOLVERS[i]);
        double error = i < 2 ? solution.errors().mde() : solution.errors().lde();
        line.append(String.format(" | %.4f (%.2f)", error, solution.seconds()));
      }
      Benchmarks.row("%s", line);
    }
  }
}
