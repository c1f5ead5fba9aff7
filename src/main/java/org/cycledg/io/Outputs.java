package org.cycledg.io;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.cycledg.io.source.Numbers;
import org.cycledg.text.Prose;
import org.jspecify.annotations.Nullable;

/**
 * The outputs of one run. No output may replace an input or another output, under any spelling or
 * link; and one that fails costs no other. Protect the inputs, claim the outputs before the work,
 * add what to write, then write all.
 */
public final class Outputs {
  private static final Path STANDARD_OUTPUT = Path.of("/dev/stdout");

  /** Writes one output. */
  @FunctionalInterface
  public interface Task {
    void writeTo(OutputFile file) throws IOException;
  }

  private record Pending(OutputFile file, Task task) {}

  private final PrintStream standardOutput;
  private final Map<Object, Path> inputs = new HashMap<>();
  private final Map<Object, Path> outputs = new HashMap<>();
  private final List<Pending> pending = new ArrayList<>();
  private final List<String> failed = new ArrayList<>();
  private @Nullable String standardOutputUser;

  public Outputs(PrintStream standardOutput) {
    this.standardOutput = standardOutput;
  }

  /** The same for every name of a file, hard links included. */
  private static Object identity(Path path) {
    try {
      return Objects.requireNonNullElse(
          Files.readAttributes(path, BasicFileAttributes.class).fileKey(), OutputFile.target(path));
    } catch (IOException e) {
      return OutputFile.target(path);
    }
  }

  /** Names an input; "-" is whatever file standard input comes from. */
  public Outputs protect(Path input) throws InputException {
    Path file = input.toString().equals("-") ? Path.of("/dev/stdin") : input;
    if (Files.isRegularFile(file)) {
      inputs.put(identity(file), input);
      if (identity(file).equals(identity(STANDARD_OUTPUT))) {
        throw new InputException(input.toString(), "standard output goes into this input");
      }
    }
    return this;
  }

  private static boolean isStandardOutput(Path path) {
    Path link = path.toAbsolutePath();
    try {
      for (int links = 0; links < OutputFile.MOST_LINKS; links++) {
        if (link.normalize()
            .toString()
            .matches(
                "/dev/(stdout|fd/1)|/proc/(self|" + ProcessHandle.current().pid() + ")/fd/1")) {
          return true;
        } else if (!Files.isSymbolicLink(link)) {
          break;
        }
        link = link.resolveSibling(Files.readSymbolicLink(link));
      }
    } catch (IOException e) {
      return false;
    }
    return Files.isRegularFile(path)
        && !path.startsWith("/dev")
        && identity(path).equals(identity(STANDARD_OUTPUT));
  }

  /** Checks a place for an output; "-" is standard output. */
  public OutputFile claim(Path path) throws InputException {
    Object identity = identity(path);
    if (path.toString().equals("-")) {
      return claimStandardOutput("-");
    } else if (inputs.containsKey(identity)) {
      throw new InputException(
          path.toString(),
          "writing it would replace the input" + otherName(inputs.get(identity), path));
    } else if (Files.exists(path) && isStandardOutput(path)) {
      claimStandardOutput(path.toString());
      return new OutputFile(path, standardOutput);
    }
    Path earlier = OutputFile.isDevice(path) ? null : outputs.put(identity, path);
    if (earlier != null) {
      throw new InputException(
          path.toString(),
          "it is named for two outputs" + (earlier.equals(path) ? "" : ", also as " + earlier));
    }
    return OutputFile.at(path);
  }

  private static String otherName(Path input, Path path) {
    return input.equals(path) ? "" : " " + input;
  }

  /** Takes standard output for one thing alone, which a refusal calls by this name. */
  public OutputFile claimStandardOutput(String user) throws InputException {
    if (standardOutputUser != null) {
      throw new InputException(
          "standard output",
          "it can take one output, not both " + standardOutputUser + " and " + user);
    }
    standardOutputUser = user;
    return OutputFile.standardOutput(standardOutput);
  }

  /** Whether data goes there, so that nothing else may. */
  public boolean usesStandardOutput() {
    return standardOutputUser != null;
  }

  /**
   * Checks a file's {@linkplain OutputFile#numbered numbered} names up to a cap. Comes after all
   * other claims.
   */
  public void claimNumbered(OutputFile file, int cap) throws InputException {
    if (file.isStream()) {
      return;
    }
    // Only a name that exists, or that another output leads to, can clash.
    List<Path> candidates =
        new ArrayList<>(outputs.values().stream().map(OutputFile::target).toList());
    try (Stream<Path> siblings = Files.list(file.path.toAbsolutePath().resolveSibling("."))) {
      siblings.forEach(candidates::add);
    } catch (IOException e) {
      candidates.addAll(inputs.values());
    }
    Set<Integer> numbers = new TreeSet<>();
    for (Path candidate : candidates) {
      String name = String.valueOf(candidate.getFileName());
      int number = Numbers.count(name.replaceFirst("(?s).*-(\\d+)(\\.[^.]*)?", "$1"));
      if (number >= 1
          && number <= cap
          && name.equalsIgnoreCase(String.valueOf(file.numbered(number).path.getFileName()))) {
        numbers.add(number);
      }
    }
    for (int number : numbers) {
      claim(file.numbered(number).path);
    }
  }

  /** Remembers what to write to a claimed place. */
  public void add(OutputFile file, Task task) {
    pending.add(new Pending(file, task));
  }

  /**
   * Tries the files that were added so far, and standard output if it goes to a file. {@link
   * #writeAll} reports any failure.
   */
  public void writeFiles() {
    boolean redirected = Files.isRegularFile(STANDARD_OUTPUT);
    List<Pending> streams = new ArrayList<>();
    for (Pending output : pending) {
      if (output.file.isStream() && !(redirected && output.file.isStandardOutput())) {
        streams.add(output);
      } else {
        write(output);
      }
    }
    pending.clear();
    pending.addAll(streams);
  }

  private void write(Pending output) {
    try {
      output.task.writeTo(output.file);
    } catch (IOException e) {
      failed.add(String.valueOf(e.getMessage()));
    } catch (OutOfMemoryError e) {
      failed.add(output.file + ": cannot write it: out of memory");
    }
  }

  /**
   * Tries each output: the files first, since a pipe may block or close.
   *
   * @throws IOException after all were tried, naming each that failed
   */
  public void writeAll() throws IOException {
    writeFiles();
    pending.forEach(this::write);
    pending.clear();
    List<String> failures = List.copyOf(failed);
    failed.clear();
    if (!failures.isEmpty()) {
      throw new IOException(Prose.some(failures.stream().distinct().toList()));
    }
  }
}
