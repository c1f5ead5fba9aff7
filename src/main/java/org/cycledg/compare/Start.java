package org.cycledg.compare;

import org.cycledg.solve.Method;

/**
 * What became of one start of one method on one instance.
 *
 * @param number counts from 1. On one instance, starts with the same number begin at the same
 *     points
 * @param status Ipopt's outcome, such as "solve-succeeded", or "time-limit"
 * @param tolerance the largest error that counts as none: 2e-5 times the instance's mean distance
 */
public record Start(
    String instance,
    Method method,
    int number,
    double mde,
    double lde,
    double seconds,
    int iterations,
    String status,
    double tolerance) {
  public double value(Measure measure) {
    return switch (measure) {
      case MDE -> mde;
      case LDE -> lde;
      case SECONDS -> seconds;
    };
  }
}
