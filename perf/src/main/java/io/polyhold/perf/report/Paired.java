package io.polyhold.perf.report;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Our times and a peer's, which were taken in alternation.
 *
 * @param speedUp the peer's time over ours, in samples that were neighbours
 */
record Paired(Figure ours, Figure theirs, Figure speedUp) {
  static final String NOISY = "†";

  private static final double MAX_SPREAD = 0.25;

  static Paired of(List<Double> ours, List<Double> theirs) {
    List<Double> ratios =
        IntStream.range(0, ours.size()).mapToObj(i -> theirs.get(i) / ours.get(i)).toList();
    return new Paired(Figure.of(ours), Figure.of(theirs), Figure.of(ratios));
  }

  /** Measures, and measures again if the ratio is noisy. The second result stands, good or bad. */
  static Paired steady(Supplier<Paired> measurement) {
    Paired first = measurement.get();
    return first.isNoisy() ? measurement.get() : first;
  }

  private boolean isNoisy() {
    return speedUp.spread() > MAX_SPREAD;
  }

  String ratio() {
    return "%sx ±%d%%%s as fast"
        .formatted(
            Table.number(speedUp.median()),
            Math.round(100 * speedUp.spread()),
            isNoisy() ? NOISY : "");
  }

  String times() {
    return Table.number(ours.median()) + " / " + Table.number(theirs.median());
  }
}
