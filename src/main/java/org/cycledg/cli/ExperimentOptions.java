package org.cycledg.cli;

import java.util.function.Consumer;
import org.apache.commons.cli.Options;
import org.cycledg.experiment.Protocol;
import org.cycledg.experiment.Shard;

/** The options that reproduce and compare share. */
final class ExperimentOptions {
  private ExperimentOptions() {}

  static void addTo(Options options) {
    Arguments.valued(
        options, "out", "DIR", "the folder for the results, the tables and report.html");
    Arguments.valued(options, "shard", "I/N", "only share I of N, counted from 0 or from 1");
    Arguments.valued(options, "seed", "S", "of the starting points (default: 1)");
    Arguments.valued(options, "threads", "N", "starts at once (default: one per core)");
    Arguments.valued(options, "time-limit", "SECONDS", "for one start (default: 3600)");
  }

  static Protocol protocol(Arguments arguments) throws UsageException {
    return new Protocol(
        arguments.has("seed") ? arguments.seed() : Protocol.DEFAULT.seed(),
        arguments.has("time-limit")
            ? arguments.positive("time-limit")
            : Protocol.DEFAULT.timeLimitSeconds());
  }

  static int threads(Arguments arguments) throws UsageException {
    return arguments.has("threads")
        ? arguments.count("threads")
        : Runtime.getRuntime().availableProcessors();
  }

  static Shard shard(Arguments arguments) throws UsageException {
    String[] shard = (arguments.has("shard") ? arguments.text("shard") : "1/1").split("/", 2);
    if (!String.join("/", shard).matches("\\d{1,6}/[1-9]\\d{0,5}")
        || Integer.parseInt(shard[0]) > Integer.parseInt(shard[1])) {
      throw arguments.refuse("shard", "I/N, with I from 0 to N");
    }
    return new Shard(Integer.parseInt(shard[0]), Integer.parseInt(shard[1]));
  }

  /** One line that is replaced on a terminal, and a line per start in a log. */
  static Consumer<String> progress(Console console) {
    return console.terminal ? console::progress : console::note;
  }
}
