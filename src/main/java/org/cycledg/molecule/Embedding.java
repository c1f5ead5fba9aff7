package org.cycledg.molecule;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.cycledg.fit.WorkBudget;
import org.cycledg.graph.DistanceGraph;
import org.cycledg.graph.SpanningForest;
import org.cycledg.linalg.Vectors;
import org.cycledg.molecule.terms.Bounds;
import org.cycledg.search.start.PivotMds;

/**
 * A first shape of a protein, or of its mirror image: classical scaling of the shortest paths
 * through bonds and restraints.
 */
final class Embedding {
  /** A measured distance is mostly about this share of its upper bound. */
  private static final double TYPICAL = 0.8;

  /**
   * In angstroms: how far apart chains are put that no restraint joins. No upper bound counts as
   * longer.
   */
  private static final double APART = 40;

  /** In angstroms. It makes the starts differ, and parts the atoms of a group. */
  private static final double JITTER = 1;

  /**
   * In angstroms: a globular protein's radius of gyration is a little under this times the cube
   * root of its atoms.
   */
  private static final double GYRATION = 1.2;

  /** Whether no chain had to be put apart. */
  final boolean joined;

  private final DistanceGraph paths;

  Embedding(
      Topology topology, Bounds covalent, Bounds acrossDihedrals, DistanceRestraints restraints) {
    Bounds.Builder contacts = new Bounds.Builder();
    for (int i = 0; i < restraints.all.size(); i++) {
      int[] pairs = restraints.pairs(i, null);
      double length = Math.min(APART, TYPICAL * restraints.all.get(i).upper());
      // Of alternatives in different residues, any one may be far apart.
      if (length < APART
          && !restraints.network.isolated.get(i)
          && ContactNetwork.residuePairs(topology, pairs).size() == 1) {
        for (int at = 0; at < pairs.length; at += 2) {
          contacts.add(length, length, 1, pairs[at], pairs[at + 1]);
        }
      }
    }
    int atoms = topology.sites.size();
    SpanningForest forest =
        new SpanningForest(graph(atoms, 1, List.of(covalent, contacts.build())));
    joined = forest.roots.length == 1;
    for (int i = 1; i < forest.roots.length; i++) {
      contacts.add(APART, APART, 1, forest.roots[i - 1], forest.roots[i]);
    }
    paths = graph(atoms, 1, List.of(covalent, acrossDihedrals, contacts.build()));
  }

  /** The graph of these bounds on pairs, with their weights multiplied. */
  static DistanceGraph graph(int atoms, double strength, List<Bounds> lists) {
    DistanceGraph.Edges edges =
        new DistanceGraph.Edges(lists.stream().mapToInt(Bounds::size).sum());
    int e = 0;
    for (Bounds bounds : lists) {
      for (int i = 0; i < bounds.size(); i++, e++) {
        edges.tail()[e] = bounds.points()[2 * i];
        edges.head()[e] = bounds.points()[2 * i + 1];
        edges.lower()[e] = bounds.lower()[i];
        edges.upper()[e] = bounds.upper()[i];
        edges.weight()[e] = strength * bounds.weight()[i];
      }
    }
    return new DistanceGraph(3, edges, new boolean[atoms], new double[3 * atoms]);
  }

  double[] draw(SplittableRandom random, WorkBudget budget) {
    double[] x = PivotMds.embed(paths, 3, random, budget);
    // The edges' own scale would swell the shape, since bonded atoms nearly coincide in it.
    double[] centre = Vectors.centroid(x, 3);
    double squares =
        IntStream.range(0, x.length).mapToDouble(i -> Math.pow(x[i] - centre[i % 3], 2)).sum();
    double scale = GYRATION * Math.cbrt(paths.vertices) / Math.sqrt(squares / paths.vertices);
    Arrays.setAll(x, i -> scale * (x[i] - centre[i % 3]) + random.nextDouble(-JITTER, JITTER));
    return x;
  }
}
