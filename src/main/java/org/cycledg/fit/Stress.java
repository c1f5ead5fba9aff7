package org.cycledg.fit;

import java.util.List;
import org.cycledg.graph.DistanceGraph;
import org.jspecify.annotations.Nullable;

/** The objective of a bare graph: its edges' lengths, with its anchors fixed. */
public final class Stress extends Objective {
  public final DistanceGraph graph;
  public final RangeTerm ranges;

  public Stress(DistanceGraph graph, LossFunction loss, WorkBudget budget) {
    this(new RangeTerm(graph, graph.dimension, budget), null, budget);
    this.loss = loss;
  }

  /** In more dimensions than the graph has, with a pull towards its own. */
  public Stress(FlatteningTerm flattening, LossFunction loss, WorkBudget budget) {
    this(new RangeTerm(flattening.graph, flattening.dimension, budget), flattening, budget);
    this.loss = loss;
  }

  private Stress(RangeTerm ranges, @Nullable Term further, WorkBudget budget) {
    super(
        new Unknowns(ranges.dimension, ranges.graph.anchored, new int[0]),
        further == null ? List.of(ranges) : List.of(ranges, further),
        budget);
    this.ranges = ranges;
    graph = ranges.graph;
  }

  @Override
  protected @Nullable DistanceGraph network() {
    return ranges.norm == null ? graph : null;
  }

  @Override
  protected boolean isStiff() {
    return false;
  }

  @Override
  public double[] errors(double[] x) {
    return ranges.errors(x);
  }

  @Override
  public double weight(int residual) {
    return residual < graph.edges ? graph.weight[residual] : super.weight(residual);
  }

  /** Of the edges alone. */
  @Override
  public double cost(double[] x) {
    return loss.apply(errors(x), graph.weight, 0, graph.edges);
  }

  @Override
  public int degreesOfFreedom() {
    return graph.degreesOfFreedom();
  }
}
