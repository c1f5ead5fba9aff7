package org.cycledg.molecule.terms;

import org.cycledg.fit.LossFunction;

/**
 * Favours dihedral angles of 60, 180 and 300 degrees, as between two tetrahedral atoms. The error
 * is |cos(1.5 angle)|.
 */
public final class StaggerTerm extends SpatialTerm {
  private final int[] points;
  private final double strength;
  private final Torsion torsion = new Torsion();

  /** Four points an angle. */
  public StaggerTerm(int[] points, double strength) {
    this.points = points;
    this.strength = strength;
  }

  @Override
  public int size() {
    return points.length / 4;
  }

  @Override
  public double weight(int residual) {
    return strength;
  }

  @Override
  protected double addResidual(
      int i, double[] x, double weight, LossFunction loss, double[] gradient) {
    torsion.set(x, points, 4 * i);
    double cosThrice = torsion.cos * (4 * torsion.cos * torsion.cos - 3);
    double sinThrice = torsion.sin * (3 - 4 * torsion.sin * torsion.sin);
    torsion.addTo(gradient, -0.75 * weight * sinThrice);
    return Math.sqrt(Math.max(0, 1 + cosThrice) / 2);
  }
}
