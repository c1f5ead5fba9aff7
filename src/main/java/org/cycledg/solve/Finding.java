package org.cycledg.solve;

import java.util.List;
import org.cycledg.model.Realization;

/** What a method hands back to the front door. */
record Finding(Realization realization, long iterations, List<StartReport> starts) {}
