package org.cycledg.nlp.tape;

/**
 * What a node of an expression computes from its operands a and b. One with a single operand has it
 * as both.
 */
public enum Operation {
  CONSTANT(Shape.LEAF),
  PARAMETER(Shape.LEAF),
  VARIABLE(Shape.LEAF),
  /** On a tape only: a constant plus multiples of other nodes. */
  LINEAR(Shape.LEAF),
  ADD(Shape.PIECEWISE_LINEAR),
  SUBTRACT(Shape.PIECEWISE_LINEAR),
  MIN(Shape.PIECEWISE_LINEAR),
  MAX(Shape.PIECEWISE_LINEAR),
  /** b if a is not 0, and else 0, whatever b is. */
  WHEN(Shape.PIECEWISE_LINEAR),
  ABS(Shape.PIECEWISE_LINEAR),
  LESS(Shape.STEP),
  AT_MOST(Shape.STEP),
  EQUAL(Shape.STEP),
  FLOOR(Shape.STEP),
  MULTIPLY(Shape.BILINEAR),
  DIVIDE(Shape.BINARY),
  POWER(Shape.BINARY),
  ATAN2(Shape.BINARY),
  /** On a tape only: a power whose exponent b is constant. */
  CONSTANT_POWER(Shape.UNARY),
  SQUARE(Shape.UNARY),
  SQRT(Shape.UNARY),
  EXP(Shape.UNARY),
  LOG(Shape.UNARY),
  SIN(Shape.UNARY),
  COS(Shape.UNARY),
  TAN(Shape.UNARY),
  ASIN(Shape.UNARY),
  ACOS(Shape.UNARY),
  ATAN(Shape.UNARY),
  SINH(Shape.UNARY),
  COSH(Shape.UNARY),
  TANH(Shape.UNARY),
  ASINH(Shape.UNARY),
  ACOSH(Shape.UNARY),
  ATANH(Shape.UNARY),
  /** 1 / (1 + exp(-a)). */
  SIGMOID(Shape.UNARY),
  /** log(1 + exp(a)). */
  SOFTPLUS(Shape.UNARY);

  /** Which derivatives can be other than zero. */
  enum Shape {
    LEAF,
    /** None. */
    STEP,
    /** The first ones. */
    PIECEWISE_LINEAR,
    /** Those by a alone. */
    UNARY,
    /** The first ones, and the mixed second one. */
    BILINEAR,
    BINARY
  }

  /** Where {@link #differentiate} puts each derivative, and how many there are. */
  static final int BY_A = 0;

  static final int BY_B = 1;
  static final int BY_AA = 2;
  static final int BY_AB = 3;
  static final int BY_BB = 4;
  static final int DERIVATIVES = 5;

  final Shape shape;

  Operation(Shape shape) {
    this.shape = shape;
  }

  public double apply(double a, double b) {
    return switch (this) {
      case CONSTANT, PARAMETER, VARIABLE, LINEAR ->
          throw new IllegalStateException(this + " has no operands");
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      case WHEN -> Double.isNaN(a) ? a : a != 0 ? b : 0;
      case ABS -> Math.abs(a);
      case LESS -> truth(a < b, a, b);
      case AT_MOST -> truth(a <= b, a, b);
      case EQUAL -> truth(a == b, a, b);
      case FLOOR -> Math.floor(a);
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case POWER -> Math.pow(a, b);
      case ATAN2 -> Math.atan2(a, b);
      case CONSTANT_POWER -> power(a, b);
      case SQUARE -> a * a;
      case SQRT -> Math.sqrt(a);
      case EXP -> Math.exp(a);
      case LOG -> Math.log(a);
      case SIN -> Math.sin(a);
      case COS -> Math.cos(a);
      case TAN -> Math.tan(a);
      case ASIN -> Math.asin(a);
      case ACOS -> Math.acos(a);
      case ATAN -> Math.atan(a);
      case SINH -> Math.sinh(a);
      case COSH -> Math.cosh(a);
      case TANH -> Math.tanh(a);
      case ASINH ->
          Math.copySign(Math.log1p(Math.abs(a) * (1 + Math.abs(a) / (1 + Math.hypot(1, a)))), a);
      case ACOSH -> Math.log(a + Math.sqrt(a - 1) * Math.sqrt(a + 1));
      case ATANH -> (Math.log1p(a) - Math.log1p(-a)) / 2;
      case SIGMOID -> sigmoid(a);
      case SOFTPLUS -> Math.max(a, 0) + Math.log1p(Math.exp(-Math.abs(a)));
    };
  }

  /** A comparison with NaN must not pick a branch in silence. */
  private static double truth(boolean holds, double a, double b) {
    return Double.isNaN(a) || Double.isNaN(b) ? Double.NaN : holds ? 1 : 0;
  }

  /** Small whole exponents are common, and Math.pow is slow. */
  private static double power(double a, double b) {
    return b == 1
        ? a
        : b == 2 ? a * a : b == 3 ? a * a * a : b == 4 ? a * a * (a * a) : Math.pow(a, b);
  }

  /** Writes those that can be other than zero, from {@code out[at]} on. The value is v. */
  void differentiate(double a, double b, double v, double[] out, int at) {
    switch (this) {
      case ADD -> first(1, 1, out, at);
      case SUBTRACT -> first(1, -1, out, at);
      case MIN, MAX -> first(v == a ? 1 : 0, v == a ? 0 : 1, out, at);
      case WHEN -> first(0, a != 0 ? 1 : 0, out, at);
      case ABS -> first(a < 0 ? -1 : 1, 0, out, at);
      case MULTIPLY -> {
        first(b, a, out, at);
        out[at + BY_AB] = 1;
      }
      case DIVIDE -> {
        first(1 / b, -v / b, out, at);
        second(0, -1 / (b * b), 2 * v / (b * b), out, at);
      }
      case POWER -> {
        double log = Math.log(a);
        double lower = Math.pow(a, b - 1);
        first(times(b, lower), times(v, log), out, at);
        second(
            times(b * (b - 1), Math.pow(a, b - 2)),
            times(lower, 1 + b * log),
            times(v, log * log),
            out,
            at);
      }
      case ATAN2 -> {
        double r = a * a + b * b;
        first(b / r, -a / r, out, at);
        second(-2 * a * b / (r * r), (a * a - b * b) / (r * r), 2 * a * b / (r * r), out, at);
      }
      case CONSTANT_POWER -> unary(b * power(a, b - 1), b * (b - 1) * power(a, b - 2), out, at);
      case SQUARE -> unary(2 * a, 2, out, at);
      case SQRT -> unary(0.5 / v, -0.25 / (a * v), out, at);
      case EXP -> unary(v, v, out, at);
      case LOG -> unary(1 / a, -1 / (a * a), out, at);
      case SIN -> unary(Math.cos(a), -v, out, at);
      case COS -> unary(-Math.sin(a), -v, out, at);
      case TAN -> unary(1 + v * v, 2 * v * (1 + v * v), out, at);
      case SINH -> unary(Math.cosh(a), v, out, at);
      case COSH -> unary(Math.sinh(a), v, out, at);
      case TANH -> unary(1 - v * v, -2 * v * (1 - v * v), out, at);
      case ASIN -> inverseRoot(1, 1 - a * a, -a, out, at);
      case ACOS -> inverseRoot(-1, 1 - a * a, -a, out, at);
      case ASINH -> inverseRoot(1, a * a + 1, a, out, at);
      case ACOSH -> inverseRoot(1, a * a - 1, a, out, at);
      case ATAN -> unary(1 / (1 + a * a), -2 * a / ((1 + a * a) * (1 + a * a)), out, at);
      case ATANH -> unary(1 / (1 - a * a), 2 * a / ((1 - a * a) * (1 - a * a)), out, at);
      case SIGMOID -> {
        double rest = sigmoid(-a);
        unary(v * rest, v * rest * (rest - v), out, at);
      }
      case SOFTPLUS -> unary(sigmoid(a), sigmoid(a) * sigmoid(-a), out, at);
      case CONSTANT, PARAMETER, VARIABLE, LINEAR, LESS, AT_MOST, EQUAL, FLOOR -> {}
    }
  }

  /**
   * A product in which zero wins over infinity. The chain rule needs that where a term is constant,
   * as sqrt(K L) is by L when K is 0, or has vanished, as exp(-exp(x)) has far out.
   */
  static double times(double factor, double other) {
    return factor == 0 || other == 0 ? 0 : factor * other;
  }

  private static double sigmoid(double a) {
    return 1 / (1 + Math.exp(-a));
  }

  /** For a first derivative sign / sqrt(q), where q has the slope 2 h. */
  private static void inverseRoot(double sign, double q, double h, double[] out, int at) {
    double slope = sign / Math.sqrt(q);
    unary(slope, -slope * h / q, out, at);
  }

  private static void unary(double slope, double curvature, double[] out, int at) {
    out[at + BY_A] = slope;
    out[at + BY_AA] = curvature;
  }

  private static void first(double byA, double byB, double[] out, int at) {
    out[at + BY_A] = byA;
    out[at + BY_B] = byB;
  }

  private static void second(double byAa, double byAb, double byBb, double[] out, int at) {
    out[at + BY_AA] = byAa;
    out[at + BY_AB] = byAb;
    out[at + BY_BB] = byBb;
  }

  boolean hasSlopeByA() {
    return shape != Shape.STEP && this != WHEN;
  }

  boolean hasSlopeByB() {
    return shape != Shape.STEP && shape != Shape.UNARY && this != ABS;
  }
}
