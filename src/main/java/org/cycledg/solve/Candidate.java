package org.cycledg.solve;

import org.cycledg.model.Errors;
import org.cycledg.model.Instance;
import org.cycledg.model.Realization;
import org.jspecify.annotations.Nullable;

/** A realization from one start, scored by its sum of errors, each in standard deviations. */
record Candidate(int start, Realization realization, Errors errors, double score) {
  static Candidate of(int start, Instance instance, Realization realization) {
    double[] errors = Errors.byEdge(instance, realization);
    double score = 0;
    for (int e = 0; e < errors.length; e++) {
      score += Math.sqrt(instance.weight(e)) * Math.abs(errors[e]);
    }
    return new Candidate(start, realization, Errors.of(instance, realization), score);
  }

  /** The earlier start wins a tie, so that the order in which threads finish does not matter. */
  Candidate orBetter(@Nullable Candidate other) {
    if (other == null) {
      return this;
    }
    boolean loses = other.score < score || (other.score == score && other.start < start);
    return loses ? other : this;
  }
}
