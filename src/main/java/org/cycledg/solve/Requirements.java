package org.cycledg.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.cycledg.model.Anchors;
import org.cycledg.model.Instance;
import org.cycledg.model.InstrumentError;
import org.cycledg.model.MeasurementKind;
import org.cycledg.model.Measurements;
import org.cycledg.model.Norm;
import org.cycledg.text.Prose;

/** Refuses, by name, what an instance asks for and a method cannot do. */
final class Requirements {
  private Requirements() {}

  static void check(Instance instance, SolveOptions.Values values) {
    boolean auto = values.method == Method.AUTO;
    Measurements given = instance.measurements();
    Set<InstrumentError> errors = instance.instrumentErrors();
    Anchors known = instance.knownPositions();
    refuseIf(
        !auto && (values.loss != Loss.SQUARES || values.realizationCap > 0),
        "a loss, or all realizations, need the method auto");
    refuseIf(
        instance.norm() != Norm.L2 && values.method != Method.CYCLE,
        "the norms 1 and inf need the method cycle");
    refuseIf(
        instance.hasUnsplitEpochs(),
        "the measurements have epochs; call Instance.byEpoch after setting the anchors");
    if (instance.range().isPresent()) {
      refuseIf(
          !auto || values.realizationCap > 0,
          "a range needs the method auto, without a list of all realizations");
      refuseIf(instance.isLog(), "a range would keep a log's positions apart; leave it out");
      refuseIf(
          !given.allKinds(MeasurementKind::isDistance), "a range needs distances, not offsets");
    }
    int withSd = given.countWithSd();
    refuseIf(
        withSd > 0 && withSd < given.size(),
        "only "
            + withSd
            + " of "
            + given.size()
            + " measurements state a standard deviation; give one for the others (--sd)");
    refuseIf(
        withSd == 0
            && !given.areRanges()
            && !given.allKinds(kind -> kind.quantity() == given.kind(0).quantity()),
        "lengths and angles can be weighed against each other only if each states a standard deviation");
    if (!instance.frame().isEmpty()) {
      refuseIf(known.size() > 0, "anchors fix the frame already; give either anchors or a frame");
      refuseIf(
          instance.norm() != Norm.L2,
          "a frame turns the points, which changes distances in the norms 1 and inf");
      refuseIf(
          instance.side().isPresent() && instance.frame().size() > instance.dimension(),
          "the frame's last vertex decides the side already");
      refuseIf(
          !given.allKinds(MeasurementKind::isDistance),
          "signed measurements have their own direction; give an anchor instead of a frame");
    }
    if (!errors.isEmpty()) {
      int complete = (int) IntStream.range(0, known.size()).filter(known::isComplete).count();
      refuseIf(
          given.allKinds(kind -> !kind.hasInstrumentErrors()),
          "no measurement is of a kind that has instrument errors");
      refuseIf(
          errors.contains(InstrumentError.SCALE) && complete < 2,
          "a scale can be fitted only with two anchors or more");
      refuseIf(
          errors.contains(InstrumentError.ANCHOR_OFFSETS) && complete == 0,
          "anchor offsets can be fitted only with anchors");
      refuseIf(
          errors.contains(InstrumentError.ANCHOR_OFFSETS)
              && errors.contains(InstrumentError.OFFSET),
          "the anchors' offsets include a common one; fit one or the other");
    }
    List<String> extras = beyondDistances(instance);
    if (!extras.isEmpty()) {
      refuseIf(
          !auto,
          "the method "
              + Prose.nameOf(values.method)
              + " cannot state "
              + String.join(", or ", extras)
              + "; use the method auto");
      refuseIf(
          values.realizationCap > 0,
          "the realizations cannot be listed with " + String.join(", or ", extras));
    }
  }

  /** What the instance has that a graph of distances with fixed anchors cannot hold. */
  private static List<String> beyondDistances(Instance instance) {
    List<String> extras = new ArrayList<>();
    Anchors known = instance.knownPositions();
    if (known.map().isPresent()) {
      extras.add("anchors in WGS 84");
    } else if (!instance.measurements().areRanges()) {
      extras.add("offsets or other measurements that are no distances");
    }
    if (known.size() > instance.anchors().size()) {
      extras.add(known.statesSd() ? "anchors with a standard deviation" : "partly known anchors");
    }
    if (!instance.instrumentErrors().isEmpty()) {
      extras.add("instrument errors (--fit)");
    }
    if (instance.side().isPresent() && instance.frame().isEmpty()) {
      extras.add("a side (--side)");
    }
    return extras;
  }

  private static void refuseIf(boolean fault, String cause) {
    if (fault) {
      throw new IllegalArgumentException(cause);
    }
  }
}
