package org.cycledg.report;

import static org.cycledg.report.Markup.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.cycledg.graph.DistanceGraph;
import org.cycledg.graph.Normalized;
import org.cycledg.graph.Rigidity;
import org.cycledg.graph.RigidityTester;
import org.cycledg.graph.SpanningForest;
import org.cycledg.graph.Triangles;
import org.cycledg.io.SolutionFields;
import org.cycledg.linalg.RigidMotion;
import org.cycledg.model.Instance;
import org.cycledg.model.Norm;

/** What an instance's distances can and cannot determine, before any solve. */
public final class Inspection {
  private static final int NAMED = 8;

  private final Instance instance;
  private final int components;
  private final List<String> underdetermined = new ArrayList<>();
  private final Triangles triangles;
  private final double unit;
  private final Rigidity rigidity;
  private final boolean mirrorFits;
  private final boolean hasIntervals;

  private Inspection(Instance instance, double slack, double work) {
    this.instance = instance;
    Normalized normalized = new Normalized(instance);
    DistanceGraph graph = normalized.graph;
    unit = normalized.unit;
    components = new SpanningForest(graph).roots.length;
    hasIntervals = graph.exactEdges() < graph.edges;
    int needed = Math.min(graph.dimension + 1, graph.vertices - 1);
    for (int v = 0; v < graph.vertices; v++) {
      if (!graph.anchored[v] && graph.degree(v) < needed) {
        underdetermined.add(instance.labels().get(v));
      }
    }
    triangles = Triangles.of(graph, slack / unit, (long) (work / 4));
    rigidity = instance.norm() == Norm.L2 ? RigidityTester.of(graph, work) : Rigidity.UNKNOWN;
    mirrorFits = liesInHyperplane(instance.anchors().coordinates(), graph.dimension, unit);
  }

  /** Within some seconds. A triangle must be off by more than three tolerances to count. */
  public static Inspection thorough(Instance instance, double tolerance) {
    return new Inspection(instance, 3 * tolerance, 4e9);
  }

  /** Within a small part of a second on all but huge graphs. */
  public static Inspection quick(Instance instance, double tolerance) {
    return new Inspection(instance, 3 * tolerance, 2e8);
  }

  private static boolean liesInHyperplane(double[] points, int dimension, double unit) {
    double[] upright = RigidMotion.toPrincipalAxes(points, dimension).apply(points);
    for (int i = dimension - 1; i < upright.length; i += dimension) {
      if (Math.abs(upright[i]) > 1e-6 * unit) {
        return false;
      }
    }
    return true;
  }

  public Map<String, Object> fields() {
    Map<String, Object> fields = SolutionFields.sizes(instance);
    fields.put("components", components);
    fields.put("underdetermined", underdetermined);
    fields.put("violatedTriangles", triangles.violated());
    fields.put("worstTriangle", worstTriangle());
    fields.put("allTrianglesChecked", triangles.complete());
    fields.put("rigidity", SolutionFields.nameOf(rigidity));
    fields.put("mirrorFits", mirrorFits);
    return fields;
  }

  private List<String> worstTriangle() {
    return Arrays.stream(triangles.worst()).mapToObj(instance.labels()::get).toList();
  }

  /** The findings that matter, a sentence or two each. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (components > 1) {
      notes.add(
          "The graph has "
              + components
              + " components, and no distance says where they lie relative to each other.");
    }
    if (!underdetermined.isEmpty()) {
      String names =
          String.join(", ", underdetermined.subList(0, Math.min(NAMED, underdetermined.size())));
      notes.add(
          format(
              "Vertices with too few distances to have a single place (%d): %s%s.",
              underdetermined.size(), names, underdetermined.size() > NAMED ? ", ..." : ""));
    }
    if (triangles.violated() > 0) {
      List<String> worst = worstTriangle();
      notes.add(
          format(
              "%s%d triangle(s) break the triangle inequality, which proves that no exact realization exists. Worst: %s to %s is %.3g longer than the way through %s.",
              triangles.complete() ? "" : "At least ",
              triangles.violated(),
              worst.get(0),
              worst.get(1),
              triangles.excess() * unit,
              worst.get(2)));
    }
    if (instance.norm() == Norm.L2) {
      notes.add(
          rigidityInWords()
              + (hasIntervals && rigidity != Rigidity.FLEXIBLE
                  ? " Intervals count as distances here, and leave some play."
                  : ""));
    }
    if (mirrorFits) {
      notes.add(
          format(
              "The mirror image fits equally well; %d anchors in general position would decide it (--anchors).",
              instance.dimension() + 1));
    }
    return notes;
  }

  private String rigidityInWords() {
    return switch (rigidity) {
      case FLEXIBLE ->
          "Flexible: the points can move while every distance stays, so the answer is one of infinitely many.";
      case RIGID -> "Rigid, but not globally: other shapes have the same distances (see --all).";
      case AT_LEAST_RIGID ->
          "Rigid; too large to test whether other shapes have the same distances.";
      case GLOBALLY_RIGID ->
          "Globally rigid: for points in general position, the distances determine the shape.";
      case UNKNOWN ->
          "Too large to test whether the distances determine the shape (inspect tries harder than solve).";
    };
  }
}
