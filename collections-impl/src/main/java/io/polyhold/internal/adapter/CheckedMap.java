package io.polyhold.internal.adapter;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.AbstractMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A caller's map, with each insertion checked: a store must not evict behind its owner's back. */
public final class CheckedMap<K, V> extends AbstractMap<K, V> {
  private final Map<K, V> map;
  private final IntFunction<RuntimeException> dropped;

  /** Takes a function that makes the error for a number of dropped entries. */
  public CheckedMap(Map<K, V> map, IntFunction<RuntimeException> dropped) {
    this.map = map;
    this.dropped = dropped;
  }

  @Override
  public @Nullable V put(K key, V value) {
    int sizeBefore = map.size();
    return checked(key, sizeBefore, map.put(key, value));
  }

  @Override
  public @Nullable V putIfAbsent(K key, V value) {
    int sizeBefore = map.size();
    return checked(key, sizeBefore, map.putIfAbsent(key, value));
  }

  @Override
  public @Nullable V compute(
      K key, BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function) {
    int sizeBefore = map.size();
    boolean[] absent = {false};
    V result =
        map.compute(
            key,
            (same, old) -> {
              absent[0] = old == null;
              return function.apply(same, old);
            });
    if (absent[0] && result != null) {
      checked(key, sizeBefore, null);
    }
    return result;
  }

  /** Takes a new key out again if the map did not grow, so that its value stays the caller's. */
  @CanIgnoreReturnValue
  private @Nullable V checked(K key, int sizeBefore, @Nullable V old) {
    if (old == null && map.size() <= sizeBefore) {
      map.remove(key);
      throw dropped.apply(sizeBefore - map.size());
    }
    return old;
  }

  @Override
  public int size() {
    return map.size();
  }

  @Override
  public boolean containsKey(@Nullable Object key) {
    return map.containsKey(key);
  }

  @Override
  public boolean containsValue(@Nullable Object value) {
    return map.containsValue(value);
  }

  @Override
  public @Nullable V get(@Nullable Object key) {
    return map.get(key);
  }

  @Override
  public @Nullable V replace(K key, V value) {
    return map.replace(key, value);
  }

  @Override
  public @Nullable V remove(@Nullable Object key) {
    return map.remove(key);
  }

  @Override
  public Set<K> keySet() {
    return map.keySet();
  }

  @Override
  public Set<Entry<K, V>> entrySet() {
    return map.entrySet();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return map.equals(other);
  }

  @Override
  public int hashCode() {
    return map.hashCode();
  }
}
