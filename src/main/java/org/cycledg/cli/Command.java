package org.cycledg.cli;

import java.io.IOException;
import org.apache.commons.cli.Options;

/** One of the program's commands. */
interface Command {
  /**
   * What {@code --help} says of a command.
   *
   * @param operands the words that must follow the name, separated by spaces
   */
  record Help(String name, String operands, String summary, String example) {}

  Help help();

  Options options();

  void run(Arguments arguments, Console console) throws UsageException, IOException;
}
