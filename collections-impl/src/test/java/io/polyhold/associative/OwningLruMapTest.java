package io.polyhold.associative;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyhold.api.DisposalException;
import io.polyhold.api.OwningMap;
import io.polyhold.sequence.OwningArrayList;
import io.polyhold.testing.Census;
import io.polyhold.testing.Resource;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class OwningLruMapTest {
  private final Census census = new Census();
  private final OwningLruMap<Integer, Resource> cache = new OwningLruMap<>(2);

  static Stream<BiConsumer<OwningMap<Integer, Resource>, Resource>> waysIn() {
    return Stream.of(
        (map, value) -> map.put(3, value),
        (map, value) -> map.overwrite(3, value),
        (map, value) -> map.putIfAbsent(3, value),
        (map, value) -> map.adopt(3, value),
        (map, value) -> map.computeIfAbsent(3, key -> value),
        (map, value) -> map.compute(3, (key, old) -> value),
        (map, value) -> map.merge(3, value, (old, given) -> given),
        (map, value) -> map.putAll(Map.of(3, value)),
        (map, value) -> map.asRich().getIfAbsentPut(3, value),
        (map, value) -> map.transferFrom(new OwningHashMap<>(Map.of(3, value))),
        (map, value) -> map.transferKey(3, new OwningHashMap<>(Map.of(3, value))),
        (map, value) -> map.transferFrom(new OwningArrayList<>(List.of(value)), each -> 3));
  }

  @ParameterizedTest
  @MethodSource("waysIn")
  void everyWayIn_evictsEvenIfClosingFails(
      BiConsumer<OwningMap<Integer, Resource>, Resource> insert) {
    List<Resource> all = census.makeAll(1, 2, 3);
    cache.putAll(new TreeMap<>(Map.of(1, all.get(0), 2, all.get(1))));
    assertThat(cache.get(1)).isSameAs(all.get(0));
    census.failOn(Census.Call.CLOSE, new IllegalStateException(), all.get(1));

    assertThatThrownBy(() -> insert.accept(cache, all.get(2)))
        .isInstanceOf(DisposalException.class);

    assertThat(cache.keySet()).containsExactly(1, 3);
    census.assertClosed(all.get(1));
    cache.close();
    census.assertAllClosedOnce();
  }

  @Test
  void aValueUnderAnotherKey_staysOpen() {
    Resource twice = census.make(1);
    cache.adopt(1, twice);
    cache.adopt(2, twice);

    cache.putCopy(3, twice);
    census.assertClosed();
    cache.setCapacity(1);

    census.assertClosed(twice);
    assertThat(cache.copy().capacity()).isOne();
    assertThatThrownBy(() -> cache.setCapacity(0)).hasMessageContaining("1 or more");
  }

  @Test
  void entriesAndCallbacks_useNothing() {
    census.makeAll(1, 2).forEach(value -> cache.adopt(value.key, value));

    for (Map.Entry<Integer, Resource> entry : cache.entrySet()) {
      entry.setValue(census.make(0)).close();
    }
    cache.replaceAll((key, value) -> cache.get(1) == null ? null : value);

    assertThat(cache.keySet()).containsExactly(1, 2);
    assertThat(cache.containsKey(1) && cache.equals(cache.copy()) && cache.equals(cache.asRich()))
        .isTrue();
    assertThat(cache.keySet()).containsExactly(1, 2);
  }

  @Test
  void orderAndEvictions_matchALinkedHashMap() {
    Random random = new Random(1);
    Map<Integer, Integer> ours = new OwningLruMap<>(5);
    Map<Integer, Integer> model =
        new LinkedHashMap<>(16, 0.75f, true) {
          @Override
          protected boolean removeEldestEntry(Map.Entry<Integer, Integer> eldest) {
            return size() > 5;
          }
        };
    for (int step = 0; step < 20_000; step++) {
      int key = random.nextInt(9);
      Integer value = step;
      Map<Integer, Integer> batch = new LinkedHashMap<>();
      random.ints(random.nextInt(8), 0, 9).forEach(each -> batch.put(each, value));
      List<Function<Map<Integer, Integer>, Object>> calls =
          List.of(
              map -> map.get(key),
              map -> map.getOrDefault(key, -1),
              map -> map.containsKey(key),
              map -> map.put(key, value),
              map -> map.putIfAbsent(key, value),
              map -> map.remove(key),
              map -> map.replace(key, value),
              map -> map.merge(key, value, Math::max),
              map -> map.computeIfAbsent(key, k -> value),
              map -> map.computeIfPresent(key, (k, old) -> old % 2 == 0 ? null : value),
              map -> {
                map.putAll(batch);
                return map.size();
              });
      var call = calls.get(random.nextInt(calls.size()));
      assertThat(call.apply(ours)).isEqualTo(call.apply(model));
      assertThat(ours).hasToString(model.toString());
    }
  }
}
