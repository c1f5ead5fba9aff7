package org.cycledg.ipopt;

/**
 * Thrown by a problem's function at a point outside its domain. Unlike any other exception, it does
 * not end the solve: Ipopt takes a shorter step, if it has one to take.
 */
public final class CannotEvaluateException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The reason becomes {@link Result#message} if the solve fails. No stack trace is kept. */
  public CannotEvaluateException(String reason) {
    super(reason, null, false, false);
  }
}
