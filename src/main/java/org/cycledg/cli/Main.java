package org.cycledg.cli;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.cycledg.experiment.TimedSolve;
import org.cycledg.io.InputException;
import org.cycledg.ipopt.Ipopt;

/** The command line. Exit codes: 0 for success, 2 for bad usage or input, 1 for anything else. */
public final class Main {
  private static final List<Command> COMMANDS =
      List.of(
          new SolveCommand(),
          new FoldCommand(),
          new VerifyCommand(),
          new InspectCommand(),
          new ConvertCommand(),
          new GenerateCommand(),
          new ReproduceCommand(),
          new CompareCommand(),
          new NlpCommand());

  private Main() {}

  public static void main(String[] args) {
    Console console = StandardStreams.console();
    CompletableFuture<Integer> exitCode = new CompletableFuture<>();
    Thread main = Thread.currentThread();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> finish(main, console, exitCode)));
    try {
      exitCode.complete(run(args, console));
    } finally {
      exitCode.complete(1);
    }
    System.exit(exitCode.join());
  }

  /** On Ctrl-C or SIGTERM, lets the command write the best that it has, and exits as it would. */
  private static void finish(Thread main, Console console, CompletableFuture<Integer> exitCode) {
    if (!exitCode.isDone() && console.finishesOnInterrupt) {
      main.interrupt();
      Runtime.getRuntime().halt(exitCode.join());
    }
  }

  static int run(String[] args, Console console) {
    try {
      dispatch(args, console);
      if (console.out.checkError()) {
        throw new IOException(
            "standard output: cannot write it: the disk is full, or it was closed");
      }
      return 0;
    } catch (UsageException | InputException e) {
      console.note(String.valueOf(e.getMessage()));
      return 2;
    } catch (IOException | UnsatisfiedLinkError e) {
      console.note(String.valueOf(e.getMessage()));
      return 1;
    } catch (OutOfMemoryError e) {
      long heap = Runtime.getRuntime().maxMemory() >> 20;
      console.note(
          "out of memory with a heap of "
              + heap
              + " MiB; allow more, as in "
              + "CYCLEDG_JAVA_OPTIONS=-Xmx16g or java -Xmx16g");
      return 1;
    }
  }

  private static void dispatch(String[] args, Console console) throws UsageException, IOException {
    List<String> words = List.of(args);
    if (words.isEmpty()) {
      throw new UsageException("no command given; 'cycledg --help' lists them");
    } else if (words.contains(AmplCall.FLAG)) {
      AmplCall.run(words, System.getenv(), console);
      return;
    }
    boolean help = words.contains("--help") || words.contains("-h") || args[0].equals("help");
    String name = args[0].equals("help") && args.length > 1 ? args[1] : args[0];
    for (Command command : COMMANDS) {
      if (command.help().name().equals(name)) {
        if (help) {
          HelpText.of(command, console.out);
        } else {
          command.run(Arguments.parse(command, Arrays.copyOfRange(args, 1, args.length)), console);
        }
        return;
      }
    }
    if (List.of("--help", "-h", "help").contains(name)) {
      HelpText.overview(COMMANDS, console.out);
    } else if (name.equals("--version") || name.equals("-v")) {
      console.out.println("cycledg " + TimedSolve.version() + " (" + libraries(console) + ")");
    } else {
      List<String> names = COMMANDS.stream().map(command -> command.help().name()).toList();
      String hint = Spelling.suggestion(name, names);
      throw new UsageException(
          "there is no command '" + name + "'" + (hint.isEmpty() ? "; use one of " + names : hint));
    }
  }

  private static String libraries(Console console) {
    try {
      return Ipopt.versions();
    } catch (UnsatisfiedLinkError e) {
      console.note(String.valueOf(e.getMessage()));
      return "without Ipopt";
    }
  }
}
