package io.polyhold.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyhold.api.Handlers;
import io.polyhold.api.OwningList;
import io.polyhold.api.OwningMap;
import io.polyhold.lifecycle.TypeHandlers;
import io.polyhold.testing.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** An element that two disposers claim is refused on every way in, and stays the caller's. */
@SuppressWarnings("unchecked")
class RefusedClassesTest {
  private interface File {}

  private interface Socket {}

  private record Both() implements File, Socket {}

  private final List<Object> disposed = new ArrayList<>();
  private final Handlers handlers =
      TypeHandlers.builder()
          .dispose(File.class, disposed::add)
          .dispose(Socket.class, disposed::add)
          .build();

  private void assertRefused(ThrowingCallable... calls) {
    for (int i = 0; i < calls.length; i++) {
      assertThatThrownBy(calls[i], "call %s", i)
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessageContainingAll("$File", "$Socket");
    }
    assertThat(disposed).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(names = {"ARRAY_LIST", "LINKED_LIST", "CLASSIFIED_LIST", "PACKED_LIST"})
  void aList(Kind kind) {
    OwningList<Object> list = (OwningList<Object>) kind.createOwner(handlers);
    list.add("kept");

    assertRefused(
        () -> list.set(0, new Both()),
        () -> list.overwrite(0, new Both()),
        () -> list.replaceAll(unused -> new Both()),
        () -> list.addAll(List.of("more", new Both())),
        () -> list.addCopy(new Both()));

    assertThat(list).containsExactly("kept");
  }

  @ParameterizedTest
  @EnumSource(names = {"HASH_MAP", "TREE_MAP", "MAP_ADAPTER", "HASH_CLASSIFIER"})
  void aMap(Kind kind) {
    OwningMap<Integer, Object> map = (OwningMap<Integer, Object>) kind.createOwner(handlers);
    map.put(1, "kept");

    assertRefused(
        () -> map.put(1, new Both()),
        () -> map.putCopy(2, new Both()),
        () -> map.computeIfAbsent(2, unused -> new Both()),
        () -> map.compute(2, (unusedKey, unusedOld) -> new Both()),
        () -> map.replaceAll((unusedKey, unusedOld) -> new Both()));

    assertThat(map).isEqualTo(Map.of(1, "kept"));
  }
}
