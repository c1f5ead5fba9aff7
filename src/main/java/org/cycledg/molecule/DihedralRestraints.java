package org.cycledg.molecule;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.cycledg.fit.Row;
import org.cycledg.linalg.Vectors;
import org.cycledg.molecule.terms.Bounds;
import org.cycledg.molecule.terms.DihedralTerm;

/**
 * A protein's dihedral restraints: as angles, and as distances and volumes for a shape that has no
 * angles yet.
 */
final class DihedralRestraints {
  /** So many angles of an arc are tried, to find the range of its distance and its volume. */
  private static final int SAMPLES = 24;

  /** In weights of a bond. */
  private static final double DISTANCE_WEIGHT = 0.25;

  final List<Restraint.Dihedral> all;
  final Bounds distances;
  final Bounds volumes;
  private final Bounds arcs;
  private final int[] first;

  DihedralRestraints(Protein protein, Resolver resolver) {
    all =
        protein.restraints().stream()
            .filter(Restraint.Dihedral.class::isInstance)
            .map(Restraint.Dihedral.class::cast)
            .toList();
    first = new int[all.size() + 1];
    double[] weights = Weights.relative(all);
    Bounds.Builder angles = new Bounds.Builder();
    Bounds.Builder ends = new Bounds.Builder();
    Bounds.Builder hands = new Bounds.Builder();
    double[] standard = resolver.topology.coordinates();
    for (int i = 0; i < all.size(); i++) {
      List<Restraint.Arc> alternatives = all.get(i).alternatives();
      first[i + 1] = first[i];
      for (Restraint.Arc arc : alternatives) {
        List<int[]> readings = resolver.readings(arc);
        first[i + 1] += readings.size();
        for (int[] four : readings) {
          angles.add(
              Math.toRadians(arc.lower()),
              Math.toRadians(arc.lower() + arc.width()),
              weights[i],
              four);
        }
        if (alternatives.size() * readings.size() == 1
            && isBondedPath(resolver.topology, readings.get(0))) {
          addRanges(arc, readings.get(0), standard, ends, hands);
        }
      }
    }
    arcs = angles.build();
    distances = ends.build();
    volumes = hands.build();
  }

  private static boolean isBondedPath(Topology topology, int[] four) {
    return IntStream.range(0, 3)
        .allMatch(
            i -> topology.sites.get(four[i]).bonded.contains(topology.sites.get(four[i + 1])));
  }

  /**
   * With bonds and angles fixed, the volume is V sin(angle), and the squared distance of the ends
   * falls with its cosine.
   */
  private static void addRanges(
      Restraint.Arc arc, int[] four, double[] standard, Bounds.Builder ends, Bounds.Builder hands) {
    double[][] bonds = new double[3][3];
    for (int i = 0; i < 3; i++) {
      for (int k = 0; k < 3; k++) {
        bonds[i][k] = standard[3 * four[i + 1] + k] - standard[3 * four[i] + k];
      }
    }
    double axis = Math.sqrt(Vectors.dot(bonds[1], bonds[1]));
    double[] along =
        Arrays.stream(bonds).mapToDouble(bond -> Vectors.dot(bond, bonds[1]) / axis).toArray();
    double a = Math.sqrt(Vectors.dot(bonds[0], bonds[0]) - along[0] * along[0]);
    double b = Math.sqrt(Vectors.dot(bonds[2], bonds[2]) - along[2] * along[2]);
    DoubleSummaryStatistics distance = new DoubleSummaryStatistics();
    DoubleSummaryStatistics volume = new DoubleSummaryStatistics();
    for (int i = 0; i <= SAMPLES; i++) {
      double angle = Math.toRadians(arc.lower() + arc.width() * i / SAMPLES);
      distance.accept(
          Math.sqrt(
              Math.pow(along[0] + axis + along[2], 2)
                  + a * a
                  + b * b
                  - 2 * a * b * Math.cos(angle)));
      volume.accept(axis * a * b * Math.sin(angle));
    }
    ends.add(distance.getMin(), distance.getMax(), DISTANCE_WEIGHT, four[0], four[3]);
    hands.add(volume.getMin(), volume.getMax(), 1, four);
  }

  DihedralTerm term(double strength) {
    return new DihedralTerm(arcs, first, strength);
  }

  /** Each one's, in degrees. */
  double[] violations(double[] x) {
    DihedralTerm term = term(1);
    return IntStream.range(0, all.size())
        .mapToDouble(i -> Math.toDegrees(Math.abs(term.linearize(i, x, new Row(3)))))
        .toArray();
  }
}
