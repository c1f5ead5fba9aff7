package org.cycledg.nlp;

import org.cycledg.nlp.tape.Operation;

/** A number that may change between solves. */
public final class Parameter extends Expression {
  private final Model model;
  private final String name;
  private double value;

  Parameter(Model model, String name, int index) {
    super(model, model.graph.node(Operation.PARAMETER, index, 0));
    this.model = model;
    this.name = name;
  }

  /** For later solves. */
  public Parameter set(double value) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException("parameter " + name + " cannot be " + value);
    }
    this.value = value;
    model.changed();
    return this;
  }

  public double value() {
    return value;
  }

  public String name() {
    return name;
  }

  @Override
  public String toString() {
    return name;
  }
}
