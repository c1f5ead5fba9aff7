package org.cycledg.solve;

import org.cycledg.ipopt.Status;
import org.cycledg.model.Errors;

/**
 * What became of one start on Ipopt.
 *
 * @param number counts from 1
 * @param status Ipopt's own outcome
 * @param message Ipopt's explanation of a failure, or empty
 * @param iterations Ipopt's iterations
 * @param errors of the point that this start contributed
 * @param seconds wall time
 * @param cpuSeconds the time of the start's own thread
 */
public record StartReport(
    int number,
    Status status,
    String message,
    int iterations,
    Errors errors,
    double seconds,
    double cpuSeconds) {}
