package org.cycledg.nlp;

/** A model's constraint. {@link ModelResult} gives its value and its multiplier. */
public final class Constraint {
  final Model model;
  final int node;
  private final Expression expression;
  private final String name;
  private final int subscript;
  private final int index;
  private double lower;
  private double upper;

  /** 0 unless the user has stated it. */
  double scale;

  Constraint(Model model, String name, int subscript, int index, Relation relation) {
    this.model = model;
    this.name = name;
    this.subscript = subscript;
    this.index = index;
    expression = relation.expression();
    node = relation.expression().nodeIn(model.graph);
    bounds(relation.lower(), relation.upper());
  }

  /** Changes the bounds, for later solves. */
  public Constraint bounds(double lower, double upper) {
    if (!Model.admitsANumber(lower, upper)) {
      throw Model.emptyBounds("constraint " + name(), lower, upper);
    }
    this.lower = lower;
    this.upper = upper;
    model.changed();
    return this;
  }

  /**
   * States the factor that brings this constraint to about 1, such as 1e-6 for a balance in watts
   * of some megawatts. The solve then uses it in place of its own. Results are not scaled.
   */
  public Constraint scale(double factor) {
    scale = Model.requireScale("constraint " + name(), factor);
    model.changed();
    return this;
  }

  public String name() {
    return Model.subscripted(name, subscript);
  }

  /** Its expression within its present bounds, which prints as a formula. */
  public Relation relation() {
    return expression.between(lower, upper);
  }

  /** Its row in the compiled problem. */
  public int index() {
    return index;
  }

  public double lower() {
    return lower;
  }

  public double upper() {
    return upper;
  }

  @Override
  public String toString() {
    return name();
  }
}
