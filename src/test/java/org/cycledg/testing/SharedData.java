package org.cycledg.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cycledg.io.InputException;
import org.cycledg.io.InstanceFiles;
import org.cycledg.io.ReadOptions;
import org.cycledg.model.Instance;

/** Other people's instances, which lie beside the checkout and are never committed. */
public final class SharedData {
  public static final List<String> PROTEINS =
      List.of(
          "1guu",
          "1guu-1",
          "1guu-4000",
          "pept",
          "2kxa",
          "res_2kxa",
          "C0030pkl",
          "cassioli-protein-130731",
          "100d",
          "helix_amber",
          "water",
          "3al1",
          "1hpv",
          "il2");

  private SharedData() {}

  /** Skips the test where the data is absent, but fails it in CI. */
  public static Path path(String name) {
    Path file = Path.of("../shared/data", name);
    if ("true".equals(System.getenv("CI"))) {
      assertTrue(Files.exists(file), file + " must be present in CI");
    }
    assumeTrue(Files.exists(file), file + " is absent");
    return file;
  }

  public static Instance instance(String name) {
    try {
      return InstanceFiles.read(path(name), new ReadOptions(note -> {}));
    } catch (InputException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Instance protein(String name) {
    return instance("proteins/" + name + "_gph.dat");
  }
}
