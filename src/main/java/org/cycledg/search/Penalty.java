package org.cycledg.search;

/**
 * The cost of an edge's weighted error r. Each shape is about r^2 / 2 or flatter near zero.
 *
 * @param scale the error at which the shape departs from a square
 * @param squarings for {@link Shape#POWER}: the exponent is 2^squarings
 */
record Penalty(Shape shape, double scale, int squarings) {
  static final Penalty SQUARES = new Penalty(Shape.SQUARE, 1, 0);

  enum Shape {
    SQUARE,
    /** The hyperbola sqrt(r^2 + scale^2), which tends to |r|. */
    ABSOLUTE,
    /** log(1 + (r / scale)^2), which all but ignores a gross error. */
    CAUCHY,
    /** A high power, which tends to the largest error. */
    POWER
  }

  static Penalty absolute(double scale) {
    return new Penalty(Shape.ABSOLUTE, scale, 0);
  }

  static Penalty cauchy(double scale) {
    return new Penalty(Shape.CAUCHY, scale, 0);
  }

  static Penalty power(double scale, int squarings) {
    return new Penalty(Shape.POWER, scale, squarings);
  }

  boolean isForgiving() {
    return shape == Shape.ABSOLUTE || shape == Shape.CAUCHY;
  }

  /** The share of a square's stiffness that an edge keeps at this squared weighted error. */
  double stiffness(double square) {
    double ratio = 1 + square / (scale * scale);
    return shape == Shape.CAUCHY ? 1 / ratio : shape == Shape.ABSOLUTE ? 1 / Math.sqrt(ratio) : 1;
  }

  /** Sums the costs of these errors, and replaces each by the derivative of its cost. */
  double apply(double[] errors, double[] weights, int from, int to) {
    return switch (shape) {
      case SQUARE -> squares(errors, weights, from, to);
      case ABSOLUTE -> absolutes(errors, weights, from, to);
      case CAUCHY -> logarithms(errors, weights, from, to);
      case POWER -> powers(errors, weights, from, to);
    };
  }

  private static double squares(double[] errors, double[] weights, int from, int to) {
    double sum = 0;
    for (int e = from; e < to; e++) {
      double slope = weights[e] * errors[e];
      sum += slope * errors[e];
      errors[e] = slope;
    }
    return sum / 2;
  }

  private double absolutes(double[] errors, double[] weights, int from, int to) {
    double sum = 0;
    for (int e = from; e < to; e++) {
      double slope = weights[e] * errors[e];
      double root = Math.sqrt(slope * errors[e] + scale * scale);
      sum += root - scale;
      errors[e] = slope * scale / root;
    }
    return sum * scale;
  }

  private double logarithms(double[] errors, double[] weights, int from, int to) {
    double inverse = 1 / (scale * scale);
    double sum = 0;
    double product = 1;
    for (int e = from; e < to; e++) {
      double slope = weights[e] * errors[e];
      double term = 1 + slope * errors[e] * inverse;
      errors[e] = slope / term;
      // One logarithm serves many edges.
      product *= term;
      if (product > 1e100) {
        sum += Math.log(product);
        product = 1;
      }
    }
    return (sum + Math.log(product)) * scale * scale / 2;
  }

  private double powers(double[] errors, double[] weights, int from, int to) {
    double inverse = 1 / (scale * scale);
    double sum = 0;
    for (int e = from; e < to; e++) {
      double slope = weights[e] * errors[e];
      double square = slope * errors[e] * inverse;
      // factor = square^(exponent / 2 - 1); flushed to zero before it turns denormal and slow.
      double factor = 1;
      double power = square;
      for (int i = 1; i < squarings; i++) {
        factor = power < 1e-30 ? 0 : factor * power;
        power = power < 1e-30 ? 0 : power * power;
      }
      sum += factor * square;
      errors[e] = slope * factor;
    }
    return sum * scale * scale / (1 << squarings);
  }
}
