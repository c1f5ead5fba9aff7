package org.cycledg.molecule;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cycledg.collect.IntList;
import org.cycledg.linalg.NearPairs;
import org.cycledg.molecule.Topology.Site;
import org.cycledg.molecule.terms.Bounds;
import org.cycledg.molecule.terms.RepulsionTerm;
import org.cycledg.molecule.terms.SummedDistanceTerm;
import org.cycledg.molecule.terms.VolumeTerm;

/**
 * A protein's standard geometry as distances and signed volumes, and how near its other atoms may
 * come.
 */
final class CovalentGeometry implements RepulsionTerm.Contacts {
  /** Weights, where a bond's is 1. A peptide bond twists by some degrees, which a ring does not. */
  private static final double ANGLE = 0.5;

  private static final double ACROSS_FLAT_BOND = 0.25;
  private static final double CHIRAL = 0.1;
  private static final double FLAT = 0.1;
  private static final double PEPTIDE_FLAT = 0.05;

  /**
   * One bond in twenty before a proline is cis, and files often do not say so. So the restraints
   * may overrule trans.
   */
  private static final double BEFORE_PROLINE = 0.05;

  /**
   * A disulfide bond, and the distance from each sulfur to the other's carbon. Its torsion is near
   * 90 degrees either way.
   */
  private static final double S_S = 2.03;

  private static final double S_CB = 3.05;
  private static final double LEAST_CB_CB = 3.6;
  private static final double MOST_CB_CB = 4.1;

  /** A hydrogen bond brings a polar hydrogen this near an oxygen. */
  private static final double HYDROGEN_BOND = 1.8;

  static final double WIDEST_CONTACT = 3.6;

  /**
   * Heavy atoms nearer than this clash. A centre with less than this share of its volume is flat or
   * inverted.
   */
  private static final double CLASH = 2.2;

  private static final double FLATTENED = 0.4;

  final Bounds distances;
  final Bounds volumes;

  /** Four atoms around each bond between tetrahedral atoms that is in no ring. */
  final int[] staggered;

  private final Bounds.Builder pairs = new Bounds.Builder();
  private final Bounds.Builder quadruples = new Bounds.Builder();
  private final Set<List<Integer>> listed = new HashSet<>();
  private final Topology topology;
  private final double[] standard;
  private final double[] radius;

  /** 1 for a polar hydrogen, -1 for an oxygen. */
  private final int[] polarity;

  /**
   * For each atom u, those up to three bonds away among the next 64, as bits; and the few others.
   */
  private final long[] near;

  private final Set<Long> farther = new HashSet<>();
  private final boolean[] hasFarther;

  CovalentGeometry(Topology topology, Map<Integer, Integer> disulfides) {
    this.topology = topology;
    standard = topology.coordinates();
    near = new long[topology.sites.size()];
    hasFarther = new boolean[near.length];
    radius = topology.sites.stream().mapToDouble(CovalentGeometry::radiusOf).toArray();
    polarity =
        topology.sites.stream()
            .mapToInt(site -> isPolar(site) ? 1 : site.element() == 'O' ? -1 : 0)
            .toArray();
    topology.sites.forEach(site -> site.bonded.forEach(other -> hold(site, other, 1)));
    topology.sites.forEach(this::addCentre);
    IntList rotors = new IntList();
    for (Site b : topology.sites) {
      b.bonded.stream().filter(c -> c.index > b.index).forEach(c -> addBond(b, c, rotors));
    }
    disulfides.forEach(this::addDisulfide);
    distances = pairs.build();
    volumes = quadruples.build();
    staggered = rotors.toArray();
  }

  private static boolean isPolar(Site site) {
    return site.element() == 'H' && site.bonded.get(0).element() != 'C';
  }

  /** About nine tenths of van der Waals's, since nothing attracts. */
  private static double radiusOf(Site site) {
    return switch (site.element()) {
      case 'H' -> isPolar(site) ? 0.95 : 1.08;
      case 'C' -> site.flat ? 1.55 : 1.62;
      case 'N' -> 1.4;
      case 'O' -> 1.35;
      default -> WIDEST_CONTACT / 2;
    };
  }

  @Override
  public double between(int u, int v) {
    int low = Math.min(u, v);
    int gap = Math.abs(u - v);
    if (gap < Long.SIZE
        ? (near[low] >>> gap & 1) != 0
        : hasFarther[low] && farther.contains((long) low << 32 | gap)) {
      return 0;
    }
    return polarity[u] * polarity[v] < 0 ? HYDROGEN_BOND : radius[u] + radius[v];
  }

  int countInverted(double[] x) {

    return (int)
        IntStream.range(0, volumes.size())
            .filter(
                i ->
                    volumes.lower()[i] != 0
                        && VolumeTerm.volume(
                                    x, Arrays.copyOfRange(volumes.points(), 4 * i, 4 * i + 4))
                                / volumes.lower()[i]
                            < FLATTENED)
            .count();
  }

  int countClashes(double[] x) {
    int[] count = {0};
    new NearPairs(x, 3, CLASH)
        .forEach(
            (u, v, square) ->
                count[0] +=
                    between(u, v) > 0
                            && topology.sites.get(u).element() != 'H'
                            && topology.sites.get(v).element() != 'H'
                        ? 1
                        : 0);
    return count[0];
  }

  private void exclude(Site a, Site b) {
    int low = Math.min(a.index, b.index);
    int gap = Math.abs(a.index - b.index);
    if (gap < Long.SIZE) {
      near[low] |= 1L << gap;
    } else {
      hasFarther[low] = true;
      farther.add((long) low << 32 | gap);
    }
  }

  private void hold(Site a, Site b, double weight) {
    double length = SummedDistanceTerm.distance(standard, new int[] {a.index, b.index});
    hold(a, b, length, length, weight);
  }

  private void hold(Site a, Site b, double lower, double upper, double weight) {
    exclude(a, b);
    if (a.index != b.index
        && listed.add(List.of(Math.min(a.index, b.index), Math.max(a.index, b.index)))) {
      pairs.add(lower, upper, weight, a.index, b.index);
    }
  }

  private void holdVolume(double weight, boolean flat, Site... four) {
    int[] points = Arrays.stream(four).mapToInt(site -> site.index).toArray();
    double volume = flat ? 0 : VolumeTerm.volume(standard, points);
    quadruples.add(volume, volume, weight, points);
  }

  private void addCentre(Site centre) {
    List<Site> around = centre.bonded;
    for (int i = 0; i < around.size(); i++) {
      for (int j = 0; j < i; j++) {
        hold(around.get(i), around.get(j), ANGLE);
      }
    }
    if (around.size() >= 3) {
      holdVolume(
          centre.flat ? FLAT : CHIRAL,
          centre.flat,
          centre,
          around.get(0),
          around.get(1),
          around.get(2));
    }
  }

  private void addBond(Site b, Site c, IntList rotors) {
    List<Site> before = b.bonded.stream().filter(site -> site.index != c.index).toList();
    List<Site> after = c.bonded.stream().filter(site -> site.index != b.index).toList();
    boolean proline = topology.residues.get(c.residue).kind() == AminoAcid.PRO;
    boolean peptide = b.residue != c.residue;
    boolean open = peptide && proline && !topology.residues.get(c.residue).cis();
    for (Site a : before) {
      for (Site d : after) {
        exclude(a, d);
        if (b.flat && c.flat) {
          hold(a, d, open ? BEFORE_PROLINE : ACROSS_FLAT_BOND);
        }
      }
    }
    if (b.flat && c.flat && !before.isEmpty() && !after.isEmpty()) {
      holdVolume(peptide ? PEPTIDE_FLAT : FLAT, true, before.get(0), b, c, after.get(0));
    } else if (before.size() == 3 && after.size() == 3 && !proline) {
      Stream.of(before.get(0), b, c, after.get(0)).forEach(site -> rotors.add(site.index));
    }
  }

  /** Called for both orders of the pair. */
  private void addDisulfide(int one, int other) {
    Site sulfur = topology.site(one, "SG");
    Site carbon = topology.site(other, "CB");
    hold(sulfur, topology.site(other, "SG"), S_S, S_S, 1);
    hold(sulfur, carbon, S_CB, S_CB, ANGLE);
    hold(topology.site(one, "CB"), carbon, LEAST_CB_CB, MOST_CB_CB, ACROSS_FLAT_BOND);
    carbon.bonded.forEach(site -> exclude(sulfur, site));
  }
}
