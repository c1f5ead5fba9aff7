package org.cycledg.fit;

/**
 * The cost of an edge's weighted error r. Each shape is about r^2 / 2 or flatter near zero.
 *
 * @param scale the error at which the shape departs from a square
 * @param squarings for {@link Shape#POWER}: the exponent is 2^squarings
 */
public record LossFunction(Shape shape, double scale, int squarings) {
  public static final LossFunction SQUARES = new LossFunction(Shape.SQUARE, 1, 0);

  /** A product of factors above 1 is folded into a logarithm before it can overflow. */
  private static final double LARGEST_PRODUCT = 1e100;

  /** A power below this is flushed to zero before it turns denormal and slow. */
  private static final double LEAST_POWER = 1e-30;

  /** The curve of the cost. */
  public enum Shape {
    SQUARE,
    /** The hyperbola sqrt(r^2 + scale^2), which tends to |r|. */
    ABSOLUTE,
    /** log(1 + (r / scale)^2), which all but ignores a gross error. */
    CAUCHY,
    /** A high power, which tends to the largest error. */
    POWER
  }

  public static LossFunction absolute(double scale) {
    return new LossFunction(Shape.ABSOLUTE, scale, 0);
  }

  public static LossFunction cauchy(double scale) {
    return new LossFunction(Shape.CAUCHY, scale, 0);
  }

  public static LossFunction power(double scale, int squarings) {
    return new LossFunction(Shape.POWER, scale, squarings);
  }

  public boolean isRobust() {
    return shape == Shape.ABSOLUTE || shape == Shape.CAUCHY;
  }

  /** The cost's slope over a square's, at this squared weighted error. */
  public double reweighting(double square) {
    if (shape == Shape.SQUARE) {
      return 1;
    }
    double ratio = square / (scale * scale);
    return shape == Shape.POWER
        ? Math.pow(ratio, (1 << squarings) / 2.0 - 1)
        : shape == Shape.CAUCHY ? 1 / (1 + ratio) : 1 / Math.sqrt(1 + ratio);
  }

  /** The cost at this squared weighted error. */
  public double cost(double square) {
    return switch (shape) {
      case SQUARE -> square / 2;
      case ABSOLUTE -> (Math.sqrt(square + scale * scale) - scale) * scale;
      case CAUCHY -> Math.log1p(square / (scale * scale)) * scale * scale / 2;
      case POWER -> reweighting(square) * square / (1 << squarings);
    };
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
      if (product > LARGEST_PRODUCT) {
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
      // factor = square^(exponent / 2 - 1).
      double factor = 1;
      double power = square;
      for (int i = 1; i < squarings; i++) {
        factor = power < LEAST_POWER ? 0 : factor * power;
        power = power < LEAST_POWER ? 0 : power * power;
      }
      sum += factor * square;
      errors[e] = slope * factor;
    }
    return sum * scale * scale / (1 << squarings);
  }
}
