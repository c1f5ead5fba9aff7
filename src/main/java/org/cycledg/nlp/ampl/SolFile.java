package org.cycledg.nlp.ampl;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The values of the variables in a text .sol file, as any AMPL solver writes it. */
public final class SolFile {
  /** With this as the second option, the count of options is 2 too high and a tolerance follows. */
  private static final int WITH_TOLERANCE = 3;

  private final String name;
  private final List<String> lines;
  private final int constraintCount;
  private final double[] values;

  /** The index of the next line. */
  private int next;

  private SolFile(String name, List<String> lines) throws NlException {
    this.name = name;
    this.lines = lines;
    next = lines.indexOf("Options") + 1;
    if (next == 0) {
      throw new NlException(
          name, "this is no .sol file in AMPL's text format, which has a line 'Options'");
    }
    int options = count();
    boolean tolerance =
        options > 1
            && next + 1 < lines.size()
            && lines.get(next + 1).equals(Integer.toString(WITH_TOLERANCE));
    skip(tolerance ? options - 2 : options);
    constraintCount = count();
    int duals = count();
    int variables = count();
    if (count() != variables) {
      throw new NlException(
          name, "the solver gave no values of the variables. It says: " + lines.get(0));
    }
    skip(tolerance ? duals + 1L : duals);
    requireLines(variables);
    values = new double[variables];
    for (int j = 0; j < variables; j++) {
      values[j] = number();
    }
  }

  /**
   * Reads a file.
   *
   * @throws NlException if it is damaged, or holds no values
   */
  public static SolFile read(Path file) throws IOException {
    String text = new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    return new SolFile(file.toString(), text.lines().map(String::strip).toList());
  }

  private void requireLines(long count) throws NlException {
    if (count > lines.size() - next) {
      throw new NlException(name, "it ends before its last value; the file is cut off or damaged");
    }
  }

  private void skip(long count) throws NlException {
    requireLines(count);
    next += (int) count;
  }

  private double number() throws NlException {
    requireLines(1);
    String line = lines.get(next++);
    double value =
        line.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")
            ? Double.parseDouble(line)
            : Double.NaN;
    if (!Double.isFinite(value)) {
      throw new NlException(name + ", line " + next, "expected a finite number");
    }
    return value;
  }

  private int count() throws NlException {
    double value = number();
    if (value < 0 || value != (int) value) {
      throw new NlException(name + ", line " + next, "expected a count");
    }
    return (int) value;
  }

  /** The first line of what the solver says of its result. */
  public String message() {
    return lines.subList(0, lines.indexOf("Options")).stream()
        .filter(line -> !line.isEmpty())
        .findFirst()
        .orElse("");
  }

  public int constraintCount() {
    return constraintCount;
  }

  /** In the order of the .nl file. */
  public double[] values() {
    return values.clone();
  }
}
