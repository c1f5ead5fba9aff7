package org.cycledg.cli;

/** A command line that cannot be carried out; the message says why. */
final class UsageException extends Exception {
  private static final long serialVersionUID = 1;

  UsageException(String message) {
    super(message);
  }

  /** For a value that the library refused. */
  UsageException(String prefix, IllegalArgumentException refusal) {
    super(prefix + refusal.getMessage(), refusal);
  }
}
