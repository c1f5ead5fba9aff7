package org.cycledg.reproduce;

import org.cycledg.experiment.Checksums;
import org.cycledg.experiment.Subject;
import org.cycledg.solve.Method;

/**
 * A row of Table 1 or 2 as published, and how to get its instance.
 *
 * @param origin in Table 1, the archive that holds the file; in Table 2, the generator's seed
 * @param checksum in Table 1, the file's SHA-256; in Table 2, {@link Checksums#of} the instance
 */
record PaperRow(
    int table,
    String name,
    int m,
    int n,
    Figures cycle,
    Figures edge,
    String origin,
    String checksum) {
  /** The column S is set against the published E. */
  Figures published(Method method) {
    return method == Method.CYCLE ? cycle : method == Method.AUTO ? Figures.NONE : edge;
  }

  Subject subject() {
    return new Subject(name, checksum, m, n);
  }

  String fileName() {
    return name + (table == 1 ? "_gph.dat" : ".dat");
  }
}
