import java.util.List;
import org.cycledg.model.Instance;
import org.cycledg.model.Realization;
import org.cycledg.solve.DistanceGeometry;
import org.cycledg.solve.Solution;

/** Locates two tags in a hall from noisy ranges. The forklift is really at (3, 4). */
public final class SensorLocalization {
  private SensorLocalization() {}

  public static void main(String[] args) {
    Realization anchors = Realization.of(List.of("door", "dock", "office"), 2, 0, 0, 12, 0, 0, 9);
    Instance instance =
        Instance.builder(2)
            .distance("forklift", "door", 5.02)
            .distance("forklift", "dock", 9.83)
            .distance("forklift", "office", 5.85)
            .distance("pallet", "forklift", 6.31)
            .distance("pallet", "dock", 6.72)
            .interval("pallet", "office", 9, 10)
            .build()
            .withAnchors(anchors);
    Solution solution = DistanceGeometry.solve(instance);
    double[] forklift = solution.realization().position("forklift");
    System.out.println("the forklift is off by " + Math.hypot(forklift[0] - 3, forklift[1] - 4));
  }
}
