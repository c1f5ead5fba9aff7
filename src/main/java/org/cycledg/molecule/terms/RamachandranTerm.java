package org.cycledg.molecule.terms;

import org.cycledg.fit.LossFunction;

/**
 * Favours some regions of the plane of two successive dihedral angles. The cost is the negative
 * logarithm of a mixture of von Mises densities, each with a peak of 1.
 */
public final class RamachandranTerm extends SpatialTerm {
  /**
   * One component of a mixture.
   *
   * @param height at its centre; a mixture must nowhere pass 1
   * @param phiCos with the next three: the centre's cosines and sines, over the variances
   */
  public record Basin(
      double height, double phiCos, double phiSin, double psiCos, double psiSin, double peak) {
    /** From the centre and the standard deviations, in degrees. */
    public static Basin at(double phi, double phiSd, double psi, double psiSd, double height) {
      double a = Math.pow(Math.toRadians(phiSd), -2);
      double b = Math.pow(Math.toRadians(psiSd), -2);
      double p = Math.toRadians(phi);
      double q = Math.toRadians(psi);
      return new Basin(
          height, a * Math.cos(p), a * Math.sin(p), b * Math.cos(q), b * Math.sin(q), a + b);
    }
  }

  /**
   * The density far from all basins. It caps the cost, so that data can overrule the preference.
   */
  private static final double FLOOR = 1e-4;

  /** A basin's exponent below which it adds nothing to the floor. */
  private static final double NEGLIGIBLE = -30;

  private final int[] points;
  private final Basin[][] mixtures;
  private final double strength;
  private final Torsion phi = new Torsion();
  private final Torsion psi = new Torsion();

  /** Five points and one mixture a residual. */
  public RamachandranTerm(int[] points, Basin[][] mixtures, double strength) {
    this.points = points;
    this.mixtures = mixtures;
    this.strength = strength;
  }

  @Override
  public int size() {
    return mixtures.length;
  }

  @Override
  public double weight(int residual) {
    return strength;
  }

  @Override
  protected double addResidual(
      int i, double[] x, double weight, LossFunction loss, double[] gradient) {
    phi.set(x, points, 5 * i);
    psi.set(x, points, 5 * i + 1);
    double density = FLOOR;
    double byPhi = 0;
    double byPsi = 0;
    for (Basin basin : mixtures[i]) {
      double exponent =
          basin.phiCos * phi.cos
              + basin.phiSin * phi.sin
              + basin.psiCos * psi.cos
              + basin.psiSin * psi.sin
              - basin.peak;
      double share = exponent < NEGLIGIBLE ? 0 : basin.height * Math.exp(exponent);
      density += share;
      byPhi += share * (basin.phiSin * phi.cos - basin.phiCos * phi.sin);
      byPsi += share * (basin.psiSin * psi.cos - basin.psiCos * psi.sin);
    }
    phi.addTo(gradient, -weight * byPhi / density);
    psi.addTo(gradient, -weight * byPsi / density);
    return Math.sqrt(Math.max(0, -2 * Math.log(density)));
  }
}
