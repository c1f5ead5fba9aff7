package org.cycledg.cli;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.cli.Options;
import org.cycledg.model.Instance;
import org.cycledg.model.InstrumentError;
import org.cycledg.model.Side;

/** The options of {@code solve} that say more about the survey than its files do. */
final class SurveyOptions {
  private SurveyOptions() {}

  static void addTo(Options options) {
    Arguments.valued(
        options,
        "side",
        "above|below",
        "the side of the anchors' plane that the other points are on; the last axis is up, or down if it is a depth");
    Arguments.valued(
        options,
        "frame",
        "A,B,C[,D]",
        "without anchors: A at the origin, B on +x, C in the xy plane at +y, D at +z");
    Arguments.valued(
        options,
        "range",
        "R",
        "every pair within R was measured, so the others are farther apart; in the measurements' unit or as in 30m");
    Arguments.valued(
        options,
        "fit",
        "WHAT,...",
        "also estimate offset, anchor-offsets or scale, in measured = scale x length + offset");
  }

  static Instance apply(Arguments arguments, Instance read) throws UsageException {
    Instance instance =
        arguments.has("side") ? read.withSide(arguments.choice("side", Side.class)) : read;
    if (arguments.has("range")) {
      InputOptions.Length range = InputOptions.Length.of(arguments, "range");
      try {
        instance = instance.withRange(range.value(), range.unit());
      } catch (IllegalArgumentException e) {
        throw new UsageException("--range: ", e);
      }
    }
    if (arguments.has("fit")) {
      List<InstrumentError> errors = new ArrayList<>();
      for (String word : arguments.list("fit")) {
        errors.add(arguments.choice("fit", word, InstrumentError.class));
      }
      instance = instance.withInstrumentErrors(errors.toArray(new InstrumentError[0]));
    }
    try {
      return arguments.has("frame") ? instance.withFrame(arguments.list("frame")) : instance;
    } catch (IllegalArgumentException e) {
      throw new UsageException("--frame: ", e);
    }
  }
}
