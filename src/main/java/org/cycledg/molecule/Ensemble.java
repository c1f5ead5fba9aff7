package org.cycledg.molecule;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cycledg.fit.Deadline;
import org.cycledg.model.Atom;
import org.cycledg.model.Realization;
import org.cycledg.molecule.terms.Torsion;

/**
 * The best models of a protein, superposed and best first, and what they are worth. Lengths are in
 * angstroms. Immutable.
 */
public final class Ensemble {
  /**
   * A fold is determined if this share of the residues is well defined, and it has so many
   * long-range restraints a residue.
   */
  private static final double LEAST_DEFINED = 0.5;

  private static final double LEAST_LONG_RANGE = 0.25;

  /** A model that breaks a larger share of the distance restraints is wrong, or they are. */
  private static final double MOST_VIOLATED = 0.02;

  private static final double MOST_VIOLATED_ANGLES = 0.1;
  private static final double MOST_CLASHES = 2;

  /** Fewer models say little of the spread. */
  private static final int FEWEST_FOR_SPREAD = 3;

  private final ProteinFolder folder;
  private final Topology topology;
  private final Superposition superposition;
  private final List<Violation> violations = new ArrayList<>();
  private final int invertedCentres;
  private final double clashes;
  private final int finished;
  private final int starts;
  private final double seconds;

  Ensemble(
      ProteinFolder folder,
      List<ProteinFolder.Conformer> ranked,
      int models,
      int starts,
      Deadline deadline) {
    this.folder = folder;
    this.starts = starts;
    topology = folder.topology;
    finished = ranked.size();
    List<ProteinFolder.Conformer> kept = ranked.subList(0, Math.min(models, finished));
    invertedCentres = kept.stream().mapToInt(ProteinFolder.Conformer::invertedCentres).sum();
    clashes = kept.stream().mapToInt(ProteinFolder.Conformer::clashes).average().orElse(0);
    superposition =
        new Superposition(topology, kept.stream().map(ProteinFolder.Conformer::x).toList());
    for (int i = 0; i < folder.distances.all.size(); i++) {
      int index = i;
      judge(
          folder.distances.all.get(i),
          Violation.ANGSTROMS,
          kept.stream()
              .mapToDouble(model -> folder.distances.violation(index, model.swapped(), model.x()))
              .toArray());
    }
    List<double[]> angles =
        kept.stream().map(model -> folder.dihedrals.violations(model.x())).toList();
    for (int i = 0; i < folder.dihedrals.all.size(); i++) {
      int index = i;
      judge(
          folder.dihedrals.all.get(i),
          Violation.DEGREES,
          angles.stream().mapToDouble(model -> model[index]).toArray());
    }
    violations.sort(
        Comparator.comparingInt((Violation violation) -> -violation.models())
            .thenComparing(violation -> !violation.isDistance())
            .thenComparingDouble(violation -> -violation.mean()));
    seconds = deadline.elapsedSeconds();
  }

  private void judge(Restraint restraint, double limit, double[] byModel) {
    int count = (int) Arrays.stream(byModel).filter(excess -> excess > limit).count();
    if (count > 0) {
      List<String> ends =
          Protein.selections(restraint).stream().map(folder.resolver::label).toList();
      int size = restraint instanceof Restraint.Distance ? 2 : 4;
      String atoms =
          IntStream.range(0, ends.size() / size)
              .mapToObj(
                  i ->
                      String.join(size == 2 ? " to " : " ", ends.subList(size * i, size * (i + 1))))
              .distinct()
              .collect(Collectors.joining(" or "));
      DoubleSummaryStatistics sizes = Arrays.stream(byModel).summaryStatistics();
      violations.add(
          new Violation(
              restraint,
              atoms,
              count,
              sizes.getAverage(),
              sizes.getMax(),
              count > 1 && 2 * count > byModel.length));
    }
  }

  public List<Residue> residues() {
    return topology.residues;
  }

  /** With hydrogens and IUPAC's names, residue by residue. */
  public List<Atom> atoms() {
    return topology.atoms();
  }

  /** The number of models. */
  public int size() {
    return superposition.models.size();
  }

  /** A model's points in the order of {@link #atoms}, with labels such as "A:LEU:12:CA". */
  public Realization model(int index) {
    return Realization.of(
        topology.sites.stream()
            .map(site -> residues().get(site.residue).label() + ":" + site.name)
            .toList(),
        3,
        superposition.models.get(index).clone());
  }

  /** How far a residue's CA scatters about its mean; NaN with one model. */
  public double spread(int residue) {
    return superposition.spread[residue];
  }

  /** Whether it is in a run of four or more residues that scatter by less than 2. */
  public boolean isWellDefined(int residue) {
    return Arrays.binarySearch(superposition.wellDefined, residue) >= 0;
  }

  public int wellDefinedCount() {
    return superposition.wellDefined.length;
  }

  /** Such as "A:2-21" and "A:26-83". */
  public List<String> wellDefinedRanges() {
    List<String> ranges = new ArrayList<>();
    String first = "";
    for (int r : superposition.wellDefined) {
      first = topology.follows(r) && isWellDefined(r - 1) ? first : residues().get(r).number();
      if (!(topology.follows(r + 1) && isWellDefined(r + 1))) {
        ranges.add(residues().get(r).chain() + ":" + first + "-" + residues().get(r).number());
      }
    }
    return ranges;
  }

  /**
   * The models' mean backbone RMSD from their mean, over the well-defined residues; NaN if there
   * are none. It is precision, not accuracy.
   */
  public double spread() {
    return superposition.backboneSpread;
  }

  /** A residue's phi and psi in degrees; nothing at the end of a chain. */
  public double[] backboneAngles(int model, int residue) {
    return topology.follows(residue) && topology.follows(residue + 1)
        ? IntStream.range(0, 2)
            .mapToDouble(
                at ->
                    Math.toDegrees(
                        new Torsion()
                            .set(
                                superposition.models.get(model),
                                topology.backboneAround(residue),
                                at)
                            .angle()))
            .toArray()
        : new double[0];
  }

  /**
   * The residues that follow a cis peptide bond in most models, though the sequence does not say
   * so.
   */
  public List<Residue> unstatedCisPeptides() {
    return IntStream.range(0, residues().size())
        .filter(r -> topology.follows(r) && !residues().get(r).cis() && isMostlyCis(r))
        .mapToObj(residues()::get)
        .toList();
  }

  private boolean isMostlyCis(int r) {
    int[] omega = {
      topology.site(r - 1, "CA").index,
      topology.site(r - 1, "C").index,
      topology.site(r, "N").index,
      topology.site(r, "CA").index
    };
    return 2
            * superposition.models.stream()
                .filter(x -> new Torsion().set(x, omega, 0).cos > 0)
                .count()
        > size();
  }

  /** Those in the most models first. */
  public List<Violation> violations() {
    return List.copyOf(violations);
  }

  public int distanceRestraints() {
    return folder.distances.all.size();
  }

  public int dihedralRestraints() {
    return folder.dihedrals.all.size();
  }

  public double distanceViolationsPerModel() {
    return violationsPerModel(true);
  }

  public double dihedralViolationsPerModel() {
    return violationsPerModel(false);
  }

  private double violationsPerModel(boolean distances) {
    return violations.stream()
            .filter(violation -> violation.isDistance() == distances)
            .mapToDouble(Violation::models)
            .sum()
        / size();
  }

  private double violatedShare(Predicate<Restraint> kind) {
    long all =
        Stream.concat(folder.distances.all.stream(), folder.dihedrals.all.stream())
            .filter(kind)
            .count();
    return violations.stream()
            .filter(violation -> kind.test(violation.restraint()))
            .mapToDouble(Violation::models)
            .sum()
        / size()
        / Math.max(1, all);
  }

  /** Whether bonds and unambiguous upper bounds hold all chains together. */
  public boolean chainsAreJoined() {
    return folder.embedding.joined;
  }

  /** The tetrahedral atoms of the wrong hand, or flattened, in all models together. */
  public int invertedCentres() {
    return invertedCentres;
  }

  /** The pairs of heavy atoms that are under 2.2 apart, and over three bonds. */
  public double clashesPerModel() {
    return clashes;
  }

  /** The upper bounds that only residues five or more apart, or in different chains, can meet. */
  public int longRangeRestraints() {
    return (int)
        folder.distances.all.stream()
            .filter(
                restraint ->
                    ContactNetwork.isContact(restraint)
                        && restraint.alternatives().stream().allMatch(this::isLongRange))
            .count();
  }

  private boolean isLongRange(Restraint.Pair pair) {
    int a = folder.resolver.residue(pair.from());
    int b = folder.resolver.residue(pair.to());
    return Math.abs(a - b) >= ContactNetwork.LONG_RANGE
        || !residues().get(a).chain().equals(residues().get(b).chain());
  }

  /** What the models are worth, as one word. */
  public enum Verdict {
    /** They meet the restraints, and agree with each other. */
    FOLDED,
    /**
     * Over 2% of the distance restraints are violated, or a tenth of the angles; a centre is
     * inverted, or atoms clash: some restraints are wrong, or the fold is.
     */
    VIOLATED,
    /**
     * The restraints leave most of the protein open, or a chain loose, or few of them are
     * long-range.
     */
    UNDETERMINED,
    /** Fewer than three models cannot show whether the fold is determined. */
    UNCHECKED
  }

  public Verdict verdict() {
    // Lower limits that come as restraints of their own must not dilute the upper ones.
    if (violatedShare(restraint -> restraint instanceof Restraint.Distance) > MOST_VIOLATED
        || violatedShare(ContactNetwork::isContact) > MOST_VIOLATED
        || violatedShare(restraint -> restraint instanceof Restraint.Dihedral)
            > MOST_VIOLATED_ANGLES
        || invertedCentres > 0
        || clashes > MOST_CLASHES) {
      return Verdict.VIOLATED;
    } else if (!chainsAreJoined() || longRangeRestraints() < LEAST_LONG_RANGE * residues().size()) {
      return Verdict.UNDETERMINED;
    } else if (size() < FEWEST_FOR_SPREAD) {
      return Verdict.UNCHECKED;
    }
    return wellDefinedCount() < LEAST_DEFINED * residues().size()
        ? Verdict.UNDETERMINED
        : Verdict.FOLDED;
  }

  /** How many starts were planned. */
  public int starts() {
    return starts;
  }

  /** Fewer than {@link #starts} after a time limit or an interrupt. */
  public int finishedStarts() {
    return finished;
  }

  public double seconds() {
    return seconds;
  }
}
