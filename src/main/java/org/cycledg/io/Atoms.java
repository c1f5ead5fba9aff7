package org.cycledg.io;

import java.util.HashMap;
import java.util.Map;

/**
 * Collects a structure's atoms: its first model, and the first alternate location of each residue.
 * An atom's label is CHAIN:RESIDUE:NUMBER:NAME, with a count added if that is not unique.
 */
final class Atoms {
  private final PointSink sink;
  private final Map<String, String> locationOfResidue = new HashMap<>();
  private final Map<String, Integer> uses = new HashMap<>();

  Atoms(PointSink sink) {
    this.sink = sink;
  }

  /** The label, or an empty text for an atom of another alternate location. */
  String label(String chain, String residue, String number, String name, String location) {
    if (!location.isEmpty()
        && !locationOfResidue
            .computeIfAbsent(chain + ":" + number, key -> location)
            .equals(location)) {
      return "";
    }
    String label = String.join(":", chain, residue, number, name);
    int count = uses.merge(label, 1, Integer::sum);
    return count == 1 ? label : label + ":" + count;
  }

  void add(Lines lines, String label, String... coordinates) throws InputException {
    double[] point = new double[coordinates.length];
    for (int k = 0; k < point.length; k++) {
      point[k] = Numbers.parse(coordinates[k], '.');
      if (Double.isNaN(point[k])) {
        throw lines.error(
            "the coordinate " + InputException.quote(coordinates[k]) + " is not a number");
      }
    }
    if (!label.isEmpty()) {
      sink.add(lines.number(), label, point);
    }
  }
}
