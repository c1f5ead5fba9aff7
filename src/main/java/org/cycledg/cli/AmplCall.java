package org.cycledg.cli;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cycledg.ipopt.Options;

/** {@code cycledg STUB -AMPL [NAME=VALUE]...}, by which AMPL, Pyomo and JuMP call a solver. */
final class AmplCall {
  static final String FLAG = "-AMPL";

  /**
   * These variables hold options too. A later one overrules an earlier, and the command line both.
   */
  private static final List<String> VARIABLES = List.of("ipopt_options", "cycledg_options");

  /** A name, then "=" or blanks, then a value that may be in quotes. */
  private static final Pattern SETTING =
      Pattern.compile(
          "\\G\\s*([^\\s=]+)(?:\\s*=\\s*|\\s+)(?:\"([^\"]*)\"|'([^']*)'|([^\\s=]\\S*))");

  /** Other names that Ipopt's own AMPL executable knows. */
  private static final Map<String, String> ALIASES =
      Map.of("outlev", "print_level", "maxit", "max_iter");

  /** The .sol file is always written, and an evaluation error never halts the solve. */
  private static final Set<String> IGNORED = Set.of("wantsol", "halt_on_ampl_error");

  private AmplCall() {}

  static void run(List<String> words, Map<String, String> environment, Console console)
      throws UsageException, IOException {
    int flag = words.indexOf(FLAG);
    if (flag != 1) {
      throw new UsageException("the call must be: cycledg STUB[.nl] -AMPL [NAME=VALUE]...");
    }
    Map<String, String> settings = new LinkedHashMap<>();
    for (String variable : VARIABLES) {
      parse(environment.getOrDefault(variable, ""), "$" + variable, settings);
    }
    StringBuilder line = new StringBuilder();
    for (String word : words.subList(flag + 1, words.size())) {
      // Pyomo passes a value with blanks as one word, without quotes.
      line.append(word.replaceFirst("^([^\\s=]+=)([^\"'].*\\s.*|)$", "$1\"$2\"")).append(' ');
    }
    parse(line.toString(), "the command line", settings);
    Options options = NlpCommand.checked(settings).withLog(console.out::print);
    String stub = words.get(0).replaceFirst("\\.nl$", "");
    console.finishesOnInterrupt = true;
    try {
      NlpCommand.solve(
          stub + ".nl", Path.of(stub + ".nl"), Path.of(stub + ".sol"), false, options, console);
    } catch (InvalidPathException e) {
      throw new UsageException("'" + stub + "' is no file name");
    }
  }

  private static void parse(String text, String source, Map<String, String> settings)
      throws UsageException {
    Matcher setting = SETTING.matcher(text);
    int end = 0;
    while (setting.find()) {
      String name = setting.group(1);
      int group = setting.group(2) != null ? 2 : setting.group(3) != null ? 3 : 4;
      if (!IGNORED.contains(name)) {
        settings.put(ALIASES.getOrDefault(name, name), setting.group(group));
      }
      end = setting.end();
    }
    if (!text.substring(end).isBlank()) {
      throw new UsageException(
          source + " has '" + text.substring(end).strip() + "' where NAME=VALUE should be");
    }
  }
}
