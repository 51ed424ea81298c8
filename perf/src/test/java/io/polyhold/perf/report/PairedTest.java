package io.polyhold.perf.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Iterator;
import java.util.List;
import org.junit.jupiter.api.Test;

class PairedTest {
  private static final List<Double> ONES = List.of(1.0, 1.0, 1.0, 1.0, 1.0);
  private static final Paired STEADY = Paired.of(ONES, List.of(2.0, 2.0, 2.0, 2.0, 2.0));
  private static final Paired NOISY = Paired.of(ONES, List.of(1.0, 2.0, 4.0, 6.0, 9.0));

  @Test
  void aMachineThatChangesSpeed_leavesTheRatioAlone() {
    Paired times = Paired.of(List.of(1.0, 2.0, 1.0, 4.0, 2.0), List.of(3.0, 6.0, 3.0, 12.0, 6.0));
    assertThat(times.ratio()).isEqualTo("3.0x ±0% as fast");
    assertThat(times.times()).isEqualTo("2.0 / 6.0");
  }

  @Test
  void onlyANoisyRow_isMeasuredAgain() {
    Iterator<Paired> runs = List.of(NOISY, STEADY, STEADY).iterator();
    assertThat(Paired.steady(runs::next)).isEqualTo(STEADY);
    assertThat(Paired.steady(runs::next)).isEqualTo(STEADY);
    assertThat(runs).isExhausted();
  }

  @Test
  void aRowThatStaysNoisy_isMarked() {
    assertThat(Paired.steady(() -> NOISY).ratio()).isEqualTo("4.0x ±50%† as fast");
  }
}
