package org.cycledg.reproduce;

import org.cycledg.experiment.Outcome;

/** A method's three columns in a table's row. NaN where there is no result. */
record Figures(double mde, double lde, double cpuSeconds) {
  static final Figures NONE = new Figures(Double.NaN, Double.NaN, Double.NaN);

  static Figures of(Outcome outcome) {
    return new Figures(outcome.number("mde"), outcome.number("lde"), outcome.number("cpuSeconds"));
  }
}
