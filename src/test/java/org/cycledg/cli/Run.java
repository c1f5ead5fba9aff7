package org.cycledg.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The outcome of a command line. */
public record Run(int exitCode, String out, String err) {
  /** Runs it in this JVM. */
  public static Run of(Object... words) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Console console =
        new Console(
            new PrintStream(out, true, StandardCharsets.UTF_8),
            new PrintStream(err, true, StandardCharsets.UTF_8),
            false);
    int code = Main.run(Arrays.stream(words).map(Object::toString).toArray(String[]::new), console);
    return new Run(
        code, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }

  /** The first JSON field of this name, after a successful run. */
  public String field(String name) {
    assertEquals(0, exitCode, err);
    Matcher matcher = Pattern.compile("\"" + name + "\":\"?([^\",}]*)").matcher(out);
    assertTrue(matcher.find(), name + " is not in " + out);
    return matcher.group(1);
  }

  public double number(String name) {
    return Double.parseDouble(field(name));
  }

  /** Exit code 2, and one message. */
  public void assertRefused(String expected) {
    assertEquals(2, exitCode, err);
    assertEquals("", out);
    assertEquals(1, err.lines().count(), err);
    assertTrue(err.contains(expected), err);
  }
}
