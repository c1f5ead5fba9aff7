package org.cycledg.molecule.terms;

import org.cycledg.collect.DoubleList;
import org.cycledg.collect.IntList;

/**
 * Residuals that hold a quantity of some points between two bounds, in flat arrays.
 *
 * @param first residual i has the points {@code points[first[i], first[i + 1])}
 */
public record Bounds(int[] first, int[] points, double[] lower, double[] upper, double[] weight) {
  public int size() {
    return lower.length;
  }

  /** Collects residuals. */
  public static final class Builder {
    private final IntList first = new IntList();
    private final IntList points = new IntList();
    private final DoubleList lower = new DoubleList();
    private final DoubleList upper = new DoubleList();
    private final DoubleList weight = new DoubleList();

    public Builder() {
      first.add(0);
    }

    public Builder add(double least, double most, double factor, int... members) {
      for (int member : members) {
        points.add(member);
      }
      first.add(points.size());
      lower.add(least);
      upper.add(most);
      weight.add(factor);
      return this;
    }

    public Bounds build() {
      return new Bounds(
          first.toArray(), points.toArray(), lower.toArray(), upper.toArray(), weight.toArray());
    }
  }
}
