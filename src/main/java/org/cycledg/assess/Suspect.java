package org.cycledg.assess;

/**
 * A measurement that disagrees with the others by more than chance allows.
 *
 * @param measurement its number in the instance; -1 for a coordinate of the anchor that u and v
 *     both name
 * @param v with u, the first two of its points
 * @param line in its file, or 0
 * @param error fitted less measured, among the assessed points
 * @param score its disagreement with the trusted measurements, in standard deviations
 */
public record Suspect(int measurement, String u, String v, int line, double error, double score) {}
