package io.polyhold.perf.report;

/**
 * A bound on the ratio of our figure to a peer's.
 *
 * @param speedUp whether the ratio is the peer's over ours, and so must be at least the bound
 * @param bound NaN if the ratio is only reported
 */
record Target(boolean speedUp, double bound) {
  static final Target SPEED_UP = atLeast(Double.NaN);
  static final Target COST = within(Double.NaN);

  static Target atLeast(double speedUp) {
    return new Target(true, speedUp);
  }

  static Target within(double cost) {
    return new Target(false, cost);
  }

  /** Returns the ratio, marked if it misses. */
  String judge(double ours, double peer) {
    double ratio = speedUp ? peer / ours : ours / peer;
    String text = Table.number(ratio) + (speedUp ? "x as fast" : "x");
    return (speedUp ? ratio < bound : ratio > bound) ? "**" + text + ", missed**" : text;
  }

  @Override
  public String toString() {
    return Double.isNaN(bound)
        ? ""
        : (speedUp ? "at least " : "within ")
            + String.valueOf(bound).replaceFirst("\\.0$", "")
            + "x";
  }
}
