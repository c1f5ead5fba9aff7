package org.cycledg.model;

/**
 * What an instrument measures among two or more points. A new kind is one class that implements
 * this: the fit, the errors and the statistics need nothing else. Its reading must not change when
 * all its points shift alike. Implementations are immutable.
 */
public interface MeasurementKind {
  /** Its name in messages and in a file's header, such as "offset". */
  String name();

  /**
   * What a perfect instrument would read: a length in the coordinates' unit, or an angle in
   * radians.
   *
   * @param points the coordinates of each of its points in turn, beginning with the point measured
   *     from and the point measured to
   * @param gradient receives the derivative by each of those coordinates
   */
  double predict(double[] points, double[] gradient);

  /** How many points one measurement names: two or more. */
  default int points() {
    return 2;
  }

  default Quantity quantity() {
    return Quantity.LENGTH;
  }

  /**
   * The predicted reading less the measured one. A kind whose readings wrap around does so here.
   */
  default double error(double predicted, double measured) {
    return predicted - measured;
  }

  /** Whether a fitted {@link InstrumentError} applies to its readings. */
  default boolean hasInstrumentErrors() {
    return isDistance();
  }

  /** Whether it is defined in this many dimensions. */
  default boolean suits(int dimension) {
    return true;
  }

  /** Whether it is a distance: never negative, and kept by rotations and reflections. */
  default boolean isDistance() {
    return false;
  }

  /** Whether it is linear in the coordinates, so that its fit needs no search. */
  default boolean isLinear() {
    return false;
  }

  /**
   * The least distance between its first two points at which a reading within these bounds is
   * possible. It guides the search.
   */
  default double leastDistance(double lower, double upper) {
    return points() == 2 && quantity() == Quantity.LENGTH
        ? Math.max(0, Math.max(lower, -upper))
        : 0;
  }

  /** The greatest such distance. */
  default double greatestDistance(double lower, double upper) {
    return isDistance() ? upper : Double.POSITIVE_INFINITY;
  }
}
