package org.cycledg.experiment;

import java.util.List;
import java.util.stream.IntStream;
import org.cycledg.solve.Method;
import org.cycledg.text.Prose;

/**
 * One start of one method on one instance: the unit of work, of storage and of sharding.
 *
 * @param start counts from 1; or {@link #WHOLE}
 */
public record Trial(Subject subject, Method method, int start) {
  /** Stands for the method's result as a whole: the best of its starts, or a solve by auto. */
  public static final int WHOLE = 0;

  /** The first starts of a method. */
  public static List<Trial> starts(Subject subject, Method method, int count) {
    return IntStream.rangeClosed(1, count).mapToObj(k -> new Trial(subject, method, k)).toList();
  }

  /** Names its files. */
  public String id() {
    return subject.fileName() + "." + Prose.nameOf(method) + (start == WHOLE ? "" : "." + start);
  }

  /** In no unit; for the order of work and for the estimate of the time left. */
  double expectedCost() {
    double size = subject.edges() * (300.0 + subject.vertices());
    return size * (method == Method.AUTO ? 0.006 : method == Method.EDGE ? 0.1 : 1);
  }
}
