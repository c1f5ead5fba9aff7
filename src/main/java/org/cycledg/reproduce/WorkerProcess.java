package org.cycledg.reproduce;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Timer;
import java.util.TimerTask;
import java.util.regex.Pattern;
import org.cycledg.experiment.Protocol;
import org.cycledg.experiment.Runner;
import org.cycledg.experiment.Subject;
import org.cycledg.experiment.Trial;
import org.jspecify.annotations.Nullable;

/** The parent's side of a {@link Worker}. It starts a new one after a crash. */
final class WorkerProcess implements Runner {
  /** A worker that overruns its time limit by this much hangs. */
  private static final long OVERRUN_MILLIS = 60_000;

  /** What a JVM prints unasked, before any message of the worker's own. */
  private static final Pattern JVM_NOTICE =
      Pattern.compile(
          "Picked up|NOTE: Picked up|WARNING:|.* VM warning:|\\[.*\\]\\[warning\\]|[#\\s]*$");

  private final Path folder;
  private final Protocol protocol;
  private final Map<Subject, Path> files;
  private final Timer timer = new Timer(true);
  private @Nullable Process process;

  WorkerProcess(Path folder, Protocol protocol, Map<Subject, Path> files) {
    this.folder = folder;
    this.protocol = protocol;
    this.files = files;
  }

  @Override
  public @Nullable String solve(Trial trial) throws IOException, InterruptedException {
    Path file = Objects.requireNonNull(files.get(trial.subject()));
    Process worker = process != null && process.isAlive() ? process : start();
    process = worker;
    TimerTask killer =
        new TimerTask() {
          @Override
          public void run() {
            worker.destroyForcibly();
          }
        };
    timer.schedule(
        killer, (long) Math.min(1e15, 1e3 * protocol.timeLimitSeconds()) + OVERRUN_MILLIS);
    String firstWords = "";
    try {
      Writer requests = worker.outputWriter(StandardCharsets.UTF_8);
      requests.write(
          trial.subject().name()
              + "\t"
              + trial.method()
              + "\t"
              + trial.start()
              + "\t"
              + file.toAbsolutePath()
              + "\n");
      requests.flush();
      BufferedReader answers = worker.inputReader(StandardCharsets.UTF_8);
      for (String line = answers.readLine(); line != null; line = answers.readLine()) {
        if (line.equals(Worker.DONE)) {
          killer.cancel();
          return null;
        }
        firstWords =
            firstWords.length() < 10 && !JVM_NOTICE.matcher(line).lookingAt()
                ? ": " + line
                : firstWords;
      }
    } catch (IOException e) {
      firstWords = ": " + e.getMessage();
    }
    int code = worker.destroyForcibly().waitFor();
    return killer.cancel()
        ? "its process ended with code " + code + firstWords
        : "it hung past the time limit";
  }

  private Process start() throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of(
            "-XX:+UseSerialGC",
            "-XX:-UsePerfData",
            "--enable-native-access=ALL-UNNAMED",
            "-XX:ErrorFile=" + folder.resolve("crash-%p.log")));
    for (String option : ManagementFactory.getRuntimeMXBean().getInputArguments()) {
      if (option.startsWith("-D") || option.startsWith("-Xmx")) {
        command.add(option);
      }
    }
    command.addAll(
        List.of(
            "-cp",
            System.getProperty("java.class.path"),
            Worker.class.getName(),
            folder.toString()));
    command.addAll(List.of("" + protocol.seed(), "" + protocol.timeLimitSeconds()));
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().put("OPENBLAS_NUM_THREADS", "1");
    return builder.start();
  }

  @Override
  public void close() {
    timer.cancel();
    if (process != null) {
      process.destroyForcibly();
    }
  }
}
