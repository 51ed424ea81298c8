package io.polyhold.internal.bytecode;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecordConstructorsTest {
  record Empty() {}

  record Mixed(long wide, double alsoWide, boolean flag, float narrow, List<String> names) {}

  record Spelled(int x, int y) {
    Spelled(int x, int y) {
      this.x = x;
      this.y = y;
    }
  }

  record Swapped(int x, int y) {
    Swapped(int x, int y) {
      this.x = y;
      this.y = x;
    }
  }

  record Constant(int x) {
    Constant(int x) {
      this.x = 0;
    }
  }

  record Negated(int x) {
    Negated(int x) {
      this.x = -x;
    }
  }

  record Incremented(int x) {
    Incremented {
      x++;
    }
  }

  record Appending(List<String> names) {
    Appending {
      names.add("more");
    }
  }

  @ParameterizedTest
  @ValueSource(classes = {Empty.class, Mixed.class, Spelled.class})
  void plainAssignments_areRecognized(Class<?> record) throws Exception {
    assertThat(onlyStores(record)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      classes = {Swapped.class, Constant.class, Negated.class, Incremented.class, Appending.class})
  void anythingElse_isNot(Class<?> record) throws Exception {
    assertThat(onlyStores(record)).isFalse();
  }

  private static boolean onlyStores(Class<?> record) throws NoSuchMethodException {
    return RecordConstructors.onlyStores(
        record.getDeclaredConstructor(
            Stream.of(record.getRecordComponents())
                .map(RecordComponent::getType)
                .toArray(Class<?>[]::new)));
  }
}
