package io.polyhold.api;

import com.google.errorprone.annotations.CheckReturnValue;

/**
 * A navigable map that owns its values.
 *
 * <p>Do not implement this interface outside Polyhold, since a later release may add methods.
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
