package org.cycledg.io;

import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;

/** The bytes of a file or of standard input, unpacked if they are gzip. */
final class Source implements AutoCloseable {
  private static final int BUFFER_BYTES = 1 << 16;

  final String name;
  private final Consumer<String> notes;
  private InputStream bytes;

  private Source(String name, InputStream bytes, Consumer<String> notes) {
    this.name = name;
    this.bytes = new BufferedInputStream(bytes, BUFFER_BYTES);
    this.notes = notes;
  }

  /** The path "-" is standard input. */
  static Source open(Path file, Consumer<String> notes) throws InputException {
    boolean standardInput = file.toString().equals("-");
    String name = standardInput ? "standard input" : file.toString();
    Source source;
    try {
      // A FileInputStream, unlike a channel, survives Ctrl-C's interrupt and reads from pipes.
      file.getFileSystem().provider().checkAccess(standardInput ? Path.of("") : file);
      if (Files.isDirectory(file) && !standardInput) {
        throw new IOException("it is a folder");
      }
      source =
          new Source(name, standardInput ? System.in : new FileInputStream(file.toFile()), notes);
    } catch (IOException e) {
      throw new InputException(name, "cannot read it: " + InputException.reason(e));
    }
    try {
      if (source.startsWith(0x1f, 0x8b)) {
        CountingStream packed = CountingStream.unlimited(source.bytes);
        InputStream unpacked = new GZIPInputStream(packed, BUFFER_BYTES);
        source.bytes = new BufferedInputStream(CountingStream.unpacked(unpacked, packed::count));
      }
      return source;
    } catch (IOException e) {
      source.close();
      throw source.unreadable(e);
    }
  }

  InputStream bytes() {
    return bytes;
  }

  /** The file name's ending in lower case, without ".gz"; or empty. */
  String extension() {
    return extensionOf(name.replaceFirst("(?i)\\.gz$", ""));
  }

  static String extensionOf(String name) {
    int dot = name.lastIndexOf('.');
    return dot > name.lastIndexOf('/') ? name.substring(dot + 1).toLowerCase(Locale.ROOT) : "";
  }

  byte[] peek(int length) throws InputException {
    try {
      bytes.mark(length);
      byte[] head = bytes.readNBytes(length);
      bytes.reset();
      return head;
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  boolean startsWith(int... magic) throws InputException {
    byte[] head = peek(magic.length);
    for (int i = 0; i < magic.length; i++) {
      if (i >= head.length || (head[i] & 0xff) != magic[i]) {
        return false;
      }
    }
    return true;
  }

  /** Tells the user of a choice that was made for them. */
  void note(String text) {
    notes.accept(name + ": " + text);
  }

  InputException error(long line, String cause) {
    return new InputException(name, line, cause);
  }

  InputException unreadable(IOException failure) {
    return failure instanceof InputException ours
        ? ours
        : new InputException(name, "cannot read it: " + InputException.reason(failure));
  }

  @Override
  public void close() throws InputException {
    try {
      bytes.close();
    } catch (IOException e) {
      throw unreadable(e);
    }
  }
}
