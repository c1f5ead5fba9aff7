package org.cycledg.molecule.terms;

/**
 * The dihedral angle of four points in space, with IUPAC's sign. Reusable, and allocates nothing.
 */
public final class Torsion {
  /** Keeps three points in a line from dividing by zero. */
  private static final double TINY = 1e-12;

  public double cos;
  public double sin;

  private int[] points = {};
  private int at;

  // The normals of the two planes, and the shares of the outer bonds that lie along the axis.
  private double ax;
  private double ay;
  private double az;
  private double bx;
  private double by;
  private double bz;
  private double axis;
  private double firstShare;
  private double lastShare;

  /** Measures the four points that begin at {@code points[at]}. */
  public Torsion set(double[] x, int[] points, int at) {
    this.points = points;
    this.at = at;
    int p = 3 * points[at];
    int q = 3 * points[at + 1];
    int r = 3 * points[at + 2];
    int s = 3 * points[at + 3];
    double fx = x[p] - x[q];
    double fy = x[p + 1] - x[q + 1];
    double fz = x[p + 2] - x[q + 2];
    double gx = x[q] - x[r];
    double gy = x[q + 1] - x[r + 1];
    double gz = x[q + 2] - x[r + 2];
    double hx = x[s] - x[r];
    double hy = x[s + 1] - x[r + 1];
    double hz = x[s + 2] - x[r + 2];
    ax = fy * gz - fz * gy;
    ay = fz * gx - fx * gz;
    az = fx * gy - fy * gx;
    bx = hy * gz - hz * gy;
    by = hz * gx - hx * gz;
    bz = hx * gy - hy * gx;
    double square = gx * gx + gy * gy + gz * gz + TINY;
    axis = Math.sqrt(square);
    firstShare = (fx * gx + fy * gy + fz * gz) / square;
    lastShare = (hx * gx + hy * gy + hz * gz) / square;
    cos = ax * bx + ay * by + az * bz;
    sin = axis * (ax * hx + ay * hy + az * hz);
    double inverse = 1 / Math.sqrt(cos * cos + sin * sin + TINY);
    cos *= inverse;
    sin *= inverse;
    return this;
  }

  /** In radians. */
  public double angle() {
    return Math.atan2(sin, cos);
  }

  /** Adds a multiple of the angle's gradient (Blondel and Karplus, 1996). */
  void addTo(double[] gradient, double factor) {
    double first = -factor * axis / (ax * ax + ay * ay + az * az + TINY);
    double last = factor * axis / (bx * bx + by * by + bz * bz + TINY);
    add(gradient, 0, first * ax, last * bx);
    add(gradient, 1, first * ay, last * by);
    add(gradient, 2, first * az, last * bz);
  }

  private void add(double[] gradient, int k, double first, double last) {
    double inner = firstShare * first + lastShare * last;
    gradient[3 * points[at] + k] += first;
    gradient[3 * points[at + 1] + k] -= first + inner;
    gradient[3 * points[at + 2] + k] += inner - last;
    gradient[3 * points[at + 3] + k] += last;
  }
}
