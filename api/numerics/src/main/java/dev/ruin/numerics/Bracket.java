package dev.ruin.numerics;

/** A computed value, and two numbers that enclose the true one. */
public record Bracket(double value, double lower, double upper) {
  public Bracket {
    if (!(lower <= value && value <= upper)) {
      throw new ArithmeticException(value + " is not in [" + lower + ", " + upper + "]");
    }
  }

  /** A value that has no error at all. */
  public static Bracket exactly(double value) {
    return new Bracket(value, value, value);
  }

  /** A value with an absolute error bound. */
  public static Bracket within(double value, double error) {
    return new Bracket(value, value - error, value + error);
  }

  /** A value with a relative error bound. The bracket allows for underflow. */
  public static Bracket relative(double value, double share) {
    return within(value, Math.abs(value) * share + (value == 0 ? 0 : Double.MIN_VALUE));
  }

  /** Cuts the bracket down to a range that is known to hold the true value. */
  public Bracket clamped(double least, double most) {
    return new Bracket(
        Math.min(Math.max(value, least), most),
        Math.min(Math.max(lower, least), most),
        Math.min(Math.max(upper, least), most));
  }

  /** The larger distance from the value to an end. */
  public double error() {
    return Math.max(value - lower, upper - value);
  }
}
