package io.polyhold.internal.disposal;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyhold.testing.Census;
import io.polyhold.testing.Resource;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;

class RepeatedResourcesTest {
  private final Census census = new Census();
  private final Resource a = census.make(1);
  private final Resource b = census.make(1);
  private final Resource c = census.make(1);
  private final Resource absent = census.make(1);

  /** A container asks for this if it is short of memory, or is in the middle of a change. */
  @Test
  void strike_takesOutLaterOccurrences_andWhatIsStillHeld() {
    List<Resource> elements = Arrays.asList(a, null, b, a, c, b);

    RepeatedResources.strike(elements, 5, DisposalRules.STANDARD, List.of(absent, b));

    assertThat(elements.stream().map(Objects::toString))
        .containsExactly(a.toString(), "null", "null", "null", c.toString(), "null");
  }

  @Test
  void areAbsent_goesByIdentity_andIgnoresWhatNeedsNoDisposal() {
    assertThat(areAbsent(absent, a, "text", b, "text")).isTrue();
    assertThat(areAbsent(absent, a, b, a)).isFalse();
    assertThat(areAbsent(b, a, b)).isFalse();
  }

  private static boolean areAbsent(Object other, Object... elements) {
    return RepeatedResources.areAbsent(elements, other, DisposalRules.STANDARD);
  }
}
