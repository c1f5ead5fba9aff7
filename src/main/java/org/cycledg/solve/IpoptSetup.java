package org.cycledg.solve;

import java.util.Map;
import org.cycledg.formulation.CycleFormulation;
import org.cycledg.formulation.EdgeFormulation;
import org.cycledg.formulation.Formulation;
import org.cycledg.graph.DistanceGraph;
import org.cycledg.ipopt.Options;
import org.cycledg.ipopt.Problem;

/** What all starts of a solve share. */
record IpoptSetup(Formulation formulation, Problem problem, Options options) {
  static IpoptSetup of(DistanceGraph graph, SolveOptions.Values values) {
    // Ipopt still refines a step whose residual is too large.
    Options options = Options.defaults().with("min_refinement_steps", 0);
    Formulation formulation;
    if (values.method == Method.CYCLE) {
      formulation =
          new CycleFormulation(graph, values.basis.algorithm().basisOf(graph), values.bounds);
      // The monotone default takes several times as many iterations on an unlucky start.
      options = options.with("mu_strategy", "adaptive");
    } else {
      formulation = new EdgeFormulation(graph);
    }
    for (Map.Entry<String, String> option : values.ipopt.entrySet()) {
      options = options.with(option.getKey(), option.getValue());
    }
    if (values.ipoptLog != null) {
      options = options.withLog(values.ipoptLog);
    }
    return new IpoptSetup(formulation, formulation.problem(values.kkt == Kkt.CONDENSED), options);
  }
}
