package org.cycledg.search.start;

/** Joins small embedded patches; see {@link Stitching}. */
public final class StitchedStart implements StartStrategy {
  @Override
  public double[] start(StartRequest request) {
    return request.settle(
        Stitching.run(
            request.graph(), request.guide(), request.loss(), request.random(), request.budget()));
  }

  @Override
  public boolean repeatsItself() {
    return true;
  }
}
