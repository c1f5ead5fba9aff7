package org.cycledg.fit;

import org.jspecify.annotations.Nullable;

/**
 * Where a descent ended.
 *
 * @param score an error in mean distances, by the {@link Criterion}; lower is better
 * @param loss the last one that the descent used
 */
public record Minimum(double[] x, double score, double largestError, LossFunction loss) {
  public Minimum orBetter(@Nullable Minimum other) {
    return other != null && other.score <= score ? other : this;
  }
}
