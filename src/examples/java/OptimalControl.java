import java.time.Duration;
import java.util.Arrays;
import org.cycledg.ipopt.Ipopt;
import org.cycledg.ipopt.Options;
import org.cycledg.ipopt.Problem;
import org.cycledg.ipopt.Result;
import org.cycledg.ipopt.Sparsity;

/**
 * Bryson and Denham's problem: turn a moving cart round in one second with the least effort,
 * without passing a wall at 0.1. The continuous optimum is 4 / (9 * 0.1). Step t has the position
 * p, the speed v and the push u at 3t, 3t + 1 and 3t + 2.
 */
public final class OptimalControl {
  private static final int STEPS = 10_000;
  private static final int VARIABLES = 3 * STEPS + 2;
  private static final double H = 1.0 / STEPS;

  private OptimalControl() {}

  public static void main(String[] args) {
    double[] lower = new double[VARIABLES];
    double[] upper = new double[VARIABLES];
    Arrays.fill(lower, Double.NEGATIVE_INFINITY);
    Arrays.setAll(upper, i -> i % 3 == 0 ? 0.1 : Double.POSITIVE_INFINITY);
    // It leaves 0 at speed 1, and returns to 0 at speed -1.
    int[] fixed = {0, 1, 3 * STEPS, 3 * STEPS + 1};
    double[] values = {0, 1, 0, -1};
    for (int i = 0; i < fixed.length; i++) {
      lower[fixed[i]] = values[i];
      upper[fixed[i]] = values[i];
    }
    int[] pushes = new int[STEPS];
    Arrays.setAll(pushes, t -> 3 * t + 2);
    double[] zero = new double[2 * STEPS];

    Problem problem =
        Problem.builder(VARIABLES)
            .bounds(lower, upper)
            .objective(
                x -> Arrays.stream(pushes).mapToDouble(i -> H * x[i] * x[i] / 2).sum(),
                (x, gradient) -> Arrays.setAll(gradient, i -> i % 3 == 2 ? H * x[i] : 0))
            .constraints(zero, zero, OptimalControl::dynamics)
            .jacobian(sparsity(), OptimalControl::jacobian)
            .hessian(Sparsity.of(pushes, pushes), (x, factor, y, h) -> Arrays.fill(h, factor * H))
            .build();
    Options options = Options.defaults().with("tol", 1e-10).withTimeLimit(Duration.ofMinutes(1));
    Result result = Ipopt.solve(problem, new double[VARIABLES], options);
    System.out.println(result.status() + ", effort " + result.objective());
  }

  private static void dynamics(double[] x, double[] g) {
    for (int t = 0; t < STEPS; t++) {
      g[2 * t] = x[3 * t + 3] - x[3 * t] - H * x[3 * t + 1] - H * H / 2 * x[3 * t + 2];
      g[2 * t + 1] = x[3 * t + 4] - x[3 * t + 1] - H * x[3 * t + 2];
    }
  }

  /** Seven entries a step: four in the row of its position, three in the row of its speed. */
  private static Sparsity sparsity() {
    int[] offsets = {3, 0, 1, 2, 4, 1, 2};
    int[] rows = new int[7 * STEPS];
    int[] columns = new int[7 * STEPS];
    Arrays.setAll(rows, i -> 2 * (i / 7) + (i % 7 < 4 ? 0 : 1));
    Arrays.setAll(columns, i -> 3 * (i / 7) + offsets[i % 7]);
    return Sparsity.of(rows, columns);
  }

  private static void jacobian(double[] x, double[] values) {
    double[] step = {1, -1, -H, -H * H / 2, 1, -1, -H};
    Arrays.setAll(values, i -> step[i % 7]);
  }
}
