import org.cycledg.ipopt.Ipopt;
import org.cycledg.ipopt.Problem;
import org.cycledg.ipopt.Result;
import org.cycledg.ipopt.Sparsity;

/** Hock and Schittkowski's problem 71, with exact first derivatives and L-BFGS for the second. */
public final class Hs071 {
  private Hs071() {}

  public static void main(String[] args) {
    Problem problem =
        Problem.builder(4)
            .bounds(new double[] {1, 1, 1, 1}, new double[] {5, 5, 5, 5})
            .objective(
                x -> x[0] * x[3] * (x[0] + x[1] + x[2]) + x[2],
                (x, gradient) -> {
                  gradient[0] = x[3] * (2 * x[0] + x[1] + x[2]);
                  gradient[1] = x[0] * x[3];
                  gradient[2] = x[0] * x[3] + 1;
                  gradient[3] = x[0] * (x[0] + x[1] + x[2]);
                })
            .constraints(
                new double[] {25, 40},
                new double[] {Double.POSITIVE_INFINITY, 40},
                (x, g) -> {
                  g[0] = x[0] * x[1] * x[2] * x[3];
                  g[1] = x[0] * x[0] + x[1] * x[1] + x[2] * x[2] + x[3] * x[3];
                })
            .jacobian(
                Sparsity.dense(2, 4),
                (x, values) -> {
                  for (int i = 0; i < 4; i++) {
                    values[i] = x[(i + 1) % 4] * x[(i + 2) % 4] * x[(i + 3) % 4];
                    values[4 + i] = 2 * x[i];
                  }
                })
            .build();
    Result result = Ipopt.solve(problem, new double[] {1, 5, 5, 1});
    System.out.println(result.objective());
  }
}
