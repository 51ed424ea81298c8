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

  /** Returns the ratio, for the manual, and prints it with its verdict. */
  String judge(String work, Figure ours, String peer, Figure theirs) {
    return judge(
        work, peer, new Bench.Paired(ours, theirs, new Figure(theirs.median() / ours.median(), 0)));
  }

  String judge(String work, String peer, Bench.Paired times) {
    double ratio = speedUp ? times.speedUp().median() : 1 / times.speedUp().median();
    String text = Table.number(ratio) + (speedUp ? "x as fast" : "x");
    String verdict =
        Double.isNaN(bound)
            ? ""
            : "; target %s %sx: %s"
                .formatted(
                    speedUp ? "at least" : "within",
                    bound,
                    (speedUp ? ratio < bound : ratio > bound) ? "MISSED" : "met");
    System.out.printf(
        "%s: %s beside %s %s, %s%s%n", work, times.ours(), peer, times.theirs(), text, verdict);
    return text;
  }
}
