package org.cycledg.molecule.terms;

import java.util.Arrays;
import org.cycledg.fit.LossFunction;
import org.cycledg.linalg.NearPairs;
import org.cycledg.linalg.Vectors;

/**
 * Keeps spheres from overlapping. Its one residual is the root of the sum of the squared overlaps.
 * The near pairs are listed again whenever the points have moved enough to hide a few (Verlet,
 * 1967).
 */
public final class RepulsionTerm extends SpatialTerm {
  /** How near two points may come. */
  @FunctionalInterface
  public interface Contacts {
    /** Zero for a pair that does not repel. */
    double between(int u, int v);
  }

  /** In widest contacts. A wider margin lists more pairs, less often. */
  private static final double MARGIN = 0.45;

  /**
   * A pair is missed only if its points close in by the margin together, which is rare until this
   * share have moved by half of it.
   */
  private static final double MOVED = 0.3;

  private final int[] members;
  private final Contacts contacts;
  private final double widest;
  private final double strength;
  private double[] listedAt = {};
  private int[] pairs = new int[2];
  private double[] limits = new double[1];
  private int count;

  /** Only the members repel, and no contact is above {@code widest}. */
  public RepulsionTerm(int[] members, Contacts contacts, double widest, double strength) {
    this.members = members;
    this.contacts = contacts;
    this.widest = widest;
    this.strength = strength;
  }

  @Override
  public int size() {
    return 1;
  }

  @Override
  public double weight(int residual) {
    return strength;
  }

  @Override
  protected double addResidual(
      int residual, double[] x, double weight, LossFunction loss, double[] gradient) {
    if (listedAt.length == 0 || hasMoved(x)) {
      list(x);
    }
    double sum = 0;
    for (int i = 0; i < count; i++) {
      double square = square(x, pairs[2 * i], pairs[2 * i + 1]);
      if (square < limits[i] * limits[i]) {
        double distance = Math.sqrt(square);
        double overlap = limits[i] - distance;
        sum += overlap * overlap;
        pull(x, pairs[2 * i], pairs[2 * i + 1], -weight * overlap / distance, gradient);
      }
    }
    return Math.sqrt(sum);
  }

  private boolean hasMoved(double[] x) {
    double allowed = MARGIN * widest / 2;
    int moved = 0;
    for (int v : members) {
      double dx = x[3 * v] - listedAt[3 * v];
      double dy = x[3 * v + 1] - listedAt[3 * v + 1];
      double dz = x[3 * v + 2] - listedAt[3 * v + 2];
      moved += dx * dx + dy * dy + dz * dz > allowed * allowed ? 1 : 0;
    }
    return moved > MOVED * members.length;
  }

  private void list(double[] x) {
    listedAt = x.clone();
    count = 0;
    double margin = MARGIN * widest;
    new NearPairs(Vectors.gather(x, members, 3), 3, widest + margin)
        .forEach(
            (i, j, square) -> {
              double limit = contacts.between(members[i], members[j]);
              if (limit > 0 && square < (limit + margin) * (limit + margin)) {
                add(members[i], members[j], limit);
              }
            });
  }

  private void add(int u, int v, double limit) {
    if (count == limits.length) {
      limits = Arrays.copyOf(limits, 2 * count);
      pairs = Arrays.copyOf(pairs, 4 * count);
    }
    pairs[2 * count] = 3 * u;
    pairs[2 * count + 1] = 3 * v;
    limits[count++] = limit;
  }
}
