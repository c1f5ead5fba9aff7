package org.cycledg.molecule;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.cycledg.molecule.terms.Bounds;
import org.cycledg.molecule.terms.SummedDistanceTerm;
import org.jspecify.annotations.Nullable;

/**
 * A protein's distance restraints as pairs of atoms. Names with x and y stand for two groups in an
 * unknown order; an assignment says, for each such centre, whether they are swapped. Threads may
 * share it.
 */
final class DistanceRestraints {
  final List<Restraint.Distance> all;
  private final Resolver resolver;

  /** The centres' numbers, and the restraints that name each. */
  private final Map<String, Integer> centres = new HashMap<>();

  private final List<Set<Integer>> users = new ArrayList<>();

  /** With both groups of each x or y. */
  private final int[][] loose;

  final ContactNetwork network;

  private final boolean[] floating;
  private final double[] weights;

  DistanceRestraints(Protein protein, Resolver resolver) {
    this.resolver = resolver;
    all =
        protein.restraints().stream()
            .filter(Restraint.Distance.class::isInstance)
            .map(Restraint.Distance.class::cast)
            .toList();
    weights = Weights.relative(all);
    loose = new int[all.size()][];
    floating = new boolean[all.size()];
    for (int i = 0; i < loose.length; i++) {
      loose[i] =
          resolver.pairs(
              all.get(i),
              match -> Stream.concat(match.sites().stream(), match.partners().stream()).toList());
      for (Selection selection : Protein.selections(all.get(i))) {
        AtomPatterns.Match match = resolver.atoms(selection);
        if (!match.partners().isEmpty()) {
          if (centres.putIfAbsent(key(match), users.size()) == null) {
            users.add(new TreeSet<>());
          }
          users.get(centre(match)).add(i);
          floating[i] = true;
        }
      }
    }
    network = new ContactNetwork(resolver.topology, all, loose);
  }

  private static String key(AtomPatterns.Match match) {
    return match.sites().get(0).residue + match.centre();
  }

  private int centre(AtomPatterns.Match match) {
    return Objects.requireNonNull(centres.get(key(match)));
  }

  /** Under an assignment; without one, all that any assignment would pair. */
  int[] pairs(int i, @Nullable BitSet swapped) {
    int[] pairs =
        swapped == null || !floating[i]
            ? loose[i]
            : resolver.pairs(
                all.get(i),
                match ->
                    !match.partners().isEmpty() && swapped.get(centre(match))
                        ? match.partners()
                        : match.sites());
    // HB2 to HBx can only mean HB3.
    return pairs.length == 0 ? loose[i] : pairs;
  }

  /** With each upper bound moved to this share of itself, but not below the lower one. */
  Bounds bounds(@Nullable BitSet swapped, double share, boolean withIsolated) {
    Bounds.Builder bounds = new Bounds.Builder();
    for (int i = 0; i < all.size(); i++) {
      Restraint.Distance given = all.get(i);
      bounds.add(
          swapped == null && floating[i] ? 0 : given.lower(),
          Math.max(given.lower(), share * given.upper()),
          withIsolated || !network.isolated.get(i) ? weights[i] : 0,
          pairs(i, swapped));
    }
    return bounds.build();
  }

  double distance(int i, BitSet swapped, double[] x) {
    return SummedDistanceTerm.distance(x, pairs(i, swapped));
  }

  double violation(int i, BitSet swapped, double[] x) {
    double distance = distance(i, swapped, x);
    return Math.max(0, Math.max(distance - all.get(i).upper(), all.get(i).lower() - distance));
  }

  /** Swaps each centre in turn, if that suits these points better. */
  void assign(BitSet swapped, double[] x) {
    for (int centre = 0; centre < users.size(); centre++) {
      double before = cost(centre, swapped, x);
      swapped.flip(centre);
      if (before == 0 || cost(centre, swapped, x) >= before) {
        swapped.flip(centre);
      }
    }
  }

  private double cost(int centre, BitSet swapped, double[] x) {
    return users.get(centre).stream()
        .mapToDouble(i -> weights[i] * Math.pow(violation(i, swapped, x), 2))
        .sum();
  }
}
