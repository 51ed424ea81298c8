package io.polyhold.api;

import com.google.errorprone.annotations.CheckReturnValue;

/**
 * A navigable map that owns its values.
 *
 * @param <K> the type of the keys
 * @param <V> the type of the values
 */
@SuppressWarnings("exports")
public interface OwningSortedMap<K, V> extends OwningSortedMapView<K, V>, OwningMap<K, V> {
  @Override
  @CheckReturnValue
  OwningSortedMap<K, V> copy();
}
