package org.cycledg.cli;

import java.time.Duration;
import org.apache.commons.cli.Options;
import org.cycledg.solve.Basis;
import org.cycledg.solve.Kkt;
import org.cycledg.solve.Method;
import org.cycledg.solve.SolveOptions;

/** The options that become {@link SolveOptions}. */
final class SolverOptions {
  private SolverOptions() {}

  static void addTo(Options options) {
    Arguments.valued(options, "method", "NAME", "cycle (default) or edge");
    Arguments.valued(options, "seed", "S", "the same seed gives the same coordinates (default: 1)");
    Arguments.valued(options, "threads", "N", "the most threads to use (default: one a core)");
    Arguments.valued(options, "time-limit", "SECONDS", "then write the best found so far");
    Arguments.valued(
        options,
        "tolerance",
        "ERROR",
        "the LDE that counts as realized (default: 2e-5 mean distances)");
    Arguments.valued(
        options, "starts", "N", "Ipopt: starts, of which the best is kept (default: 3)");
    Arguments.valued(options, "kkt", "NAME", "Ipopt: condensed (default), or full for MUMPS");
    Arguments.valued(options, "basis", "NAME", "cycle: short (default), bfs or paton");
    Arguments.flag(options, "bounds", "cycle: add the bounds of the paper's Eq. (8)");
    Arguments.valued(
        options,
        "ipopt",
        "NAME=VALUE",
        "an Ipopt option; may be repeated. print_level=5 shows its log");
  }

  static SolveOptions from(Arguments arguments, Console console) throws UsageException {
    SolveOptions options = SolveOptions.defaults();
    if (arguments.has("method")) {
      options = options.withMethod(arguments.choice("method", Method.class));
    }
    if (arguments.has("seed")) {
      options = options.withSeed(arguments.whole("seed", Long.MIN_VALUE, Long.MAX_VALUE));
    }
    if (arguments.has("threads")) {
      options = options.withThreads(arguments.count("threads"));
    }
    if (arguments.has("time-limit")) {
      long nanos = (long) Math.ceil(arguments.positive("time-limit") * 1e9);
      options = options.withTimeLimit(Duration.ofNanos(nanos));
    }
    if (arguments.has("tolerance")) {
      options = options.withTolerance(arguments.positive("tolerance"));
    }
    return withIpoptOptions(options, arguments, console);
  }

  private static SolveOptions withIpoptOptions(
      SolveOptions general, Arguments arguments, Console console) throws UsageException {
    SolveOptions options = general.withBounds(arguments.has("bounds"));
    for (String name : new String[] {"basis", "bounds"}) {
      if (arguments.has(name) && options.method() != Method.CYCLE) {
        throw new UsageException("--" + name + " needs --method cycle");
      }
    }
    if (arguments.has("starts")) {
      options = options.withStarts(arguments.count("starts"));
    }
    if (arguments.has("kkt")) {
      options = options.withKkt(arguments.choice("kkt", Kkt.class));
    }
    if (arguments.has("basis")) {
      options = options.withBasis(arguments.choice("basis", Basis.class));
    }
    for (String setting : arguments.all("ipopt")) {
      String[] parts = setting.split("=", 2);
      if (parts.length < 2) {
        throw new UsageException("--ipopt is '" + setting + "' but must be NAME=VALUE");
      }
      options = options.withIpoptOption(parts[0], parts[1]);
      if (parts[0].equals("print_level")) {
        options = options.withIpoptLog(console.err::print);
      }
    }
    return options;
  }
}
