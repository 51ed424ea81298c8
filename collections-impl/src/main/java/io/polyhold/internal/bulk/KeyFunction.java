package io.polyhold.internal.bulk;

import static java.util.Objects.requireNonNull;

import io.polyhold.api.OwningMultimapView;
import io.polyhold.internal.element.Elements;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;

/** Gives the key for each value that enters a map or multimap. */
public interface KeyFunction<K, V> {
  K keyOf(int index, V value);

  static <K, V> KeyFunction<K, V> inOrder(List<? extends K> keys) {
    return (index, value) -> keys.get(index);
  }

  static <K, V> KeyFunction<K, V> by(Function<? super V, ? extends K> function) {
    requireNonNull(function, "keyOf");
    return (index, value) -> Elements.requireKey(function.apply(value));
  }

  /** Returns the key of each of a multimap's values, in order. */
  static <K> List<K> of(OwningMultimapView<K, ?> multimap) {
    List<K> keys = new ArrayList<>(multimap.size());
    multimap.forEach((key, value) -> keys.add(key));
    return keys;
  }

  /** Describes each value's position, for error messages. */
  static IntFunction<String> positions(List<?> keys) {
    return index -> "key " + keys.get(index);
  }
}
