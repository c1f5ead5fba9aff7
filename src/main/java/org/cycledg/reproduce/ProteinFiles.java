package org.cycledg.reproduce;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.cycledg.experiment.Checksums;
import org.cycledg.io.InputException;
import org.cycledg.reproduce.Manifest.Archive;

/** Finds Table 1's files, which are not ours to ship: in a user's folder, or by download. */
record ProteinFiles(List<PaperRow> rows, Consumer<String> notes, Download download) {
  ProteinFiles(List<PaperRow> rows, Consumer<String> notes) {
    this(rows, notes, Download.usual(notes));
  }

  static Path defaultCache() {
    Map<String, String> environment = System.getenv();
    String own = environment.getOrDefault("CYCLEDG_CACHE", "");
    String shared = environment.getOrDefault("XDG_CACHE_HOME", "");
    Path base =
        shared.isEmpty() ? Path.of(System.getProperty("user.home"), ".cache") : Path.of(shared);
    return (own.isEmpty() ? base.resolve("cycledg") : Path.of(own)).resolve("instances");
  }

  /** Every file must be there, and be the published one. */
  Map<PaperRow, Path> in(Path folder) throws IOException {
    Map<PaperRow, Path> found = new HashMap<>();
    for (PaperRow row : rows) {
      Path file = folder.resolve(row.fileName());
      for (String inner : List.of("dat", "proteins")) {
        Path other = folder.resolve(inner).resolve(row.fileName());
        file = !Files.exists(file) && Files.exists(other) ? other : file;
      }
      if (!isIntact(file, row.checksum())) {
        throw new InputException(
            file.toString(),
            Files.exists(file)
                ? "it is not the published file, whose SHA-256 is " + row.checksum()
                : "it is missing, and Table 1 needs it");
      }
      found.put(row, file);
    }
    return found;
  }

  /** Leaves out what cannot be had, and says how to get it. */
  Map<PaperRow, Path> cachedIn(Path cache, List<Archive> archives) throws IOException {
    Map<PaperRow, Path> found = new HashMap<>();
    for (Archive archive : archives) {
      Map<String, PaperRow> missing = new HashMap<>();
      for (PaperRow row : rows) {
        if (row.origin().equals(archive.name())
            && !isIntact(cache.resolve(row.fileName()), row.checksum())) {
          missing.put("dat/" + row.fileName(), row);
        }
      }
      if (!missing.isEmpty()) {
        obtain(archive, missing, cache);
      }
    }
    for (PaperRow row : rows) {
      if (isIntact(cache.resolve(row.fileName()), row.checksum())) {
        found.put(row, cache.resolve(row.fileName()));
      }
    }
    return found;
  }

  private void obtain(Archive archive, Map<String, PaperRow> members, Path cache) {
    Path file = cache.resolve(archive.name());
    try {
      if (!isIntact(file, archive.checksum())) {
        notes.accept("downloading " + archive.address());
        download.fetch(archive.address(), archive.checksum(), file);
      }
      try (InputStream packed = new BufferedInputStream(Files.newInputStream(file));
          TarArchiveInputStream tar =
              new TarArchiveInputStream(new BZip2CompressorInputStream(packed))) {
        for (TarArchiveEntry entry = tar.getNextEntry();
            entry != null;
            entry = tar.getNextEntry()) {
          PaperRow row = members.get(entry.getName().replaceFirst("^\\./", ""));
          if (row != null) {
            Download.save(tar, entry.getSize(), row.checksum(), cache.resolve(row.fileName()));
          }
        }
      }
    } catch (IOException e) {
      notes.accept(
          members.size()
              + " row(s) of Table 1 are left out ("
              + e
              + "). Fetch "
              + archive.address()
              + ", save it as "
              + file
              + " and run again; or unpack it and name the folder with --instances");
    }
  }

  private static boolean isIntact(Path file, String checksum) throws IOException {
    return Files.isRegularFile(file) && Checksums.ofFile(file).equals(checksum);
  }
}
