package org.cycledg.experiment;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import org.cycledg.solve.Method;
import org.cycledg.solve.SolveOptions;

/**
 * All that decides a result besides the instance. Results of two protocols are never mixed.
 *
 * @param timeLimitSeconds for one trial
 */
public record Protocol(long seed, double timeLimitSeconds) {
  public static final Protocol DEFAULT = new Protocol(1, 3600);

  /** The paper keeps the best of this many starts. */
  public static final int STARTS = 3;

  public SolveOptions options(Trial trial) {
    return SolveOptions.defaults()
        .withMethod(trial.method())
        .withFirstStart(Math.max(1, trial.start()))
        .withStarts(1)
        .withSeed(seed)
        .withThreads(1)
        .withTimeLimit(Duration.ofNanos((long) Math.ceil(timeLimitSeconds * 1e9)));
  }

  /**
   * A change to how the methods start or are tuned must change these texts. Those of edge-slack are
   * stored with its own results alone, so that results from before it stay valid.
   *
   * @param whole whether they describe the best of the paper's starts, and not a single start
   */
  public Map<String, String> describe(Method method, boolean whole) {
    Map<String, String> settings = new LinkedHashMap<>();
    settings.put("seed", Long.toString(seed));
    settings.put("time limit", timeLimitSeconds + " s");
    settings.put(
        "starts",
        (whole ? STARTS + ", " : "") + "each coordinate uniform within one mean distance of 0");
    settings.put(
        "cycle",
        "short basis, no bounds, condensed KKT, mu_strategy=adaptive, min_refinement_steps=0");
    settings.put("edge", "condensed KKT, min_refinement_steps=0");
    if (method == Method.EDGE_SLACK) {
      settings.put("edge-slack", "condensed KKT, mu_strategy=adaptive, min_refinement_steps=0");
    }
    return settings;
  }
}
