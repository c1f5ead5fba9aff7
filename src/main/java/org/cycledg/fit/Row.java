package org.cycledg.fit;

import java.util.Arrays;

/** One residual's derivatives: a sparse row of the Jacobian, block by block. Reusable. */
public final class Row {
  private final int dimension;
  int size;
  int[] blocks = new int[4];
  double[] derivatives;

  /** A bound that holds with room to spare pulls nowhere, and measures nothing. */
  boolean slack;

  public Row(int dimension) {
    this.dimension = dimension;
    derivatives = new double[blocks.length * dimension];
  }

  public Row clear() {
    size = 0;
    slack = false;
    return this;
  }

  public int size() {
    return size;
  }

  public int block(int index) {
    return blocks[index];
  }

  public boolean isSlack() {
    return slack;
  }

  public void setSlack(boolean slack) {
    this.slack = slack;
  }

  /** Adds the derivative by one unknown. */
  public void add(int unknown, double derivative) {
    int at = 0;
    while (at < size && blocks[at] != unknown / dimension) {
      at++;
    }
    if (at == size) {
      append(unknown / dimension);
      Arrays.fill(derivatives, at * dimension, size * dimension, 0);
    }
    derivatives[at * dimension + unknown % dimension] += derivative;
  }

  /** Adds a block that is not in the row yet. Returns where the caller must put its derivatives. */
  int append(int block) {
    if (size == blocks.length) {
      blocks = Arrays.copyOf(blocks, 2 * size);
      derivatives = Arrays.copyOf(derivatives, 2 * size * dimension);
    }
    blocks[size] = block;
    return dimension * size++;
  }

  /** Makes this empty row the derivatives of a distance, times a factor. Returns the distance. */
  double setDistance(double[] x, int u, int v, double factor) {
    append(u);
    append(v);
    double length =
        Math.sqrt(
            RangeKernels.squaredDistance(x, u * dimension, v * dimension, dimension)
                + RangeKernels.TINY);
    double scale = factor / length;
    for (int k = 0; k < dimension; k++) {
      derivatives[k] = scale * (x[u * dimension + k] - x[v * dimension + k]);
      derivatives[dimension + k] = -derivatives[k];
    }
    return length;
  }

  /** How far a value is outside its bounds. Marks the row as slack if it is inside an interval. */
  double excess(double value, double lower, double upper) {
    double excess = value > upper ? value - upper : value < lower ? value - lower : 0;
    slack = excess == 0 && lower < upper;
    return excess;
  }

  /** Adds a multiple of this row to a vector of all unknowns. */
  public void addTo(double[] vector, double factor) {
    for (int j = 0; j < size; j++) {
      for (int k = 0; k < dimension; k++) {
        vector[blocks[j] * dimension + k] += factor * derivatives[j * dimension + k];
      }
    }
  }

  /** The product with a vector of all unknowns. */
  public double dot(double[] vector) {
    double sum = 0;
    for (int j = 0; j < size; j++) {
      for (int k = 0; k < dimension; k++) {
        sum += vector[blocks[j] * dimension + k] * derivatives[j * dimension + k];
      }
    }
    return sum;
  }

  void addMeanSquaresTo(double[] diagonal, double weight) {
    for (int j = 0; j < size; j++) {
      double sum = 0;
      for (int k = j * dimension; k < (j + 1) * dimension; k++) {
        sum += derivatives[k] * derivatives[k];
      }
      for (int k = 0; k < dimension; k++) {
        diagonal[blocks[j] * dimension + k] += weight * sum / dimension;
      }
    }
  }
}
