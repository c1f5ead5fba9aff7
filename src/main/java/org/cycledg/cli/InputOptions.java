package org.cycledg.cli;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.cli.Options;
import org.cycledg.io.InputException;
import org.cycledg.io.InstanceFiles;
import org.cycledg.io.Outputs;
import org.cycledg.io.PointFile;
import org.cycledg.io.ReadOptions;
import org.cycledg.model.Instance;
import org.cycledg.model.Norm;
import org.cycledg.model.Realization;
import org.cycledg.model.Unit;

/** The options of every command that reads an instance. */
final class InputOptions {
  private InputOptions() {}

  static void addTo(Options options) {
    Arguments.valued(
        options, "dim", "K", "the dimension (default: that of the file or the anchors, or else 3)");
    Arguments.valued(
        options,
        "sd",
        "S",
        "the standard deviation of measurements that state none, in their unit or as in 2cm");
    Arguments.valued(
        options,
        "epoch",
        "COLUMN",
        "a log: each vertex that is no anchor has a position for each value of this column");
    Arguments.valued(
        options,
        "columns",
        "ROLE=COLUMN,...",
        "an edge list's columns, by name or number; roles: u, v, distance, offset, lower, upper, weight, sd, unit");
    Arguments.valued(
        options,
        "format",
        "SHAPE",
        "where a table's content does not tell: edges, matrix, bounds, offsets, tags or condensed");
    Arguments.valued(options, "unit", "UNIT", "of measurements that state none, such as mm");
    Arguments.valued(options, "zeros", "missing|distance", "what a 0 between two vertices means");
    Arguments.valued(
        options, "sheet", "NAME", "a workbook's sheet (default: the first with numbers)");
    Arguments.flag(options, "decimal-comma", "where the file leaves it open, read 1,234 as 1.234");
    Arguments.flag(options, "decimal-point", "where the file leaves it open, read 1,234 as 1234");
    Arguments.valued(options, "encoding", "NAME", "the file's encoding, such as windows-1250");
  }

  static ReadOptions from(Arguments arguments, Console console) throws UsageException {
    ReadOptions options = new ReadOptions(console::hold);
    if (arguments.has("dim")) {
      options.dimension((int) arguments.whole("dim", 1, Instance.MAX_DIMENSION));
    }
    if (arguments.has("format")) {
      options.format(arguments.choice("format", ReadOptions.Format.class));
    }
    if (arguments.has("zeros")) {
      options.zeros(arguments.choice("zeros", ReadOptions.Zeros.class));
    }
    if (arguments.has("sheet")) {
      options.sheet(arguments.text("sheet"));
    }
    if (arguments.has("epoch")) {
      options.epoch(arguments.text("epoch"));
    }
    if (arguments.has("anchors")) {
      options.anchors(arguments.path("anchors"));
    }
    addNumbers(arguments, options);
    try {
      if (arguments.has("encoding")) {
        options.encoding(Charset.forName(arguments.text("encoding")));
      }
    } catch (IllegalArgumentException e) {
      throw arguments.refuse("encoding", "an encoding that Java knows, such as windows-1250");
    }
    try {
      arguments.all("columns").forEach(options::columns);
    } catch (IllegalArgumentException e) {
      throw new UsageException("--columns: ", e);
    }
    return options;
  }

  private static void addNumbers(Arguments arguments, ReadOptions options) throws UsageException {
    if (arguments.has("decimal-comma") && arguments.has("decimal-point")) {
      throw new UsageException("give --decimal-comma or --decimal-point, not both");
    } else if (arguments.has("decimal-comma")) {
      options.decimalComma();
    } else if (arguments.has("decimal-point")) {
      options.decimalPoint();
    }
    if (arguments.has("unit")) {
      if (Unit.named(arguments.text("unit")) == Unit.NONE) {
        throw arguments.refuse("unit", "a unit of length or time, such as mm or ns");
      }
      options.unit(Unit.named(arguments.text("unit")));
    }
    if (arguments.has("sd")) {
      Length sd = Length.of(arguments, "sd");
      options.sd(sd.value(), sd.unit());
    }
  }

  /** An option's positive number, and its unit or {@link Unit#NONE}. */
  record Length(double value, Unit unit) {
    static Length of(Arguments arguments, String option) throws UsageException {
      String number = arguments.text(option).replaceFirst("\\s*\\p{L}+$", "");
      String unit = arguments.text(option).substring(number.length()).strip();
      if (!(Arguments.numberIn(number) > 0) || (!unit.isEmpty() && Unit.named(unit) == Unit.NONE)) {
        throw arguments.refuse(option, "a positive number, perhaps with a unit as in 2cm");
      }
      return new Length(Arguments.numberIn(number), Unit.named(unit));
    }
  }

  static void addAnchorsTo(Options options) {
    Arguments.valued(
        options,
        "anchors",
        "FILE",
        "known positions, as x,y,z or lat,lon,height; a cell may be empty, and a column sd makes them uncertain");
  }

  static void addNormTo(Options options) {
    Arguments.valued(
        options,
        "norm",
        "2|1|inf",
        "how distances are measured (default: 2); 1 and inf are solved by the method cycle");
  }

  static Norm norm(Arguments arguments) throws UsageException {
    return switch (arguments.has("norm") ? arguments.text("norm") : "2") {
      case "1" -> Norm.L1;
      case "2" -> Norm.L2;
      case "inf" -> Norm.LINF;
      default -> throw arguments.refuse("norm", "one of 2, 1, inf");
    };
  }

  /** Reads the first operand, with the norm. */
  static Instance read(Arguments arguments, ReadOptions options)
      throws UsageException, InputException {
    Norm norm = norm(arguments);
    return InstanceFiles.read(arguments.operandPath(0), options).withNorm(norm);
  }

  /** The outputs of a command, with all its inputs protected. */
  static Outputs outputs(Arguments arguments, int operands, Console console)
      throws UsageException, InputException {
    Outputs outputs = new Outputs(console.out);
    for (int i = 0; i < operands; i++) {
      outputs.protect(arguments.operandPath(i));
    }
    for (String option : List.of("anchors", "reference", "start")) {
      if (arguments.has(option)
          && (!option.equals("start") || SolverOptions.startsFromFile(arguments))) {
        outputs.protect(arguments.path(option));
      }
    }
    return outputs;
  }

  /** The instance's vertices among the points that were read from a file. */
  static Realization matching(Instance instance, PointFile read, Path file) throws UsageException {
    try {
      return read.matching(instance);
    } catch (IllegalArgumentException e) {
      throw new UsageException(file + ": ", e);
    }
  }
}
