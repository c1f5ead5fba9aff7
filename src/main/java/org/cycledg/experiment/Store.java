package org.cycledg.experiment;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.cycledg.io.CoordinateFiles;
import org.cycledg.io.InputException;
import org.cycledg.io.Json;
import org.cycledg.io.OutputFile;
import org.cycledg.solve.Method;
import org.jspecify.annotations.Nullable;

/**
 * The results of an experiment, in a folder or only in memory. Each file appears whole or not at
 * all, so processes can share the folder and be killed. Any number of threads may use it.
 */
public final class Store {
  private static final int FORMAT = 1;

  private final @Nullable Path folder;
  private final Protocol protocol;
  private final Consumer<String> notes;

  /** A settled result never changes, so it is read once. */
  private final Map<Trial, Outcome> known = new ConcurrentHashMap<>();

  private final Set<Trial> damaged = ConcurrentHashMap.newKeySet();

  public Store(@Nullable Path folder, Protocol protocol, Consumer<String> notes) {
    this.folder = folder;
    this.protocol = protocol;
    this.notes = notes;
  }

  /** Keeps the report of another command, which this file or folder of its own gives away. */
  public void refuseFolderOf(String command, String sign) throws InputException {
    if (folder != null && Files.exists(folder.resolve(sign))) {
      throw new InputException(
          folder.toString(),
          "it holds "
              + sign
              + ", as a run of "
              + command
              + " does, whose report would be replaced; use another --out");
    }
  }

  /** Makes the folder, and these further ones within it. */
  public void create(String... more) throws InputException {
    if (folder != null) {
      try {
        Files.createDirectories(folder.resolve("starts"));
        for (String inner : more) {
          Files.createDirectories(folder.resolve(inner));
        }
      } catch (IOException e) {
        throw new InputException(
            folder.toString(), "cannot write there: " + InputException.reason(e));
      }
    }
  }

  private static Path coordinates(Path root, Trial trial) {
    return root.resolve(trial.start() == Trial.WHOLE ? "coordinates" : "starts")
        .resolve(trial.id() + ".csv");
  }

  private static Path result(Path root, Trial trial) {
    return root.resolve(trial.start() == Trial.WHOLE ? "results" : "starts")
        .resolve(trial.id() + ".json");
  }

  private Map<String, String> settings(Trial trial) {
    return protocol.describe(trial.method(), trial.start() == Trial.WHOLE);
  }

  /** Stores the coordinates first, so that a result never lacks them. */
  public void save(Trial trial, TimedSolve solved) throws IOException {
    if (folder != null) {
      CoordinateFiles.write(solved.points(), OutputFile.at(coordinates(folder, trial)));
    }
    save(trial, solved.fields());
  }

  public void save(Trial trial, Map<String, Object> result) throws IOException {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("format", FORMAT);
    fields.put("instance", trial.subject().name());
    fields.put("checksum", trial.subject().checksum());
    fields.putAll(result);
    fields.put("settings", settings(trial));
    if (folder != null) {
      OutputFile.at(result(folder, trial)).write(out -> Json.write(fields, out));
    }
    remember(trial, new Outcome(fields));
  }

  /** Does nothing if the user has deleted them. */
  public void copyCoordinates(Trial from, Trial to) throws IOException {
    if (folder != null && Files.exists(coordinates(folder, from))) {
      TextTables.write(coordinates(folder, to), Files.readString(coordinates(folder, from)));
    }
  }

  private Outcome remember(Trial trial, Outcome outcome) {
    if (outcome.isSettled()) {
      known.put(trial, outcome);
    }
    return outcome;
  }

  /** The trials that have no result yet, or only a crash. */
  public List<Trial> open(List<Trial> trials) throws InputException {
    List<Trial> open = new ArrayList<>();
    for (Trial trial : trials) {
      if (!load(trial).isSettled()) {
        open.add(trial);
      }
    }
    return open;
  }

  /** A damaged file counts as missing. One from other settings or a later format is refused. */
  public Outcome load(Trial trial) throws InputException {
    if (known.containsKey(trial) || folder == null || !Files.exists(result(folder, trial))) {
      return known.getOrDefault(trial, Outcome.MISSING);
    }
    Path file = result(folder, trial);
    Outcome outcome;
    try {
      outcome = new Outcome(Json.readObject(file));
    } catch (InputException e) {
      if (damaged.add(trial)) {
        notes.accept(e.getMessage() + "; it is made again");
      }
      return Outcome.MISSING;
    }
    if (outcome.number("format") != FORMAT) {
      throw new InputException(
          file.toString(),
          "it has format '" + outcome.text("format") + "', and this release reads " + FORMAT);
    }
    Map<?, ?> stored = outcome.fields().get("settings") instanceof Map<?, ?> map ? map : Map.of();
    for (Map.Entry<String, String> setting : settings(trial).entrySet()) {
      requireSame(
          file, setting.getKey(), String.valueOf(stored.get(setting.getKey())), setting.getValue());
    }
    if (!outcome.text("checksum").equals(trial.subject().checksum())) {
      throw new InputException(
          file.toString(),
          "its checksum shows that it was solved on other distances, anchors or reading options; restore those, or use another --out");
    }
    return remember(trial, outcome);
  }

  private static void requireSame(Path file, String name, String stored, String wanted)
      throws InputException {
    if (!stored.equals(wanted)) {
      throw new InputException(
          file.toString(),
          "its "
              + name
              + " is "
              + stored
              + ", not "
              + wanted
              + "; use the same settings, or another --out");
    }
  }

  /**
   * How the results that have been loaded were made: the settings, the software and the hardware.
   */
  public List<String> describe(boolean withSlack, boolean whole) {
    List<String> lines = new ArrayList<>();
    protocol
        .describe(withSlack ? Method.EDGE_SLACK : Method.EDGE, whole)
        .forEach((name, value) -> lines.add(name + ": " + value));
    for (String field : List.of("software", "hardware")) {
      Set<String> texts = new TreeSet<>();
      known.values().forEach(outcome -> texts.add(outcome.text(field)));
      texts.stream()
          .filter(text -> !text.isEmpty())
          .forEach(text -> lines.add(field + ": " + text));
    }
    return lines;
  }
}
