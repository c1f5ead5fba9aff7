package org.cycledg.cli;

import java.nio.charset.Charset;
import org.apache.commons.cli.Options;
import org.cycledg.io.ReadOptions;
import org.cycledg.model.Instance;

/** The options of every command that reads an instance. */
final class InputOptions {
  private InputOptions() {}

  static void addTo(Options options) {
    Arguments.valued(options, "dim", "K", "the dimension (default: the file's, or else 3)");
    Arguments.valued(
        options,
        "columns",
        "ROLE=COLUMN,...",
        "an edge list's columns, by name or number; roles: u, v, distance, lower, upper, weight, sd");
    Arguments.flag(options, "decimal-comma", "read 1,234 as 1.234");
    Arguments.valued(options, "encoding", "NAME", "the file's encoding, such as windows-1250");
  }

  static ReadOptions from(Arguments arguments, Console console) throws UsageException {
    ReadOptions options = new ReadOptions(console::note);
    if (arguments.has("dim")) {
      options.dimension((int) arguments.whole("dim", 1, Instance.MAX_DIMENSION));
    }
    if (arguments.has("decimal-comma")) {
      options.decimalComma();
    }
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
}
