package io.polyhold.internal.rich;

import static java.util.Objects.requireNonNull;

import io.polyhold.api.OwningMapView;
import io.polyhold.internal.disposal.Disposal;
import io.polyhold.internal.element.Elements;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.collections.api.block.function.Function0;
import org.eclipse.collections.api.map.MapIterable;
import org.eclipse.collections.api.map.MutableMapIterable;
import org.eclipse.collections.api.tuple.Pair;
import org.jspecify.annotations.Nullable;

/** The routes that the hashed and the sorted rich map share. */
interface RoutedMap<K, V> extends MutableMapIterable<K, V>, RichView {
  @Override
  OwningMapView<K, V> backing();

  @Override
  default @Nullable V putIfAbsent(K key, V value) {
    return backing().putIfAbsent(key, value);
  }

  @Override
  default boolean remove(@Nullable Object key, @Nullable Object value) {
    return backing().remove(key, value);
  }

  @Override
  default @Nullable V replace(K key, V value) {
    return backing().replace(key, value);
  }

  @Override
  default boolean replace(K key, V oldValue, V newValue) {
    return backing().replace(key, oldValue, newValue);
  }

  @Override
  default void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) {
    backing().replaceAll(function);
  }

  @Override
  default @Nullable V computeIfAbsent(K key, Function<? super K, ? extends @Nullable V> function) {
    return backing().computeIfAbsent(key, function);
  }

  @Override
  default @Nullable V computeIfPresent(
      K key, BiFunction<? super K, ? super V, ? extends @Nullable V> function) {
    return backing().computeIfPresent(key, function);
  }

  @Override
  default @Nullable V compute(
      K key, BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function) {
    return backing().compute(key, function);
  }

  @Override
  default boolean removeAllKeys(Set<? extends K> keys) {
    return backing().keySet().removeAll(keys);
  }

  @Override
  default void putAllMapIterable(MapIterable<? extends K, ? extends V> entries) {
    if (entries instanceof Map<?, ?>) {
      @SuppressWarnings("unchecked") // Every class that is both uses the same type arguments.
      Map<? extends K, ? extends V> map = (Map<? extends K, ? extends V>) entries;
      putAll(map);
    } else {
      putPairs(entries.keyValuesView());
    }
  }

  default void putPairs(Iterable<? extends Pair<? extends K, ? extends V>> pairs) {
    Map<K, V> entries = new LinkedHashMap<>();
    for (Pair<? extends K, ? extends V> pair : pairs) {
      V earlier = entries.put(pair.getOne(), pair.getTwo());
      if (earlier != null && earlier != pair.getTwo()) {
        throw new IllegalArgumentException(
            "Key " + pair.getOne() + " is given twice, so one value would be lost: give it once");
      }
    }
    putAll(entries);
  }

  default <E> void overwriteEach(
      Iterable<E> sources,
      Function<? super E, ? extends K> keyOf,
      Function<? super E, ? extends V> valueOf) {
    sources.forEach(source -> backing().overwrite(keyOf.apply(source), valueOf.apply(source)));
  }

  default void removeKeys(Iterable<? extends K> keys) {
    backing().keySet().removeAll(RichView.asCollection(keys));
  }

  default V putIfAbsentFrom(K key, Supplier<? extends V> factory) {
    return requireNonNull(computeIfAbsent(key, k -> Elements.requireElement(factory.get())));
  }

  /** Stores the factory's value first, so that it has an owner if the change fails. */
  default V update(K key, Function0<? extends V> factory, Function<? super V, ? extends V> change) {
    boolean absent = !containsKey(key);
    putIfAbsentFrom(key, factory);
    try {
      return requireNonNull(
          computeIfPresent(key, (k, old) -> Elements.requireElement(change.apply(old))));
    } catch (Throwable failure) {
      if (absent) {
        Disposal.suppressing(failure, () -> backing().erase(key));
      }
      throw failure;
    }
  }
}
