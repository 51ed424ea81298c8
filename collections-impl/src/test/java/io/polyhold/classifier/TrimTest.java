package io.polyhold.classifier;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyhold.api.Classifier;
import io.polyhold.api.KeyedClassifier;
import io.polyhold.internal.classifier.loop.LoopCache;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TrimTest {
  private static final int SIZE = 100_000;

  private record Unit(int id) {}

  private static final class Socket implements AutoCloseable {
    int closes;

    @Override
    public void close() {
      closes++;
    }
  }

  /** Returns the total length of the arrays that Polyhold's own fields lead to. */
  private static long slotsIn(Object object, Set<Object> seen) throws IllegalAccessException {
    if (object == null || !seen.add(object)) {
      return 0;
    }
    long slots = object.getClass().isArray() ? Array.getLength(object) : 0;
    if (object instanceof Object[] array) {
      for (Object element : array) {
        slots += slotsIn(element, seen);
      }
    }
    for (Class<?> type = object.getClass();
        type.getName().startsWith("io.polyhold.") && type != LoopCache.class;
        type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers()) && field.trySetAccessible()) {
          slots += slotsIn(field.get(object), seen);
        }
      }
    }
    return slots;
  }

  private static long slotsIn(Object container) throws IllegalAccessException {
    return slotsIn(container, Collections.newSetFromMap(new IdentityHashMap<>()));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anEntityStore_takesMemoryInProportionToItsSize(boolean packed) throws Exception {
    KeyedClassifier<Integer, Unit> store =
        packed ? new PackedHashClassifier<>() : new HashClassifier<>();
    IntStream.range(0, SIZE).forEach(id -> store.overwrite(id, new Unit(id)));
    store.values().removeIf(unit -> unit.id != SIZE - 1);
    assertThat(slotsIn(store)).isGreaterThan(SIZE);

    store.trimToSize();

    assertThat(List.of(slotsIn(store), slotsIn(store.copy()))).allMatch(slots -> slots < 1_000);
    assertThat(store).containsExactly(Map.entry(SIZE - 1, new Unit(SIZE - 1)));
  }

  @Test
  void theIndexOfResources_shrinksWithTheContainer() throws Exception {
    List<Socket> all = Stream.generate(Socket::new).limit(SIZE).toList();
    try (Classifier<Socket> sockets = new ArrayClassifier<>(all)) {
      sockets.remove(all.get(0));
      sockets.add(all.get(1));
      sockets.remove(all.get(2));
      assertThat(slotsIn(sockets)).isGreaterThan(4 * SIZE);
      sockets.removeIf(socket -> socket != all.get(1));

      sockets.trimToSize();

      assertThat(slotsIn(sockets)).isLessThan(1_000);
      sockets.remove(all.get(1));
      assertThat(all.get(1).closes).isZero();
    }
    assertThat(all.stream().allMatch(socket -> socket.closes == 1)).isTrue();
  }

  @Test
  void trimming_keepsCollidingKeysAndLiveEntries() {
    Random random = new Random(3);
    KeyedClassifier<Long, Object> store = new HashClassifier<>();
    Map<Long, Object> model = new HashMap<>();
    for (int round = 0; round < 30; round++) {
      for (int i = 0; i < 300; i++) {
        long n = random.nextInt(500);
        long key = n % 2 == 0 ? n : (n << 32) | n; // The odd ones all have the hash code 0.
        Object value = random.nextBoolean() ? new Unit(i) : "text " + i;
        boolean adds = random.nextInt(30) > round;
        assertThat(adds ? store.put(key, value) : store.remove(key))
            .isEqualTo(adds ? model.put(key, value) : model.remove(key));
      }
      List<Map.Entry<Long, Object>> entries = new ArrayList<>(store.entrySet());

      store.trimToSize();

      assertThat(new ArrayList<>(store.entrySet())).isEqualTo(entries);
      entries.forEach(
          entry -> assertThat(entry.setValue(1)).isEqualTo(model.put(entry.getKey(), 1)));
      assertThat(store).isEqualTo(model);
    }
  }
}
