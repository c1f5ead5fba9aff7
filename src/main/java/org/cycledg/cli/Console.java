package org.cycledg.cli;

import java.io.IOException;
import java.io.PrintStream;
import java.util.Map;
import org.cycledg.io.Json;
import org.cycledg.io.OutputFile;

/** Results go to standard output; notes and the progress line go to standard error. */
final class Console {
  private static final String CLEAR_LINE = "\r\033[K";

  final PrintStream out;
  final PrintStream err;
  final boolean terminal;
  private boolean progressShown;

  /** Whether Ctrl-C should wait for the command to write what it has. */
  volatile boolean finishesOnInterrupt;

  Console(PrintStream out, PrintStream err, boolean terminal) {
    this.out = out;
    this.err = err;
    this.terminal = terminal;
  }

  void json(Map<String, Object> fields) throws IOException {
    OutputFile.standardOutput(out).write(writer -> Json.write(fields, writer));
  }

  synchronized void note(String text) {
    clearProgress();
    err.println("cycledg: " + printable(text));
  }

  /** A file's text must not steer the terminal. */
  static String printable(String text) {
    return text.replaceAll("[\\x00-\\x1f\\x7f-\\x9f]+", " ");
  }

  /** Replaces the progress line, on a terminal only. */
  synchronized void progress(String text) {
    if (terminal) {
      err.print(CLEAR_LINE + text.substring(0, Math.min(text.length(), 79)));
      err.flush();
      progressShown = true;
    }
  }

  synchronized void clearProgress() {
    if (progressShown) {
      err.print(CLEAR_LINE);
      err.flush();
      progressShown = false;
    }
  }
}
