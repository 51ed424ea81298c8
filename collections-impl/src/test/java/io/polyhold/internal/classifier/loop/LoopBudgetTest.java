package io.polyhold.internal.classifier.loop;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LoopBudgetTest {
  private static final int LIMIT = 4;

  private long nanos;
  private int definitions;
  private final LoopBudget budget = new LoopBudget(LIMIT, () -> nanos);

  /** Does with this budget what a slot does with the real one. It is hot after eight runs. */
  private final class Work {
    final LoopSlot slot = new LoopSlot(this, 0);
    int runs;

    void run(int times) {
      for (int i = 0; i < times; i++) {
        slot.lastUse = budget.clock;
        if (!slot.hasLoop()) {
          if (slot.warmingSince == 0) {
            budget.beginWarming(slot);
          }
          if (++runs % 8 == 0) {
            budget.request(slot, () -> ++definitions);
          }
        }
      }
    }
  }

  private List<Work> works(int count) {
    return Stream.generate(Work::new).limit(count).toList();
  }

  @Test
  void hotWork_displacesTheLoopThatHasBeenIdleForLongest() {
    List<Work> old = works(LIMIT);
    old.forEach(work -> work.run(8));
    old.get(0).run(1);
    assertThat(budget.warning()).isEmpty();

    Work fresh = new Work();
    fresh.run(8);

    assertThat(fresh.slot.hasLoop()).isTrue();
    assertThat(old).map(work -> work.slot.hasLoop()).containsExactly(true, false, true, true);
    assertThat(budget.warning()).contains("limit of 4", "1 idle loops", "refused a loop 0 times");
  }

  @Test
  void goingRoundMoreLoopsThanFit_keepsTheFirst() {
    List<Work> all = works(2 * LIMIT);

    for (int round = 0; round < 10_000; round++) {
      all.forEach(work -> work.run(1));
    }

    assertThat(definitions).isEqualTo(LIMIT);
    assertThat(budget.warning()).contains("0 idle loops").doesNotContain("loop 0 times");
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 20, 100, 250})
  void burstsOfMoreLoopsThanFit_soonStopTakingTurns(int burst) {
    List<Work> all = works(2 * LIMIT);

    for (int round = 0; round < 1_000; round++) {
      all.forEach(work -> work.run(burst));
    }

    assertThat(definitions).isBetween(LIMIT, 4 * all.size());
    assertThat(all).filteredOn(work -> work.slot.hasLoop()).hasSize(LIMIT);
  }

  @Test
  void aMinuteLater_setbacksAreForgotten() {
    List<Work> all = works(LIMIT + 1);
    for (int round = 0; round < 1_000; round++) {
      all.forEach(work -> work.run(1));
    }
    Work refused = all.get(LIMIT);
    assertThat(refused.slot.hasLoop()).isFalse();

    nanos += TimeUnit.MINUTES.toNanos(1);
    assertThat(budget.warning()).isEmpty();
    refused.run(8);

    assertThat(refused.slot.hasLoop()).isTrue();
  }

  @Test
  void aDefinitionThatFails_takesNoRoom_andIsSeldomTriedAgain() {
    LoopSlot slot = new LoopSlot(this, 0);
    for (int request = 0; request < 200; request++) {
      budget.request(slot, () -> ++definitions < 0 ? "loop" : null);
    }

    assertThat(definitions).isEqualTo(5);
    assertThat(budget.warning()).isEmpty();
  }
}
