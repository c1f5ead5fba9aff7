package org.cycledg.io;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** A file that cannot be used. The message names the file, the line where known, and the cause. */
public final class InputException extends IOException {
  private static final long serialVersionUID = 1;
  private static final int LONGEST_QUOTE = 40;

  public InputException(String file, String cause) {
    super(file + ": " + cause);
  }

  InputException(String file, long line, String cause) {
    super(file + ":" + line + ": " + cause);
  }

  /** The cause of a failed read or write, in plain words. */
  public static String reason(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file or folder";
    } else if (failure instanceof AccessDeniedException) {
      return "permission denied";
    } else if (failure instanceof FileSystemException system && system.getReason() != null) {
      return system.getReason();
    }
    return failure.getMessage() == null ? "it ends too early" : failure.getMessage();
  }

  /** A piece of the file, short and without control characters, for a message. */
  static String quote(String text) {
    String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return "'" + shown.replaceAll("\\p{Cntrl}", "?") + "'";
  }
}
