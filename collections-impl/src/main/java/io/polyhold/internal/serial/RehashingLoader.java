package io.polyhold.internal.serial;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import io.polyhold.api.OwningCollection;
import io.polyhold.api.OwningMap;
import io.polyhold.api.OwningMultimap;
import io.polyhold.internal.bulk.KeyFunction;
import io.polyhold.internal.unsealed.Views;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Fills a container that places its members by hashing or comparing a key.
 *
 * <p>If the stream's root is a key that points at the container, that key's fields are not yet set
 * when the container is read. It may then fail to compare, or land in the wrong place. So members
 * are stored at once where possible, for the sake of enclosing objects that look at them, and are
 * all placed again when the graph is complete.
 */
abstract class RehashingLoader<K, V> {
  private record Unplaced<K, V>(int index, K key, V value) {}

  private final List<Unplaced<K, V>> unplaced = new ArrayList<>();
  private int count;
  private boolean keysAreComplete = true;

  /** If present, it stores all members at once, in their order, without comparing them. */
  private SerialForm.@Nullable SortedLoader<K, V> loader;

  private BooleanSupplier isSettled = () -> false;

  abstract boolean add(K key, V value);

  /** Empties the container into two lists. */
  abstract void drainTo(List<K> keys, List<V> values);

  /** Disposes what cannot be stored, and returns whether all could. */
  abstract boolean adoptAll(List<K> keys, List<V> values);

  /** Notes that places depend on more than the keys, such as a comparator with state. */
  final RehashingLoader<K, V> dependingOn(@Nullable Object order) {
    keysAreComplete = order == null;
    return this;
  }

  /** Spares the members a second placing, if a test finds each of them in its place. */
  final RehashingLoader<K, V> settledIf(BooleanSupplier test) {
    isSettled = test;
    return this;
  }

  final RehashingLoader<K, V> loadedBy(SerialForm.SortedLoader<K, V> sorted) {
    loader = sorted;
    return this;
  }

  final void read(ContainerReader reader, boolean keyed)
      throws IOException, ClassNotFoundException {
    reader.readAll(
        () -> {
          K key = reader.next();
          offer(key, keyed ? reader.next() : valueFor(key));
        },
        this::loadSorted,
        this::settle);
    if (!unplaced.isEmpty()) {
      reader.retryAfterGraph(this::retry);
    }
    if (!keysAreComplete || !unplaced.isEmpty()) {
      reader.afterGraph(() -> (unplaced.isEmpty() && isSettled.getAsBoolean()) || settle());
    }
  }

  @SuppressWarnings("unchecked") // A set's element is its own key.
  private V valueFor(K key) {
    return (V) key;
  }

  private void offer(K key, V value) {
    keysAreComplete &= key instanceof String || key instanceof Long || key instanceof Integer;
    if (loader != null || !tryAdd(key, value)) {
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

  /** As a {@code TreeMap} does, so that an enclosing object finds it in order on being read. */
  private void loadSorted() {
    if (loader != null) {
      loader.load(
          unplaced.stream().map(Unplaced::key).toList(),
          unplaced.stream().map(Unplaced::value).toList());
      unplaced.clear();
      loader = null;
      keysAreComplete = false; // Only placing them again would reveal a damaged order.
    }
  }

  /** Stores what it can, since another container's member may hash by this one's contents. */
  private void retry() {
    if (!unplaced.isEmpty()) {
      count = 0;
      List<K> keys = new ArrayList<>();
      List<V> values = new ArrayList<>();
      takeAll(keys, values);
      IntStream.range(0, keys.size()).forEach(i -> offer(keys.get(i), values.get(i)));
    }
  }

  @CanIgnoreReturnValue
  private boolean settle() {
    List<K> keys = new ArrayList<>();
    List<V> values = new ArrayList<>();
    takeAll(keys, values);
    return values.isEmpty() || adoptAll(keys, values);
  }

  /** Moves the stored and the unplaced members to two lists, in the order of the stream. */
  private void takeAll(List<K> keys, List<V> values) {
    List<K> storedKeys = new ArrayList<>();
    List<V> storedValues = new ArrayList<>();
    drainTo(storedKeys, storedValues);
    int next = 0;
    for (Unplaced<K, V> member : unplaced) {
      for (; keys.size() < member.index() && next < storedKeys.size(); next++) {
        keys.add(storedKeys.get(next));
        values.add(storedValues.get(next));
      }
      keys.add(member.key());
      values.add(member.value());
    }
    keys.addAll(storedKeys.subList(next, storedKeys.size()));
    values.addAll(storedValues.subList(next, storedValues.size()));
    unplaced.clear();
  }

  static <E> RehashingLoader<E, E> into(OwningCollection<E> set) {
    return new RehashingLoader<>() {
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
        return Views.adoptAll(elements, set) && set.size() == elements.size();
      }
    };
  }

  static <K, V> RehashingLoader<K, V> into(OwningMap<K, V> map) {
    return into(
        map,
        (keys, values) -> {
          keys.addAll(map.keySet());
          values.addAll(map.values().releaseAll().disown());
        },
        (keys, values) -> {
          Views.adoptAll(values, KeyFunction.inOrder(keys), map);
          return map.size() == values.size();
        });
  }

  static <K, V> RehashingLoader<K, V> into(
      Map<K, V> map, BiConsumer<List<K>, List<V>> drain, BiPredicate<List<K>, List<V>> adopt) {
    return new RehashingLoader<>() {
      @Override
      boolean add(K key, V value) {
        return map.putIfAbsent(key, value) == null;
      }

      @Override
      void drainTo(List<K> keys, List<V> values) {
        drain.accept(keys, values);
      }

      @Override
      boolean adoptAll(List<K> keys, List<V> values) {
        return adopt.test(keys, values);
      }
    };
  }

  static <K, V> RehashingLoader<K, V> into(
      OwningMultimap<K, V> multimap, BiConsumer<List<V>, KeyFunction<K, V>> adoptAll) {
    return new RehashingLoader<>() {
      private @Nullable K latestKey;

      /** A key's values come in one run, so a new run that finds its key present is mistaken. */
      @Override
      boolean add(K key, V value) {
        if (key != latestKey && multimap.containsKey(key)) {
          return false;
        }
        latestKey = key;
        return multimap.put(key, value);
      }

      @Override
      void drainTo(List<K> keys, List<V> values) {
        latestKey = null;
        keys.addAll(KeyFunction.of(multimap));
        values.addAll(multimap.values().releaseAll().disown());
      }

      @Override
      boolean adoptAll(List<K> keys, List<V> values) {
        adoptAll.accept(values, KeyFunction.inOrder(keys));
        return true;
      }
    };
  }
}
