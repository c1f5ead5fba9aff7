package org.cycledg.search;

/**
 * The numbers that decide how long the search goes on. Work is in units of {@link WorkBudget#work}.
 *
 * @param baseWork what any graph may take
 * @param workPerEdge what each edge adds to that
 * @param stallWork after this much without getting deeper, branch and prune gives up
 * @param sameScore scores within this share of each other are the same minimum
 * @param smallGraph up to this many vertices, informed starts repeat themselves and random ones are
 *     cheap
 * @param inconsistent errors above this many mean distances are no noise: the data has no geometry
 * @param evenErrors errors are noise if their robust deviation is this share of their root mean
 *     square
 * @param redundant a graph with this many times the edges that rigidity takes can contradict a
 *     fold-over
 * @param startsOnNoise starts without progress that end the search where the errors are clearly
 *     noise
 * @param startsOnSparseNoise the same on a large graph with few distances to spare
 * @param startsOnFold the same where the errors look like a fold-over
 */
record SearchSettings(
    long baseWork,
    long workPerEdge,
    long stallWork,
    double sameScore,
    int smallGraph,
    double inconsistent,
    double evenErrors,
    double redundant,
    int startsOnNoise,
    int startsOnSparseNoise,
    int startsOnFold) {
  /**
   * A few seconds on any graph. The benchmarks "molecules" and "sensors" show the effect of each.
   */
  static final SearchSettings DEFAULT =
      new SearchSettings(
          /* baseWork= */ 500_000_000,
          /* workPerEdge= */ 5_000,
          /* stallWork= */ 20_000_000,
          /* sameScore= */ 0.002,
          /* smallGraph= */ 100,
          /* inconsistent= */ 0.1,
          /* evenErrors= */ 0.7,
          /* redundant= */ 1.2,
          /* startsOnNoise= */ 5,
          /* startsOnSparseNoise= */ 8,
          /* startsOnFold= */ 64);
}
