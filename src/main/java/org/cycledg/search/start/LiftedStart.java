package org.cycledg.search.start;

/** The starts that descend in extra dimensions first; see {@link Lifting}. */
public enum LiftedStart implements StartStrategy {
  /** From the shape that shortest paths suggest. */
  EMBEDDING,
  /** From random points. */
  RANDOM,
  /** From the best fit so far. */
  BEST;

  @Override
  public double[] start(StartRequest request) {
    if (this == EMBEDDING) {
      return request.settle(
          Lifting.embed(request.guide(), request.loss(), request.random(), request.budget()));
    }
    double[] from =
        this == BEST ? request.best() : RandomPositions.draw(request.graph(), request.random());
    return request.settle(
        Lifting.perturb(request.guide(), from, request.loss(), request.random(), request.budget()));
  }

  @Override
  public boolean isIndependent() {
    return this != BEST;
  }

  @Override
  public boolean repeatsItself() {
    return this == EMBEDDING;
  }
}
