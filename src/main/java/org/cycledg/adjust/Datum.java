package org.cycledg.adjust;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.cycledg.collect.IntList;
import org.cycledg.fit.SideTerm;
import org.cycledg.graph.DistanceGraph;
import org.cycledg.graph.Normalized;
import org.cycledg.linalg.Hyperplane;
import org.cycledg.linalg.RigidMotion;
import org.cycledg.linalg.Vectors;
import org.cycledg.model.Instance;
import org.cycledg.model.MeasurementKind;
import org.cycledg.model.Realization;
import org.cycledg.model.Side;
import org.cycledg.text.Prose;
import org.jspecify.annotations.Nullable;

/** Fixes what the measurements leave open: where a network lies, how it is turned, and its hand. */
public final class Datum {
  /** In mean distances: points that span less than this lie on a line, or in one place. */
  private static final double DEGENERATE = 1e-6;

  /** A plane whose normal rises less than this, about 6 degrees, is a wall and has no above. */
  private static final double LEAST_RISE = 0.1;

  /** A direction held by points this many network sizes away gives way by a hundred-millionth. */
  private static final double LEVER = 1e4;

  /** Alternating Procrustes steps have local minima, and need only bring a descent close. */
  private static final int TURNS = 16;

  private static final int STEPS_PER_TURN = 50;

  private Datum() {}

  /** Null unless the instance names a side of its anchors. */
  static @Nullable SideTerm sideTerm(Normalized normalized) {
    Instance instance = normalized.instance;
    if (instance.side().isEmpty() || !instance.frame().isEmpty()) {
      return null;
    }
    DistanceGraph graph = normalized.graph;
    int dimension = graph.dimension;
    int[] anchors = anchorsOf(graph);
    Hyperplane plane =
        Hyperplane.nearest(Vectors.gather(graph.anchors, anchors, dimension), dimension);
    if (anchors.length < dimension || plane.width() < DEGENERATE) {
      throw new IllegalArgumentException(
          "a side needs a frame, or "
              + Prose.count(dimension, "anchor")
              + " that span a "
              + (dimension == 2 ? "line" : "plane"));
    } else if (plane.normal()[dimension - 1] < LEAST_RISE) {
      throw new IllegalArgumentException(
          "the anchors lie along a vertical "
              + (dimension == 2 ? "line" : "plane")
              + ", which has no side above or below; give a start instead");
    }
    int[] others =
        IntStream.range(0, graph.vertices)
            .filter(v -> Double.isNaN(normalized.known((v + 1) * dimension - 1)))
            .toArray();
    return new SideTerm(plane, instance.side().get() == Side.ABOVE ? 1 : -1, others);
  }

  private static int[] anchorsOf(DistanceGraph graph) {
    IntList anchors = new IntList();
    for (int v = 0; v < graph.vertices; v++) {
      if (graph.anchored[v]) {
        anchors.add(v);
      }
    }
    return anchors.toArray();
  }

  /** The points in the instance's {@linkplain Instance#withFrame frame}. */
  public static Realization inFrame(Instance instance, Realization points) {
    int dimension = points.dimension();
    List<String> frame = instance.frame();
    double[] origin = points.position(frame.get(0));
    double[] x = points.coordinates();
    Arrays.setAll(x, i -> x[i] - origin[i % dimension]);
    double size = Math.sqrt(Vectors.dot(x, x) / points.size());
    List<double[]> axes = new ArrayList<>();
    for (String label : frame.subList(1, frame.size())) {
      if (!Vectors.extendBasis(
          axes,
          Vectors.gather(x, new int[] {points.indexOf(label)}, dimension),
          DEGENERATE * size)) {
        throw new IllegalArgumentException(
            "the frame's "
                + label
                + " lies in the point, line or plane of those before it; choose another");
      }
    }
    for (int k = 0; axes.size() < dimension; k++) {
      Vectors.extendBasis(axes, Vectors.unit(dimension, k), 1.0 / (2 * dimension));
    }
    double[] turned = new double[x.length];
    double heights = 0;
    for (int i = 0; i < x.length; i++) {
      for (int k = 0; k < dimension; k++) {
        turned[i] += axes.get(i % dimension)[k] * x[i - i % dimension + k];
      }
      heights += i % dimension == dimension - 1 ? turned[i] : 0;
    }
    boolean mirror =
        frame.size() == dimension
            && (heights < 0) == (instance.side().orElse(Side.ABOVE) == Side.ABOVE);
    for (int i = dimension - 1; mirror && i < x.length; i += dimension) {
      turned[i] = -turned[i];
    }
    for (int i : framed(instance)) {
      turned[i] = 0;
    }
    return Realization.of(points.labels(), dimension, turned);
  }

  /** The coordinates that the instance's frame holds at zero. */
  public static int[] framed(Instance instance) {
    IntList places = new IntList();
    for (int j = 0; j < instance.frame().size(); j++) {
      int vertex = instance.labels().indexOf(instance.frame().get(j));
      for (int k = j; k < instance.dimension(); k++) {
        places.add(vertex * instance.dimension() + k);
      }
    }
    return places.toArray();
  }

  /** Moves positions as near to a start as the anchors allow, by a rigid motion or a reflection. */
  public static double[] nearestTo(Normalized normalized, double[] x, double[] start) {
    int dimension = normalized.graph.dimension;
    double[] anchors = Vectors.gather(x, anchorsOf(normalized.graph), dimension);
    double[] from = Vectors.centroid(anchors.length > 0 ? anchors : x, dimension);
    double[] to = anchors.length > 0 ? from : Vectors.centroid(start, dimension);
    List<double[]> held = new ArrayList<>();
    boolean turns = normalized.instance.measurements().allKinds(MeasurementKind::isDistance);
    for (int i = 0; i < x.length; i++) {
      boolean known = !Double.isNaN(normalized.known(i));
      if (!turns || (known && !normalized.graph.anchored[i / dimension])) {
        Vectors.extendBasis(held, Vectors.unit(dimension, i % dimension), DEGENERATE);
      }
      to[i % dimension] = known ? from[i % dimension] : to[i % dimension];
    }
    for (int at = 0; at < anchors.length; at += dimension) {
      double[] arm = Arrays.copyOfRange(anchors, at, at + dimension);
      Vectors.add(arm, -1, from, arm);
      Vectors.extendBasis(held, arm, DEGENERATE);
    }
    if (anchors.length > 0 && held.size() == dimension) {
      return x;
    }
    double lever = 0;
    for (int i = 0; i < x.length; i++) {
      lever += Math.pow(x[i] - from[i % dimension], 2);
    }
    lever = LEVER * Math.sqrt(lever);
    return RigidMotion.aligning(
            balanced(x, from, held, lever), balanced(start, to, held, lever), dimension)
        .apply(x);
  }

  /** The points, one far out along each held direction, and the images of all through a centre. */
  private static double[] balanced(
      double[] points, double[] centre, List<double[]> held, double lever) {
    int dimension = centre.length;
    int half = points.length + held.size() * dimension;
    double[] all = Arrays.copyOf(points, 2 * half);
    for (int i = 0; i < half; i++) {
      if (i >= points.length) {
        all[i] =
            centre[i % dimension]
                + lever * held.get((i - points.length) / dimension)[i % dimension];
      }
      all[half + i] = 2 * centre[i % dimension] - all[i];
    }
    return all;
  }

  /** Moves a shape rigidly to where it agrees best with the known coordinates, partial ones too. */
  public static double[] ontoKnown(Normalized normalized, double[] shape, SplittableRandom random) {
    int dimension = normalized.graph.dimension;
    int[] known =
        IntStream.range(0, shape.length)
            .filter(i -> !Double.isNaN(normalized.known(i)))
            .map(i -> i / dimension)
            .distinct()
            .toArray();
    double[] points = Vectors.gather(shape, known, dimension);
    double[] best = shape;
    double least = Double.POSITIVE_INFINITY;
    for (int turn = 0; turn < TURNS && known.length > 0; turn++) {
      double[] moved =
          turn == 0
              ? points.clone()
              : RigidMotion.aligning(points, random.doubles(points.length).toArray(), dimension)
                  .apply(points);
      double misfit = 0;
      for (int step = 0; step < STEPS_PER_TURN; step++) {
        moved = step == 0 ? moved : RigidMotion.aligning(points, moved, dimension).apply(points);
        misfit = 0;
        for (int i = 0; i < moved.length; i++) {
          double value = normalized.known(known[i / dimension] * dimension + i % dimension);
          if (!Double.isNaN(value)) {
            misfit += (moved[i] - value) * (moved[i] - value);
            moved[i] = value;
          }
        }
      }
      if (misfit < least) {
        least = misfit;
        best = RigidMotion.aligning(points, moved, dimension).apply(shape);
      }
    }
    return best;
  }
}
