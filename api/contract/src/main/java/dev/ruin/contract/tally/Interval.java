package dev.ruin.contract.tally;

/**
 * A 95% interval.
 *
 * @param trusted whether enough paths contribute for the sample variance to be believed
 */
record Interval(double value, double lower, double upper, boolean trusted) {
  Interval clamped(double least, double most) {
    return new Interval(
        Math.min(Math.max(value, least), most),
        Math.min(Math.max(lower, least), most),
        Math.min(Math.max(upper, least), most),
        trusted);
  }

  /** offset + factor × this, for a factor of either sign. */
  Interval affine(double offset, double factor) {
    double one = offset + factor * lower;
    double other = offset + factor * upper;
    return new Interval(
        offset + factor * value, Math.min(one, other), Math.max(one, other), trusted);
  }

  /** The half-width as a share of the value. */
  double relativeError() {
    // Below the smallest normal double there are no digits to be had.
    return upper - lower <= Double.MIN_NORMAL ? 0 : (upper - lower) / 2 / Math.abs(value);
  }
}
