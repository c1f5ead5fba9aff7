package org.cycledg.molecule.terms;

import org.cycledg.fit.LossFunction;
import org.cycledg.linalg.Vectors;

/**
 * Chirality and planarity: bounds on the signed volume (b - a) . ((c - a) x (d - a)) of four
 * points, which tells a shape from its mirror image as no distance can.
 */
public final class VolumeTerm extends SpatialTerm {
  private final Bounds bounds;
  private final double strength;

  /** The strength multiplies every weight. */
  public VolumeTerm(Bounds bounds, double strength) {
    this.bounds = bounds;
    this.strength = strength;
  }

  @Override
  public int size() {
    return bounds.size();
  }

  @Override
  public double weight(int residual) {
    return strength * bounds.weight()[residual];
  }

  public static double volume(double[] x, int... points) {
    double[] part = Vectors.gather(x, points, 3);
    Bounds zero = new Bounds.Builder().add(0, 0, 1, 0, 1, 2, 3).build();
    return new VolumeTerm(zero, 1)
        .addResidual(0, part, 0, LossFunction.SQUARES, new double[part.length]);
  }

  @Override
  protected double addResidual(
      int i, double[] x, double weight, LossFunction loss, double[] gradient) {
    int a = 3 * bounds.points()[4 * i];
    int b = 3 * bounds.points()[4 * i + 1];
    int c = 3 * bounds.points()[4 * i + 2];
    int d = 3 * bounds.points()[4 * i + 3];
    double ux = x[b] - x[a];
    double uy = x[b + 1] - x[a + 1];
    double uz = x[b + 2] - x[a + 2];
    double vx = x[c] - x[a];
    double vy = x[c + 1] - x[a + 1];
    double vz = x[c + 2] - x[a + 2];
    double wx = x[d] - x[a];
    double wy = x[d + 1] - x[a + 1];
    double wz = x[d + 2] - x[a + 2];
    double nx = vy * wz - vz * wy;
    double ny = vz * wx - vx * wz;
    double nz = vx * wy - vy * wx;
    double error = excess(ux * nx + uy * ny + uz * nz, bounds.lower()[i], bounds.upper()[i]);
    double slope = slope(error, weight, loss);
    add(gradient, a, b, slope * nx, slope * ny, slope * nz);
    add(
        gradient,
        a,
        c,
        slope * (wy * uz - wz * uy),
        slope * (wz * ux - wx * uz),
        slope * (wx * uy - wy * ux));
    add(
        gradient,
        a,
        d,
        slope * (uy * vz - uz * vy),
        slope * (uz * vx - ux * vz),
        slope * (ux * vy - uy * vx));
    return error;
  }

  private static void add(double[] gradient, int from, int to, double dx, double dy, double dz) {
    gradient[to] += dx;
    gradient[to + 1] += dy;
    gradient[to + 2] += dz;
    gradient[from] -= dx;
    gradient[from + 1] -= dy;
    gradient[from + 2] -= dz;
  }
}
