package org.cycledg.cli;

import java.io.PrintStream;
import java.util.List;
import org.apache.commons.cli.Option;

/** Prints {@code --help}. */
final class HelpText {
  private static final int WIDTH = 100;

  private HelpText() {}

  static void overview(List<Command> commands, PrintStream out) {
    out.println("cycledg finds points that have given distances.\n");
    out.println("Usage: cycledg COMMAND [options]\n");
    for (Command command : commands) {
      entry(command.help().name(), command.help().summary(), 13, out);
    }
    out.println("\n'cycledg COMMAND --help' lists its options; 'cycledg --version' the versions.");
    out.println("AMPL, Pyomo and JuMP call it as a solver: cycledg STUB -AMPL [NAME=VALUE]...");
  }

  static void of(Command command, PrintStream out) {
    Command.Help help = command.help();
    out.println(help.summary() + ".\n");
    out.println(("Usage: cycledg " + help.name() + " " + help.operands()).strip() + " [options]\n");
    for (Option option : command.options().getOptions()) {
      String name = (option.getOpt() == null ? "" : "-" + option.getOpt() + ", ") + "--";
      name += option.getLongOpt() + (option.hasArg() ? " " + option.getArgName() : "");
      entry(name, option.getDescription(), 30, out);
    }
    out.println("\nExample: " + help.example());
  }

  private static void entry(String term, String description, int indent, PrintStream out) {
    StringBuilder line = new StringBuilder("  " + term);
    for (String word : description.split(" ", -1)) {
      if (line.length() + word.length() >= WIDTH) {
        out.println(line);
        line.setLength(0);
      }
      line.append(" ".repeat(Math.max(1, indent - line.length()))).append(word);
    }
    out.println(line);
  }
}
