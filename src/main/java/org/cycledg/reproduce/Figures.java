package org.cycledg.reproduce;

/** A method's three columns in a table's row. NaN where there is no result. */
record Figures(double mde, double lde, double cpuSeconds) {
  static final Figures NONE = new Figures(Double.NaN, Double.NaN, Double.NaN);
}
