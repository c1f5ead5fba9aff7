package org.cycledg.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.cycledg.model.Calibration;
import org.cycledg.model.Realization;

/**
 * What a method hands back to the front door; {@link Solution} documents the parts.
 *
 * @param keepsRange whether no unmeasured pair lies well within the instance's range
 */
record MethodResult(
    Realization realization,
    Calibration calibration,
    long iterations,
    List<StartReport> starts,
    List<Integer> distrustedEdges,
    List<Realization> allRealizations,
    boolean listIsComplete,
    boolean keepsRange,
    List<String> notes) {
  /** Of a method on Ipopt. */
  MethodResult(
      Realization realization, long iterations, List<StartReport> starts, List<String> notes) {
    this(
        realization,
        Calibration.NONE,
        iterations,
        starts,
        List.of(),
        List.of(),
        false,
        true,
        notes);
  }

  /** With all its points moved, and further notes. */
  MethodResult moved(UnaryOperator<Realization> motion, List<String> more) {
    List<String> all = new ArrayList<>(more);
    all.addAll(notes);
    return new MethodResult(
        motion.apply(realization),
        calibration,
        iterations,
        starts,
        distrustedEdges,
        allRealizations.isEmpty() ? allRealizations : allRealizations.stream().map(motion).toList(),
        listIsComplete,
        keepsRange,
        List.copyOf(all));
  }
}
