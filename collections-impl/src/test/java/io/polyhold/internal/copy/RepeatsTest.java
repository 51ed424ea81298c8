package io.polyhold.internal.copy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RepeatsTest {
  @ParameterizedTest
  @ValueSource(ints = {2, 33, 100_000})
  void aRepeatIsFound_andAFalseSuspectIsCleared(int size) {
    Object[] objects = Stream.generate(Object::new).limit(size).toArray();
    assertThat(Repeats.areDistinct(objects)).isTrue();

    objects[size - 1] = objects[size / 3];
    assertThat(Repeats.areDistinct(objects)).isFalse();
  }
}
