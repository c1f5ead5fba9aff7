package org.cycledg.adjust;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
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

  /** In mean distances: placements, or their misfits, that differ by less are alike. */
  private static final double ALIKE = 0.1;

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
    return new SideTerm(
        plane,
        (instance.side().get() == Side.ABOVE) == instance.knownPositions().hasDepths() ? -1 : 1,
        others);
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
    return nearestTo(normalized, x, start, IntStream.range(0, normalized.graph.vertices).toArray());
  }

  /** The same, where only these vertices' distances from the start count. */
  public static double[] nearestTo(
      Normalized normalized, double[] x, double[] start, int[] counted) {
    int dimension = normalized.graph.dimension;
    double[] points = Vectors.gather(x, counted, dimension);
    double[] targets = Vectors.gather(start, counted, dimension);
    double[] anchors = Vectors.gather(x, anchorsOf(normalized.graph), dimension);
    double[] from = Vectors.centroid(anchors.length > 0 ? anchors : points, dimension);
    double[] to = anchors.length > 0 ? from : Vectors.centroid(targets, dimension);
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
            balanced(points, from, held, lever), balanced(targets, to, held, lever), dimension)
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

  /** Moves a whole shape rigidly to where it agrees best with the known coordinates. */
  static double[] ontoKnown(Normalized normalized, double[] shape, SplittableRandom random) {
    return placements(
            normalized, shape, IntStream.range(0, normalized.graph.vertices).toArray(), random)
        .get(0);
  }

  /**
   * The different placements of these vertices that agree about as well as the best, best first.
   */
  static List<double[]> placements(
      Normalized normalized, double[] x, int[] vertices, SplittableRandom random) {
    int dimension = normalized.graph.dimension;
    double[] shape = Vectors.gather(x, vertices, dimension);
    int[] known = knownAmong(normalized, vertices);
    List<double[]> all = new ArrayList<>();
    for (int turn = 0; turn < TURNS; turn++) {
      all.add(placement(normalized, shape, vertices, known, turn == 0 ? null : random));
    }
    Comparator<double[]> byMisfit =
        Comparator.comparingDouble(points -> misfit(normalized, points, vertices, known));
    double[] best = Collections.min(all, byMisfit);
    // Few known coordinates on an axis, or nearly flat anchors, allow a mirror image of the best.
    for (int axis = 0; axis <= dimension; axis++) {
      Hyperplane mirror = Hyperplane.nearest(Vectors.gather(best, known, dimension), dimension);
      mirror =
          axis == dimension
              ? mirror
              : new Hyperplane(new double[dimension], Vectors.unit(dimension, axis), 0, 0);
      double[] image = best.clone();
      for (int v = 0; v < vertices.length; v++) {
        mirror.reflect(image, v);
      }
      all.add(axis == dimension ? image : placement(normalized, image, vertices, known, null));
    }
    all.sort(byMisfit);
    double allowed = 2 * misfit(normalized, all.get(0), vertices, known) + ALIKE;
    List<double[]> kept = new ArrayList<>();
    for (double[] next : all) {
      if (misfit(normalized, next, vertices, known) <= allowed
          && kept.stream()
              .allMatch(
                  other ->
                      Vectors.squaredDistance(next, other) > ALIKE * ALIKE * vertices.length)) {
        kept.add(next);
      }
    }
    return kept;
  }

  /** One placement of these vertices, from a random turn. */
  static double[] placement(
      Normalized normalized, double[] x, int[] vertices, SplittableRandom random) {
    return placement(
        normalized,
        Vectors.gather(x, vertices, normalized.graph.dimension),
        vertices,
        knownAmong(normalized, vertices),
        random);
  }

  /**
   * Moves a shape rigidly onto its known coordinates, partial ones too, by alternating Procrustes
   * steps. It begins with a random turn, or without a generator where the shape is.
   */
  private static double[] placement(
      Normalized normalized,
      double[] shape,
      int[] vertices,
      int[] known,
      @Nullable SplittableRandom random) {
    int dimension = normalized.graph.dimension;
    double[] points = Vectors.gather(shape, known, dimension);
    double[] moved = random == null ? points.clone() : random.doubles(points.length).toArray();
    double squares = Double.POSITIVE_INFINITY;
    for (int step = 0; step < STEPS_PER_TURN; step++) {
      moved = RigidMotion.aligning(points, moved, dimension).apply(points);
      double before = squares;
      squares = snap(normalized, moved, vertices, known);
      if (squares >= (1 - DEGENERATE) * before) {
        break;
      }
    }
    return RigidMotion.aligning(points, moved, dimension).apply(shape);
  }

  /** The places in this list of the vertices that have a known coordinate. */
  private static int[] knownAmong(Normalized normalized, int[] vertices) {
    int dimension = normalized.graph.dimension;
    return IntStream.range(0, vertices.length * dimension)
        .filter(
            i ->
                !Double.isNaN(
                    normalized.known(vertices[i / dimension] * dimension + i % dimension)))
        .map(i -> i / dimension)
        .distinct()
        .toArray();
  }

  /**
   * Sets the known vertices' points to their known coordinates. Returns the sum of squared moves.
   */
  private static double snap(Normalized normalized, double[] points, int[] vertices, int[] known) {
    int dimension = normalized.graph.dimension;
    double squares = 0;
    for (int i = 0; i < points.length; i++) {
      double value = normalized.known(vertices[known[i / dimension]] * dimension + i % dimension);
      if (!Double.isNaN(value)) {
        squares += (points[i] - value) * (points[i] - value);
        points[i] = value;
      }
    }
    return squares;
  }

  /** The root mean square of a shape's differences from the known coordinates. */
  private static double misfit(Normalized normalized, double[] shape, int[] vertices, int[] known) {
    double[] points = Vectors.gather(shape, known, normalized.graph.dimension);
    return Math.sqrt(snap(normalized, points, vertices, known) / Math.max(1, known.length));
  }
}
