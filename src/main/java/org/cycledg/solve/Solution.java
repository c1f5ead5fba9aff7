package org.cycledg.solve;

import java.util.List;
import org.cycledg.model.Errors;
import org.cycledg.model.Realization;

/** The best realization that a solve found, and how it went. Immutable. */
public final class Solution {
  private final Finding finding;
  private final Errors errors;
  private final Fit fit;
  private final double tolerance;
  private final double seconds;

  Solution(Finding finding, Errors errors, Fit fit, double tolerance, double seconds) {
    this.finding = finding;
    this.errors = errors;
    this.fit = fit;
    this.tolerance = tolerance;
    this.seconds = seconds;
  }

  /** The points, in the order of the instance's labels. */
  public Realization realization() {
    return finding.realization();
  }

  /** Recomputed from {@link #realization}. */
  public Errors errors() {
    return errors;
  }

  public Fit fit() {
    return fit;
  }

  /** The largest error that counted as {@link Fit#REALIZED}. */
  public double tolerance() {
    return tolerance;
  }

  /** Summed over all starts and stages. */
  public long iterations() {
    return finding.iterations();
  }

  /** Wall time. */
  public double seconds() {
    return seconds;
  }

  /** A report for each start that Ipopt began, in order. */
  public List<StartReport> starts() {
    return finding.starts();
  }

  /** With {@link Loss#ROBUST}, the edges whose errors are far beyond the others', worst first. */
  public List<Integer> distrustedEdges() {
    return finding.distrustedEdges();
  }

  /** What {@link SolveOptions#withAllRealizations} asked for; the first is {@link #realization}. */
  public List<Realization> allRealizations() {
    return finding.allRealizations();
  }

  /** Whether the search for {@link #allRealizations} ran to its end, within the cap. */
  public boolean listIsComplete() {
    return finding.listIsComplete();
  }

  /** Where the solve had to depart from its options, in words meant for people. */
  public List<String> notes() {
    return finding.notes();
  }

  @Override
  public String toString() {
    return fit + ", MDE " + errors.mde() + ", LDE " + errors.lde();
  }
}
