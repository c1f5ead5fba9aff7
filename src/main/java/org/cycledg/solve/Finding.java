package org.cycledg.solve;

import java.util.List;
import org.cycledg.model.Realization;

/** What a method hands back to the front door; {@link Solution} documents the parts. */
record Finding(
    Realization realization,
    long iterations,
    List<StartReport> starts,
    List<Integer> distrustedEdges,
    List<Realization> allRealizations,
    boolean listIsComplete,
    List<String> notes) {
  /** Of a method on Ipopt. */
  Finding(Realization realization, long iterations, List<StartReport> starts, List<String> notes) {
    this(realization, iterations, starts, List.of(), List.of(), false, notes);
  }
}
