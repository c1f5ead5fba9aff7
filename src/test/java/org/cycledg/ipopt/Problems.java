package org.cycledg.ipopt;

/** Problems that several tests and benchmarks use. */
public final class Problems {
  /** Hock and Schittkowski (1981), problem 71. */
  public static final double HS71_OPTIMUM = 17.0140173;

  private Problems() {}

  public static double[] hs71Start() {
    return new double[] {1, 5, 5, 1};
  }

  public static Problem.Builder hs71() {
    return hs71WithoutHessian().hessian(Sparsity.lowerTriangle(4), Problems::hs71Hessian);
  }

  static Problem.Builder hs71WithoutHessian() {
    return Problem.builder(4)
        .bounds(new double[] {1, 1, 1, 1}, new double[] {5, 5, 5, 5})
        .objective(Problems::hs71Objective, Problems::hs71Gradient)
        .constraints(
            new double[] {25, 40},
            new double[] {Double.POSITIVE_INFINITY, 40},
            Problems::hs71Constraints)
        .jacobian(Sparsity.dense(2, 4), Problems::hs71Jacobian);
  }

  static double hs71Objective(double[] x) {
    return x[0] * x[3] * (x[0] + x[1] + x[2]) + x[2];
  }

  static void hs71Gradient(double[] x, double[] g) {
    g[0] = x[3] * (2 * x[0] + x[1] + x[2]);
    g[1] = x[0] * x[3];
    g[2] = x[0] * x[3] + 1;
    g[3] = x[0] * (x[0] + x[1] + x[2]);
  }

  static void hs71Constraints(double[] x, double[] g) {
    g[0] = x[0] * x[1] * x[2] * x[3];
    g[1] = x[0] * x[0] + x[1] * x[1] + x[2] * x[2] + x[3] * x[3];
  }

  static void hs71Jacobian(double[] x, double[] j) {
    for (int i = 0; i < 4; i++) {
      j[i] = x[(i + 1) % 4] * x[(i + 2) % 4] * x[(i + 3) % 4];
      j[4 + i] = 2 * x[i];
    }
  }

  static void hs71Hessian(double[] x, double f, double[] lambda, double[] h) {
    h[0] = f * 2 * x[3] + 2 * lambda[1];
    h[1] = f * x[3] + lambda[0] * x[2] * x[3];
    h[2] = 2 * lambda[1];
    h[3] = f * x[3] + lambda[0] * x[1] * x[3];
    h[4] = lambda[0] * x[0] * x[3];
    h[5] = 2 * lambda[1];
    h[6] = f * (2 * x[0] + x[1] + x[2]) + lambda[0] * x[1] * x[2];
    h[7] = f * x[0] + lambda[0] * x[0] * x[2];
    h[8] = f * x[0] + lambda[0] * x[0] * x[1];
    h[9] = 2 * lambda[1];
  }
}
