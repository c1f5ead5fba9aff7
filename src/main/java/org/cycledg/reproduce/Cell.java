package org.cycledg.reproduce;

import java.util.List;
import java.util.Locale;
import org.cycledg.solve.Method;

/** One method on one row: the unit of work, and of storage. */
record Cell(PaperRow row, Method method) {
  /** In the order of the tables' columns: C, E and A. */
  static final List<Method> METHODS = List.of(Method.CYCLE, Method.EDGE, Method.AUTO);

  String id() {
    return row.name() + "." + method.name().toLowerCase(Locale.ROOT);
  }

  /** In no unit; for the order of work and for the estimate of the time left. */
  double expectedCost() {
    double size = row.m() * (300.0 + row.n());
    return size * (method == Method.CYCLE ? 1 : method == Method.EDGE ? 0.1 : 0.002);
  }
}
