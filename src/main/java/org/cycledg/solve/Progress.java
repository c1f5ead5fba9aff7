package org.cycledg.solve;

/**
 * A report from a running solve.
 *
 * @param activity what it is doing, in words meant for people
 * @param seconds the wall time so far
 * @param iterations the iterations so far
 * @param mde of the best realization so far; NaN until there is one
 */
public record Progress(String activity, double seconds, long iterations, double mde) {}
