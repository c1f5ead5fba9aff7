package org.cycledg.fit;

import org.cycledg.graph.Normalized;
import org.cycledg.model.Measurements;
import org.cycledg.model.Range;

/** An instance's measurements as given, of any kind, read through the instrument's errors. */
public final class MeasurementTerm implements Term {
  private final Normalized normalized;
  private final Measurements given;
  private final InstrumentParameters parameters;
  private final double perUnit;
  private final double[] weights;
  private final double[] ends;
  private final double[] gradient;

  /** The weights are normalized, and stay the caller's: a 0 leaves a measurement out. */
  public MeasurementTerm(Normalized normalized, InstrumentParameters parameters, double[] weights) {
    this.normalized = normalized;
    this.parameters = parameters;
    given = normalized.instance.measurements();
    perUnit = 1 / normalized.unit;
    this.weights = weights;
    ends = new double[2 * normalized.graph.dimension];
    gradient = new double[ends.length];
  }

  @Override
  public int size() {
    return given.size();
  }

  @Override
  public double weight(int i) {
    return weights[i];
  }

  @Override
  public boolean isLowerBound(int i) {
    return given.upper(i) == Double.POSITIVE_INFINITY;
  }

  @Override
  public double linearize(int i, double[] x, Row row) {
    int from = given.from(i);
    int to = given.to(i);
    double scale = parameters.scale(x);
    double value =
        given.kind(i) == Range.DISTANCE
            ? row.setDistance(x, from, to, scale)
            : predict(i, x, scale, row);
    return row.excess(
        parameters.reading(value, from, to, x, row),
        given.lower(i) * perUnit,
        given.upper(i) * perUnit);
  }

  /** A kind works in the user's coordinates. */
  private double predict(int i, double[] x, double scale, Row row) {
    int dimension = ends.length / 2;
    for (int k = 0; k < dimension; k++) {
      ends[k] = x[given.from(i) * dimension + k] * normalized.unit + normalized.origin[k];
      ends[dimension + k] = x[given.to(i) * dimension + k] * normalized.unit + normalized.origin[k];
    }
    double value = given.kind(i).predict(ends, gradient);
    row.append(given.from(i));
    row.append(given.to(i));
    for (int k = 0; k < ends.length; k++) {
      row.derivatives[k] = scale * gradient[k];
    }
    return value * perUnit;
  }

  @Override
  public void addBlocks(double[] x, LossFunction loss, NormalMatrix matrix, Row row) {
    for (int i = 0; i < size(); i++) {
      double error = linearize(i, x, row.clear());
      double weight = weight(i) * loss.reweighting(weight(i) * error * error);
      if (given.upper(i) == 0 && row.size == 2 && given.kind(i).isDistance()) {
        matrix.addCoincidence(row, weight);
      } else {
        matrix.add(row, weight);
      }
    }
  }
}
