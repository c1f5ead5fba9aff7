package org.cycledg.molecule;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cycledg.molecule.terms.RamachandranTerm;
import org.cycledg.molecule.terms.RamachandranTerm.Basin;

/**
 * The well-known regions of the Ramachandran plot, drawn roughly. They decide only where the
 * restraints do not.
 */
final class BackbonePreferences {
  private static final Basin HELIX = Basin.at(-64, 13, -40, 15, 0.85);
  private static final Basin BRIDGE = Basin.at(-92, 20, -5, 22, 0.2);
  private static final Basin STRAND = Basin.at(-120, 25, 140, 24, 0.35);
  private static final Basin POLYPROLINE = Basin.at(-68, 15, 142, 18, 0.4);
  private static final Basin BETWEEN = Basin.at(-105, 28, 80, 35, 0.02);
  private static final Basin LEFT_HANDED = Basin.at(57, 12, 38, 18, 0.06);

  private static final Basin[] USUAL = {HELIX, BRIDGE, STRAND, POLYPROLINE, BETWEEN, LEFT_HANDED};
  private static final Basin[] PROLINE = {
    Basin.at(-62, 13, -28, 20, 0.7),
    Basin.at(-66, 13, 148, 20, 0.9),
    Basin.at(-80, 10, 60, 25, 0.05)
  };
  private static final Basin[] GLYCINE = {
    HELIX,
    BRIDGE,
    Basin.at(82, 20, 5, 28, 0.7),
    Basin.at(-85, 25, 170, 28, 0.25),
    Basin.at(85, 25, -170, 28, 0.25),
    Basin.at(180, 35, 180, 25, 0.15)
  };

  private BackbonePreferences() {}

  static RamachandranTerm term(Topology topology, double strength) {
    int[] inner =
        IntStream.range(0, topology.residues.size())
            .filter(r -> topology.follows(r) && topology.follows(r + 1))
            .toArray();
    return new RamachandranTerm(
        Arrays.stream(inner).flatMap(r -> Arrays.stream(topology.backboneAround(r))).toArray(),
        Arrays.stream(inner)
            .mapToObj(r -> basins(topology.residues.get(r).kind()))
            .toArray(Basin[][]::new),
        strength);
  }

  private static Basin[] basins(AminoAcid kind) {
    return kind == AminoAcid.GLY ? GLYCINE : kind == AminoAcid.PRO ? PROLINE : USUAL;
  }
}
