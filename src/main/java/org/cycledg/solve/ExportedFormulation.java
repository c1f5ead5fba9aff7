package org.cycledg.solve;

import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.cycledg.formulation.Formulation;
import org.cycledg.formulation.NlProgram;
import org.cycledg.graph.Normalized;
import org.cycledg.model.Instance;
import org.cycledg.model.Norm;
import org.cycledg.model.Realization;
import org.cycledg.search.start.RandomPositions;
import org.cycledg.text.Prose;

/**
 * A formulation as a solve hands it to Ipopt, for any solver that reads AMPL's .nl files. Its
 * lengths are divided by the mean distance, which {@link #realizationOf} undoes.
 */
public final class ExportedFormulation {
  private final Normalized normalized;
  private final SolveOptions.Values values;
  private final Formulation formulation;
  private final NlProgram program;

  /**
   * The formulation of the options' method, basis and bounds.
   *
   * @throws IllegalArgumentException if the method is auto, or cannot state the instance
   */
  public ExportedFormulation(Instance instance, SolveOptions options) {
    values = options.withKkt(Kkt.FULL).values;
    if (values.method == Method.AUTO || instance.norm() != Norm.L2) {
      throw new IllegalArgumentException(
          "only the methods cycle, edge and edge-slack can be exported, in the Euclidean norm");
    }
    Requirements.check(instance, values);
    normalized = new Normalized(instance);
    if (instance.edgeCount() == 0 || instance.anchors().size() == instance.vertexCount()) {
      throw new IllegalArgumentException("the instance has no distance to an unknown point");
    }
    formulation = IpoptSetup.of(normalized.graph, Norm.L2, values).stages().get(0).formulation();
    program =
        formulation.export(instance.labels().stream().map(ExportedFormulation::subscript).toList());
  }

  /** A label as AMPL writes a subscript, on one line. */
  private static String subscript(String label) {
    return label.matches("\\d+")
        ? label
        : "'" + label.replace("'", "''").replaceAll("\\R|\\p{Cntrl}", " ") + "'";
  }

  /** Writes the .nl file, with the seed's first random start. */
  public void write(Writer out) throws IOException {
    double[] start =
        RandomPositions.draw(normalized.graph, new SplittableRandom(values.seed).split());
    String comment =
        Prose.nameOf(values.method) + " formulation; lengths are divided by " + normalized.unit;
    program.write(comment, formulation.variablesAt(start), out);
  }

  /** The variables' names, which are the lines of the .col file. */
  public List<String> columnNames() {
    return program.columnNames();
  }

  /** The constraints' names and then the objective's, which are the lines of the .row file. */
  public List<String> rowNames() {
    return program.rowNames();
  }

  /**
   * The points, in the instance's unit, that a solver's values of the variables stand for. For the
   * cycle formulation they are found by the paper's Eq. (9).
   */
  public Realization realizationOf(double[] solution) {
    if (solution.length != columnNames().size()
        || !Arrays.stream(solution).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException(
          "the formulation needs " + columnNames().size() + " finite values");
    }
    return normalized.realizationOf(formulation.positionsOf(program.variablesOf(solution)));
  }
}
