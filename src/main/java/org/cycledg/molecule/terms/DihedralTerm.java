package org.cycledg.molecule.terms;

import org.cycledg.fit.LossFunction;

/**
 * Keeps dihedral angles on arcs, in radians, each of which runs upwards from its lower bound to its
 * upper. A residual may have several alternatives, of which the best counts.
 */
public final class DihedralTerm extends SpatialTerm {
  private final Bounds arcs;
  private final int[] first;
  private final double strength;
  private final double[] cosCentre;
  private final double[] sinCentre;
  private final double[] cosHalfWidth;
  private final Torsion torsion = new Torsion();

  /** Residual i has the alternatives {@code [first[i], first[i + 1])} among the arcs. */
  public DihedralTerm(Bounds arcs, int[] first, double strength) {
    this.arcs = arcs;
    this.first = first;
    this.strength = strength;
    cosCentre = new double[arcs.size()];
    sinCentre = new double[arcs.size()];
    cosHalfWidth = new double[arcs.size()];
    for (int i = 0; i < arcs.size(); i++) {
      cosCentre[i] = Math.cos(arcs.lower()[i] + halfWidth(i));
      sinCentre[i] = Math.sin(arcs.lower()[i] + halfWidth(i));
      cosHalfWidth[i] = Math.cos(halfWidth(i));
    }
  }

  private double halfWidth(int arc) {
    return Math.min(Math.PI, (arcs.upper()[arc] - arcs.lower()[arc]) / 2);
  }

  @Override
  public int size() {
    return first.length - 1;
  }

  @Override
  public double weight(int residual) {
    return strength * arcs.weight()[first[residual]];
  }

  @Override
  protected double addResidual(
      int i, double[] x, double weight, LossFunction loss, double[] gradient) {
    double error = Double.POSITIVE_INFINITY;
    int best = first[i];
    for (int arc = first[i]; arc < first[i + 1]; arc++) {
      torsion.set(x, arcs.points(), 4 * arc);
      double cos = torsion.cos * cosCentre[arc] + torsion.sin * sinCentre[arc];
      if (cos >= cosHalfWidth[arc]) {
        return 0;
      }
      double offset = Math.atan2(torsion.sin * cosCentre[arc] - torsion.cos * sinCentre[arc], cos);
      double excess = excess(offset, -halfWidth(arc), halfWidth(arc));
      if (Math.abs(excess) < Math.abs(error)) {
        error = excess;
        best = arc;
      }
    }
    torsion.set(x, arcs.points(), 4 * best).addTo(gradient, slope(error, weight, loss));
    return error;
  }
}
