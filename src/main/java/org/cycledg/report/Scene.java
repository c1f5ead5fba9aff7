package org.cycledg.report;

import java.util.Arrays;
import java.util.List;
import org.cycledg.linalg.RigidMotion;
import org.cycledg.linalg.Vectors;
import org.cycledg.model.Errors;
import org.cycledg.model.Instance;
import org.cycledg.model.Realization;

/**
 * A realization as it is drawn: three coordinates a point within the unit ball, and a shade an
 * edge.
 */
final class Scene {
  /** From a small error to the largest. They differ in lightness too, for the colour-blind. */
  static final List<String> SHADES = List.of("#9db8cc", "#e3c05a", "#ee8f35", "#d2402a", "#7a0c2e");

  final Instance instance;
  final double[] points;
  final double[] errors;

  /** The error of the darkest shade's upper end; never below the tolerance times the shades. */
  final double largest;

  /** The user's length of the ball's radius. */
  final double radius;

  Scene(Instance instance, Realization realization, double tolerance) {
    this.instance = instance;
    int dimension = instance.dimension();
    double[] x = realization.select(instance.labels()).coordinates();
    // Anchors give the axes a meaning; otherwise the widest view is the best.
    x =
        instance.anchors().size() > 0 && dimension <= 3
            ? x
            : RigidMotion.toPrincipalAxes(x, dimension).apply(x);
    points = Vectors.resize(x, dimension, 3);
    double[] centre = Vectors.centroid(points, 3);
    double farthest = Double.MIN_NORMAL;
    for (int i = 0; i < points.length; i++) {
      points[i] -= centre[i % 3];
      if (i % 3 == 2) {
        farthest =
            Math.max(farthest, Math.hypot(points[i], Math.hypot(points[i - 1], points[i - 2])));
      }
    }
    radius = farthest;
    Arrays.setAll(points, i -> points[i] / radius);
    errors = Errors.byEdge(instance, realization);
    largest =
        Math.max(SHADES.size() * tolerance, Arrays.stream(errors).map(Math::abs).max().orElse(0));
  }

  int shade(int edge) {
    return (int) Math.min(SHADES.size() - 1, Math.abs(errors[edge]) / largest * SHADES.size());
  }

  /** Such as "up to 0.2". */
  String meaning(int shade) {
    return Markup.format("up to %.2g", largest * (shade + 1) / SHADES.size());
  }
}
