package org.cycledg.io;

import java.io.BufferedWriter;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.cycledg.io.source.Source;
import org.jspecify.annotations.Nullable;

/** A place for UTF-8 text. An existing file is replaced only by a complete new one. */
public final class OutputFile {
  /** Writes a file's text. */
  @FunctionalInterface
  public interface Content {
    void writeTo(Writer out) throws IOException;
  }

  final Path path;
  private final @Nullable PrintStream stream;

  /** As many as Linux follows. */
  static final int MOST_LINKS = 40;

  OutputFile(Path path, @Nullable PrintStream stream) {
    this.path = path;
    this.stream = stream;
  }

  /** Fails now, before any long work, if the file could not be written. */
  public static OutputFile at(Path path) throws InputException {
    Path folder = isDevice(path) ? path.toAbsolutePath().getParent() : target(path).getParent();
    if (folder == null || Files.isDirectory(path)) {
      throw new InputException(path.toString(), "cannot write it: it is a folder");
    } else if (!Files.isDirectory(folder)) {
      throw new InputException(path.toString(), "cannot write it: its folder does not exist");
    } else if ((Files.exists(path) && !Files.isWritable(path))
        || (!isDevice(path) && !Files.isWritable(folder))) {
      throw new InputException(path.toString(), "cannot write it: permission denied");
    }
    return new OutputFile(path, null);
  }

  /** Like {@link #at}, and also refuses to replace one of these inputs. */
  public static OutputFile apartFrom(Path path, Path... inputs) throws IOException {
    Outputs outputs = new Outputs(System.out);
    for (Path input : inputs) {
      outputs.protect(input);
    }
    return outputs.claim(path);
  }

  /** X-7.csv beside X.csv. A device gets everything itself. */
  public OutputFile numbered(int number) {
    String name = String.valueOf(path.getFileName());
    int stem = name.length() - (extension().isEmpty() ? 0 : extension().length() + 1);
    String numbered = name.substring(0, stem) + "-" + number + name.substring(stem);
    return isStream() ? this : new OutputFile(path.resolveSibling(numbered), null);
  }

  public static OutputFile standardOutput(PrintStream stream) {
    return new OutputFile(Path.of("standard output"), stream);
  }

  boolean isStandardOutput() {
    return stream != null;
  }

  /** Whether it is standard output, a pipe or a device. */
  public boolean isStream() {
    return stream != null || isDevice(path);
  }

  static boolean isDevice(Path path) {
    return Files.exists(path)
        && (!Files.isRegularFile(path) || path.toString().matches("/dev/(std.*|fd/.*)"));
  }

  /** The name's ending in lower case, or empty. */
  public String extension() {
    return Source.extensionOf(path.toString());
  }

  /** Text of one format under the name of another would mislead. */
  void requireExtensionNotAmong(String pattern, String written) throws InputException {
    if (extension().matches(pattern)) {
      throw new InputException(
          path.toString(), "this cannot be written as ." + extension() + "; use ." + written);
    }
  }

  public void write(Content content) throws IOException {
    try {
      if (stream != null) {
        writeTo(stream, content);
        if (stream.checkError()) {
          throw new IOException("the disk is full, or it was closed");
        }
      } else if (isDevice(path)) {
        try (OutputStream out = new FileOutputStream(path.toFile(), true)) {
          writeTo(out, content);
        }
      } else {
        replace(target(path), content);
      }
    } catch (IOException e) {
      throw new IOException(path + ": cannot write it: " + InputException.reason(e), e);
    }
  }

  /** Where a name leads, through links to files that do not exist yet too. */
  static Path target(Path path) {
    Path target = path.toAbsolutePath();
    try {
      for (int links = 0; links < MOST_LINKS && Files.isSymbolicLink(target); links++) {
        target = target.resolveSibling(Files.readSymbolicLink(target));
      }
      Path folder = target.getParent();
      return folder == null
          ? target
          : folder.toRealPath().resolve(String.valueOf(target.getFileName()));
    } catch (IOException e) {
      return target;
    }
  }

  private static void replace(Path target, Content content) throws IOException {
    Path partial =
        target.resolveSibling(".cycledg-" + Long.toHexString(System.nanoTime()) + ".part");
    Files.createFile(partial);
    try {
      if (Files.exists(target)
          && target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.setPosixFilePermissions(partial, Files.getPosixFilePermissions(target));
      }
      // A stream, unlike a channel, is not closed by Ctrl-C's interrupt.
      try (FileOutputStream out = new FileOutputStream(partial.toFile())) {
        writeTo(out, content);
        out.getFD().sync();
      }
      Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  private static void writeTo(OutputStream stream, Content content) throws IOException {
    Writer out =
        new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8), 1 << 16);
    content.writeTo(out);
    out.flush();
  }

  @Override
  public String toString() {
    return path.toString();
  }
}
