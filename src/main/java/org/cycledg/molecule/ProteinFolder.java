package org.cycledg.molecule;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import org.cycledg.fit.Lbfgs;
import org.cycledg.fit.LossFunction;
import org.cycledg.fit.Objective;
import org.cycledg.fit.RangeTerm;
import org.cycledg.fit.StoppingRule;
import org.cycledg.fit.Term;
import org.cycledg.fit.Unknowns;
import org.cycledg.fit.WorkBudget;
import org.cycledg.molecule.terms.Annealing;
import org.cycledg.molecule.terms.RepulsionTerm;
import org.cycledg.molecule.terms.StaggerTerm;
import org.cycledg.molecule.terms.SummedDistanceTerm;
import org.cycledg.molecule.terms.VolumeTerm;
import org.jspecify.annotations.Nullable;

/** Folds a protein once for each seed. Threads may share it. */
final class ProteinFolder {
  /** One result. A lower cost is a better fit. */
  record Conformer(double[] x, BitSet swapped, double cost, int invertedCentres, int clashes) {}

  /** A violation beyond this many angstroms pulls no harder: it may be a wrong assignment. */
  private static final LossFunction SOFT = LossFunction.absolute(1);

  /** Where the others can do without it, such a restraint is all but let go. */
  private static final LossFunction DOUBTING = LossFunction.cauchy(1);

  /** The weight of a dihedral restraint's volume, in bonds. */
  private static final double HAND = 0.1;

  /** An eclipsed bond costs half of this, in the units of the Ramachandran plot's logarithm. */
  private static final double STAGGER = 5;

  /** While hydrogens do not repel, the other atoms are this much larger. */
  private static final double UNITED = 1.1;

  private static final StoppingRule STALL = new StoppingRule(0, 1e-3);

  final Topology topology;
  final Resolver resolver;
  final DistanceRestraints distances;
  final DihedralRestraints dihedrals;
  private final CovalentGeometry covalent;
  final Embedding embedding;

  ProteinFolder(Protein protein) {
    topology = new Topology(protein.residues());
    resolver = new Resolver(topology);
    covalent = new CovalentGeometry(topology, protein.disulfides);
    distances = new DistanceRestraints(protein, resolver);
    dihedrals = new DihedralRestraints(protein, resolver);
    embedding = new Embedding(topology, covalent.distances, dihedrals.distances, distances);
  }

  /** If the budget stops it, the result is unfinished. */
  Conformer fold(SplittableRandom random, WorkBudget budget) {
    double[] x = embedding.draw(random, budget);
    double[] mirrored = x.clone();
    for (int i = 0; i < x.length; i += 3) {
      mirrored[i] = -x[i];
    }
    x =
        run(Stage.SHAPING, x, null, random, budget)
                <= run(Stage.SHAPING, mirrored, null, random, budget)
            ? x
            : mirrored;
    BitSet swapped = new BitSet();
    double cost = run(Stage.FOLDING, x, swapped, random, budget);
    return new Conformer(x, swapped, cost, covalent.countInverted(x), covalent.countClashes(x));
  }

  /** Returns the last stage's cost. Names with x and y are assigned once all atoms repel. */
  private double run(
      List<Stage> stages,
      double[] x,
      @Nullable BitSet swapped,
      SplittableRandom random,
      WorkBudget budget) {
    double cost = 0;
    for (Stage stage : stages) {
      BitSet assigned = stage.hydrogensRepel() ? swapped : null;
      if (assigned != null) {
        distances.assign(assigned, x);
      }
      Objective objective = objective(stage, assigned, budget);
      if (stage.anneals()) {
        Annealing.run(objective, x, stage.hottest(), stage.coldest(), stage.steps(), random);
      } else {
        new Lbfgs(objective).minimize(x, STALL, stage.steps());
      }
      cost = objective.cost(x);
    }
    return cost;
  }

  private Objective objective(Stage stage, @Nullable BitSet swapped, WorkBudget budget) {
    int atoms = topology.sites.size();
    boolean angles = stage.dihedrals() > 0;
    List<Term> terms = new ArrayList<>();
    terms.add(
        new RangeTerm(
            Embedding.graph(
                atoms,
                stage.covalent(),
                angles
                    ? List.of(covalent.distances)
                    : List.of(covalent.distances, dihedrals.distances)),
            3,
            budget));
    terms.add(new VolumeTerm(covalent.volumes, stage.covalent()));
    terms.add(
        new SummedDistanceTerm(
            distances.bounds(swapped, stage.boundShare(), angles),
            1,
            angles && distances.network.redundant ? DOUBTING : SOFT));
    terms.add(
        angles
            ? dihedrals.term(stage.dihedrals())
            : new VolumeTerm(dihedrals.volumes, HAND * stage.covalent()));
    if (stage.repulsion() > 0) {
      int[] members =
          topology.sites.stream()
              .filter(site -> stage.hydrogensRepel() || site.element() != 'H')
              .mapToInt(site -> site.index)
              .toArray();
      double scale = stage.hydrogensRepel() ? 1 : UNITED;
      terms.add(
          new RepulsionTerm(
              members,
              (u, v) -> scale * covalent.between(u, v),
              scale * CovalentGeometry.WIDEST_CONTACT,
              stage.repulsion()));
    }
    if (stage.preferences() > 0) {
      terms.add(BackbonePreferences.term(topology, stage.preferences()));
      terms.add(new StaggerTerm(covalent.staggered, STAGGER * stage.preferences()));
    }
    return new Objective(new Unknowns(3, new boolean[atoms], new int[0]), terms, budget);
  }
}
