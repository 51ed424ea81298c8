package io.polyhold.internal.serial;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import io.polyhold.api.OwningCollection;
import io.polyhold.api.OwningMap;
import io.polyhold.api.OwningMultimap;
import io.polyhold.internal.view.Keys;
import io.polyhold.internal.view.Transfers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * Fills a container that places its members by hashing or comparing a key.
 *
 * <p>If the stream's root is a key that points at the container, that key's fields are not yet set
 * when the container is read. It may then fail to compare, or land in the wrong place. So members
 * are stored at once where possible, for the sake of enclosing objects that look at them, and are
 * all placed again when the graph is complete.
 */
abstract class Placement<K, V> {
  private record Unplaced<K, V>(int index, K key, V value) {}

  private final List<Unplaced<K, V>> unplaced = new ArrayList<>();
  private int count;
  private boolean keysAreComplete = true;

  abstract boolean add(K key, V value);

  /** Empties the container into two lists. */
  abstract void drainTo(List<K> keys, List<V> values);

  /** Disposes what cannot be stored, and returns whether all could. */
  abstract boolean adoptAll(List<K> keys, List<V> values);

  final void read(Reading reading, boolean keyed) throws IOException, ClassNotFoundException {
    reading.readAll(
        () -> {
          K key = reading.next();
          offer(key, keyed ? reading.next() : valueFor(key));
        },
        this::settle);
    if (!keysAreComplete || !unplaced.isEmpty()) {
      reading.afterGraph(this::settle);
    }
  }

  @SuppressWarnings("unchecked") // A set's element is its own key.
  private V valueFor(K key) {
    return (V) key;
  }

  private void offer(K key, V value) {
    keysAreComplete &= key instanceof String || key instanceof Long || key instanceof Integer;
    if (!tryAdd(key, value)) {
      unplaced.add(new Unplaced<>(count, key, value));
    }
    count++;
  }

  private boolean tryAdd(K key, V value) {
    try {
      return add(key, value);
    } catch (RuntimeException perhapsIncomplete) {
      return false; // If it is no passing state, it happens again in settle.
    }
  }

  @CanIgnoreReturnValue
  private boolean settle() {
    List<K> keys = new ArrayList<>();
    List<V> values = new ArrayList<>();
    drainTo(keys, values);
    for (Unplaced<K, V> member : unplaced) {
      int index = Math.min(member.index(), keys.size());
      keys.add(index, member.key());
      values.add(index, member.value());
    }
    return values.isEmpty() || adoptAll(keys, values);
  }

  static <E> Placement<E, E> into(OwningCollection<E> set) {
    return new Placement<>() {
      @Override
      boolean add(E key, E element) {
        return set.add(element);
      }

      @Override
      void drainTo(List<E> keys, List<E> elements) {
        keys.addAll(set.disown());
        elements.addAll(keys);
      }

      @Override
      boolean adoptAll(List<E> keys, List<E> elements) {
        return Transfers.adoptAll(elements, set) && set.size() == elements.size();
      }
    };
  }

  static <K, V> Placement<K, V> into(OwningMap<K, V> map) {
    return new Placement<>() {
      @Override
      boolean add(K key, V value) {
        return map.putIfAbsent(key, value) == null;
      }

      @Override
      void drainTo(List<K> keys, List<V> values) {
        keys.addAll(map.keySet());
        values.addAll(map.values().releaseAll().disown());
      }

      @Override
      boolean adoptAll(List<K> keys, List<V> values) {
        Transfers.adoptAll(values, Keys.inOrder(keys), map);
        return map.size() == values.size();
      }
    };
  }

  static <K, V> Placement<K, V> into(
      OwningMultimap<K, V> multimap, BiConsumer<List<V>, Keys<K, V>> adoptAll) {
    return new Placement<>() {
      @Override
      boolean add(K key, V value) {
        return multimap.put(key, value);
      }

      @Override
      void drainTo(List<K> keys, List<V> values) {
        keys.addAll(Keys.of(multimap));
        values.addAll(multimap.values().releaseAll().disown());
      }

      @Override
      boolean adoptAll(List<K> keys, List<V> values) {
        adoptAll.accept(values, Keys.inOrder(keys));
        return true;
      }
    };
  }
}
