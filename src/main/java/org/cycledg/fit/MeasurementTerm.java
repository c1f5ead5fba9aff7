package org.cycledg.fit;

import org.cycledg.graph.Normalized;
import org.cycledg.model.MeasurementKind;
import org.cycledg.model.Measurements;
import org.cycledg.model.Range;

/** An instance's measurements as given, of any kind, read through the instrument's errors. */
public final class MeasurementTerm implements Term {
  private final Normalized normalized;
  private final Measurements given;
  private final InstrumentParameters parameters;
  private final double perUnit;
  private final double[] weights;
  private double[] points = {};
  private double[] gradient = {};

  /** The weights are normalized, and stay the caller's: a 0 leaves a measurement out. */
  public MeasurementTerm(Normalized normalized, InstrumentParameters parameters, double[] weights) {
    this.normalized = normalized;
    this.parameters = parameters;
    given = normalized.instance.measurements();
    perUnit = 1 / normalized.unit;
    this.weights = weights;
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
    MeasurementKind kind = given.kind(i);
    if (kind == Range.DISTANCE) {
      double length = row.setDistance(x, from, to, parameters.scale(x));
      return row.excess(
          parameters.reading(length, from, to, x, row),
          given.lower(i) * perUnit,
          given.upper(i) * perUnit);
    }
    double unit = normalized.unitOf(i);
    double value =
        predict(i, x, (kind.hasInstrumentErrors() ? parameters.scale(x) : 1) / unit, row) / unit;
    value = kind.hasInstrumentErrors() ? parameters.reading(value, from, to, x, row) : value;
    double error = given.error(i, value * unit) / unit;
    row.slack = error == 0 && given.lower(i) < given.upper(i);
    return error;
  }

  /** Returns the reading in the user's unit, and sets its derivatives by x, times a factor. */
  private double predict(int i, double[] x, double factor, Row row) {
    int dimension = normalized.graph.dimension;
    int count = given.kind(i).points();
    if (points.length != count * dimension) {
      points = new double[count * dimension];
      gradient = new double[points.length];
    }
    for (int j = 0; j < count; j++) {
      row.append(given.point(i, j));
      for (int k = 0; k < dimension; k++) {
        points[j * dimension + k] =
            x[row.blocks[j] * dimension + k] * normalized.unit + normalized.origin[k];
      }
    }
    double value = given.kind(i).predict(points, gradient);
    for (int k = 0; k < points.length; k++) {
      row.derivatives[k] = factor * normalized.unit * gradient[k];
    }
    return value;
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
