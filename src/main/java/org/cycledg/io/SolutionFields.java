package org.cycledg.io;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cycledg.assess.Assessment;
import org.cycledg.assess.Hinge;
import org.cycledg.assess.Suspect;
import org.cycledg.model.Calibration;
import org.cycledg.model.Errors;
import org.cycledg.model.Instance;
import org.cycledg.model.InstrumentError;
import org.cycledg.model.Unit;
import org.cycledg.solve.Loss;
import org.cycledg.solve.Method;
import org.cycledg.solve.Solution;
import org.cycledg.solve.SolveOptions;
import org.cycledg.solve.StartReport;
import org.cycledg.text.Prose;

/** A solve's summary as JSON fields. Programs depend on their names. */
public final class SolutionFields {
  private SolutionFields() {}

  /** BEST_FIT is "best-fit", in JSON and on the command line. */
  public static String nameOf(Enum<?> value) {
    return Prose.nameOf(value);
  }

  /** The fields that every command's JSON begins with. */
  public static Map<String, Object> sizes(Instance instance) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("n", instance.vertexCount());
    fields.put("m", instance.edgeCount());
    fields.put("dim", instance.dimension());
    return fields;
  }

  public static Map<String, Object> of(Instance instance, SolveOptions options, Solution solution) {
    Map<String, Object> fields = sizes(instance);
    fields.put("method", nameOf(options.method()));
    fields.put("status", nameOf(solution.fit()));
    fields.put("mde", solution.errors().mde());
    fields.put("lde", solution.errors().lde());
    fields.put("tolerance", solution.tolerance());
    fields.put("iterations", solution.iterations());
    fields.put("seconds", solution.seconds());
    fields.put("seed", options.seed());
    addStatistics(instance, solution, fields);
    if (options.method() == Method.AUTO) {
      fields.put("loss", nameOf(options.loss()));
      fields.put("folds", solution.probableFolds());
    } else {
      fields.put("starts", solution.starts().stream().map(SolutionFields::of).toList());
    }
    if (options.loss() == Loss.ROBUST) {
      fields.put("distrusted", distrusted(instance, solution));
    }
    if (options.listsAllRealizations()) {
      fields.put("realizations", solution.allRealizations().size());
      fields.put("complete", solution.listIsComplete());
    }
    return fields;
  }

  /** NaN is written as null, which here means "not assessed". */
  private static void addStatistics(
      Instance instance, Solution solution, Map<String, Object> fields) {
    Assessment assessment = solution.quickAssessment().orElse(null);
    fields.put("measurements", instance.measurements().size());
    fields.put("redundancy", solution.redundancy());
    fields.put("sigma0", solution.sigma0());
    fields.put(
        "suspects",
        assessment == null
            ? (Object) Double.NaN
            : assessment.suspects().stream().map(SolutionFields::of).toList());
    fields.put("ambiguous", assessment == null ? (Object) Double.NaN : assessment.ambiguous());
    fields.put(
        "undetermined", assessment == null ? (Object) Double.NaN : assessment.undetermined());
    fields.put(
        "hinges",
        assessment == null
            ? (Object) Double.NaN
            : assessment.hinges().stream().map(SolutionFields::of).toList());
    solution.whyNotAssessed().ifPresent(cause -> fields.put("notAssessed", cause));
    if (instance.unit() != Unit.NONE) {
      fields.put("unit", instance.unit().symbol());
    }
    Calibration sd = assessment == null ? null : assessment.calibrationSd();
    if (instance.instrumentErrors().contains(InstrumentError.OFFSET)) {
      fields.put("offset", solution.calibration().offset());
      fields.put("offsetSd", sd == null ? Double.NaN : sd.offset());
    }
    if (instance.instrumentErrors().contains(InstrumentError.ANCHOR_OFFSETS)) {
      fields.put("offsets", solution.calibration().anchorOffsets());
      fields.put("offsetsSd", sd == null ? (Object) Double.NaN : sd.anchorOffsets());
    }
    if (instance.instrumentErrors().contains(InstrumentError.SCALE)) {
      fields.put("scale", solution.calibration().scale());
      fields.put("scaleSd", sd == null ? Double.NaN : sd.scale());
    }
  }

  private static Map<String, Object> of(Hinge hinge) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("joints", hinge.joints());
    fields.put("points", hinge.part().size());
    fields.put("turns", hinge.turns());
    return fields;
  }

  private static Map<String, Object> of(Suspect suspect) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("u", suspect.u());
    fields.put("v", suspect.v());
    fields.put("line", suspect.line());
    fields.put("error", suspect.error());
    fields.put("score", suspect.score());
    return fields;
  }

  private static Map<String, Object> of(StartReport report) {
    Map<String, Object> start = new LinkedHashMap<>();
    start.put("start", report.number());
    start.put("status", nameOf(report.status()));
    start.put("message", report.message());
    start.put("iterations", report.iterations());
    start.put("mde", report.errors().mde());
    start.put("lde", report.errors().lde());
    start.put("seconds", report.seconds());
    return start;
  }

  /** Each with its ends u and v, and the signed error of its worst measurement. */
  public static List<Map<String, Object>> distrusted(Instance instance, Solution solution) {
    double[] each = Errors.byMeasurement(instance, solution.realization(), solution.calibration());
    double[] errors = new double[instance.edgeCount()];
    for (int i = 0; i < each.length; i++) {
      errors[instance.edgeOf(i)] =
          Math.abs(each[i]) > Math.abs(errors[instance.edgeOf(i)])
              ? each[i]
              : errors[instance.edgeOf(i)];
    }
    List<Map<String, Object>> edges = new ArrayList<>();
    for (int e : solution.distrustedEdges()) {
      Map<String, Object> edge = new LinkedHashMap<>();
      edge.put("u", instance.labels().get(instance.tail(e)));
      edge.put("v", instance.labels().get(instance.head(e)));
      edge.put("error", errors[e]);
      edges.add(edge);
    }
    return edges;
  }
}
