package org.cycledg.ipopt;

import org.jspecify.annotations.Nullable;

/** How one run of Ipopt goes about a problem. Each method returns a changed copy. */
final class Attempt {
  /** What is known of a problem that has no Hessian. */
  enum Curvature {
    UNKNOWN,
    NONE,
    SOME,
    /** It has some, and the run estimates the Hessian by differences. */
    ESTIMATED
  }

  private double[] start;
  private @Nullable Multipliers multipliers;
  private @Nullable Scaling scaling;
  private int refinements;
  private double complementarity;
  private boolean exactBounds;
  private Curvature curvature = Curvature.UNKNOWN;
  private boolean adaptive;
  private int[] dropped = {};
  private int[] widened = {};

  Attempt(double[] start, @Nullable Multipliers multipliers, @Nullable Scaling scaling) {
    this.start = start;
    this.multipliers = multipliers;
    this.scaling = scaling;
  }

  double[] start() {
    return start;
  }

  /** Null for a cold start. */
  @Nullable Multipliers multipliers() {
    return multipliers;
  }

  /** Null to leave the scaling, the tolerances and the relaxation of the bounds to Ipopt. */
  @Nullable Scaling scaling() {
    return scaling;
  }

  /** How many runs in a row have gone on from a point that was not accurate enough. */
  int refinements() {
    return refinements;
  }

  /** In a refinement, the largest product of a slack and its multiplier at which Ipopt may stop. */
  double complementarity() {
    return complementarity;
  }

  /** Whether the bounds must not be relaxed. */
  boolean exactBounds() {
    return exactBounds;
  }

  Curvature curvature() {
    return curvature;
  }

  /** Whether the barrier parameter follows Ipopt's adaptive strategy. */
  boolean adaptive() {
    return adaptive;
  }

  /** The equations that are left out, because they seem to follow from others. */
  int[] dropped() {
    return dropped;
  }

  /** The equations that become narrow ranges, because Ipopt refuses more than it has variables. */
  int[] widened() {
    return widened;
  }

  Attempt from(double[] x, @Nullable Multipliers warm) {
    Attempt copy = new Attempt(x, warm, scaling);
    copy.refinements = refinements;
    copy.complementarity = complementarity;
    copy.exactBounds = exactBounds;
    copy.curvature = curvature;
    copy.adaptive = adaptive;
    copy.dropped = dropped;
    copy.widened = widened;
    return copy;
  }

  private Attempt copy() {
    return from(start, multipliers);
  }

  /** A run that is no refinement, with this scaling. */
  Attempt scaledBy(@Nullable Scaling factors) {
    Attempt copy = copy();
    copy.scaling = factors;
    copy.refinements = 0;
    return copy;
  }

  Attempt refined(Scaling local, double largestComplementarity) {
    Attempt copy = scaledBy(local);
    copy.refinements = refinements + 1;
    copy.adaptive = false;
    copy.complementarity = largestComplementarity;
    return copy;
  }

  Attempt withExactBounds() {
    Attempt copy = copy();
    copy.exactBounds = true;
    return copy;
  }

  Attempt withAdaptiveBarrier() {
    Attempt copy = copy();
    copy.adaptive = true;
    return copy;
  }

  Attempt with(Curvature known) {
    Attempt copy = copy();
    copy.curvature = known;
    return copy;
  }

  Attempt withEquations(int[] leftOut, int[] asRanges) {
    Attempt copy = copy();
    copy.dropped = leftOut;
    copy.widened = asRanges;
    return copy;
  }
}
