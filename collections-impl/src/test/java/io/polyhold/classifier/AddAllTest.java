package io.polyhold.classifier;

import static io.polyhold.classifier.Samples.fingerprints;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyhold.api.Classifier;
import io.polyhold.internal.classifier.loop.LoopSlot;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AddAllTest {
  private static boolean exhausted;

  private record Greedy(int id) {
    Greedy {
      if (exhausted && id == 2) {
        throw new OutOfMemoryError("planned");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void addAll_onSpecializedLoops_isLikeAddingOneByOne(boolean packed) {
    Random random = new Random(1);
    List<Object> elements =
        Stream.generate(() -> Samples.random(random)).limit(21 * LoopSlot.HOT).toList();
    Classifier<Object> atOnce = packed ? new PackedClassifier<>() : new ArrayClassifier<>();
    Classifier<Object> oneByOne = new ArrayClassifier<>();

    atOnce.addAll(elements.subList(0, 5));
    atOnce.addAll(elements.subList(5, elements.size()));
    elements.forEach(oneByOne::add);

    assertThat(atOnce.types()).isEqualTo(oneByOne.types());
    assertThat(fingerprints(atOnce).equals(fingerprints(oneByOne))).isTrue();
  }

  @Test
  void addAll_thatFailsInALaterSegment_addsNothing() {
    Classifier<Object> packed = new PackedClassifier<>(List.of("old", 1L));
    List<Object> more = List.of("new", 1, new Greedy(1), new Greedy(2), 2.0);
    Iterator<Long> untouched = packed.segment(Long.class).iterator();

    exhausted = true;
    try {
      assertThatThrownBy(() -> packed.addAll(more)).hasMessage("planned");
    } finally {
      exhausted = false;
    }

    assertThat(untouched.next()).isEqualTo(1L);
    packed.addAll(List.of(2.0, 1));
    assertThat(packed).containsExactly("old", 1L, 2.0, 1);
  }
}
