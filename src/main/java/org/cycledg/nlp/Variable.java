package org.cycledg.nlp;

import org.cycledg.nlp.tape.Operation;

/** An unknown. At first it has no bounds, and starts at 0. */
public final class Variable extends Expression {
  private final Model model;
  private final String name;
  private final int subscript;
  private final int index;
  private double lower = Double.NEGATIVE_INFINITY;
  private double upper = Double.POSITIVE_INFINITY;
  private double start;

  /** 0 unless the user has stated it. */
  double scale;

  Variable(Model model, String name, int subscript, int index) {
    super(model, model.graph.node(Operation.VARIABLE, index, 0));
    this.model = model;
    this.name = name;
    this.subscript = subscript;
    this.index = index;
  }

  /** An infinite bound is no bound. */
  public Variable bounds(double lower, double upper) {
    if (!Model.admitsANumber(lower, upper)) {
      throw Model.emptyBounds("variable " + name(), lower, upper);
    }
    this.lower = lower;
    this.upper = upper;
    model.changed();
    return this;
  }

  /** Sets both bounds. */
  public Variable fix(double value) {
    return bounds(value, value);
  }

  public Variable start(double value) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException("variable " + name() + " cannot start at " + value);
    }
    start = value;
    return this;
  }

  public double start() {
    return start;
  }

  public double lower() {
    return lower;
  }

  public double upper() {
    return upper;
  }

  /**
   * States the factor that brings this variable to about 1, such as 1e-11 for a modulus in pascals.
   * The solve then uses it in place of its own. Results are not scaled.
   */
  public Variable scale(double factor) {
    scale = Model.requireScale("variable " + name(), factor);
    model.changed();
    return this;
  }

  public String name() {
    return Model.subscripted(name, subscript);
  }

  /** Its place in the compiled problem's x. */
  public int index() {
    return index;
  }

  @Override
  public String toString() {
    return name();
  }
}
