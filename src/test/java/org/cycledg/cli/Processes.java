package org.cycledg.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A command in a process of its own, working in a folder that also keeps its output. */
public record Processes(Path folder) {
  public static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");
  public static final Path JAR = Path.of("target/cycledg-cli.jar").toAbsolutePath();

  private static Stream<String> flatten(Object word) {
    return word instanceof Object[] many
        ? Arrays.stream(many).flatMap(Processes::flatten)
        : Stream.of(word.toString());
  }

  /** The words, with those of any array among them in its place. */
  static Object[] words(Object... words) {
    return flatten(words).toArray();
  }

  public Process start(Object... words) throws IOException {
    return new ProcessBuilder(flatten(words).toList())
        .directory(folder.toFile())
        .redirectOutput(folder.resolve("stdout").toFile())
        .redirectError(folder.resolve("stderr").toFile())
        .start();
  }

  public String errorsSoFar() throws IOException {
    return Files.readString(folder.resolve("stderr"));
  }

  public Run await(Process process) throws IOException, InterruptedException {
    boolean ended = process.waitFor(5, TimeUnit.MINUTES);
    process.destroyForcibly();
    assertTrue(ended, "the process hangs");
    return new Run(process.exitValue(), Files.readString(folder.resolve("stdout")), errorsSoFar());
  }

  public Run run(Object... words) throws IOException, InterruptedException {
    return await(start(words));
  }
}
