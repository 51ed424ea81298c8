package io.polyhold.internal.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LinkedTableTest {
  /** Keys in the same tens collide if the spread is 10, and all do if it is large. */
  private record Key(int value, int spread) {
    @Override
    public int hashCode() {
      return value / spread;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Key that && value == that.value && spread == that.spread;
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 10, 1_000})
  void agreesWithLinkedHashMap(int spread) {
    Random random = new Random(spread);
    Map<Key, Integer> table = new LinkedTable<>(0);
    Map<Key, Integer> twin = new LinkedHashMap<>();
    for (int step = 0; step < 20_000; step++) {
      Key key = new Key(random.nextInt(200), spread);
      int value = random.nextInt(7);
      List<Function<Map<Key, Integer>, Object>> calls =
          List.of(
              map -> map.put(key, value),
              map -> map.putIfAbsent(key, value),
              map -> map.replace(key, value),
              map -> map.get(key),
              map -> map.remove(key),
              map -> map.merge(key, value, (old, offered) -> old < offered ? null : old + offered),
              map -> map.compute(key, (same, old) -> value < 3 ? null : value),
              map -> key.value() < 5 && map.values().removeIf(each -> each == value));
      var call = calls.get(random.nextInt(calls.size()));
      assertThat(call.apply(table)).isEqualTo(call.apply(twin));
      if (step % 100 == 0) {
        assertThat(List.copyOf(table.entrySet())).isEqualTo(List.copyOf(twin.entrySet()));
      }
    }
  }

  @Test
  void iterator_removesOverflowedKeysThatHaveChanged() {
    Map<List<Integer>, Integer> table = new LinkedTable<>(0);
    for (int i = 0; i < 20; i++) {
      table.put(new ArrayList<>(List.of(i, -31 * i)), i);
    }
    table.keySet().forEach(key -> key.add(1));

    table.values().removeIf(value -> true);

    assertThat(table).isEmpty();
    table.put(List.of(19, -31 * 19), 7);
    assertThat(table).containsExactly(Map.entry(List.of(19, -31 * 19), 7));
  }
}
