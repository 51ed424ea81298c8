package io.polyhold.api;

import com.google.errorprone.annotations.CheckReturnValue;
import java.util.Map;
import java.util.NavigableMap;
import org.eclipse.collections.api.map.sorted.MutableSortedMap;
import org.jspecify.annotations.Nullable;

/**
 * An owning sorted map, or a live part of one. Polling a key set disposes the key's value. Entries
 * such as {@code firstEntry()} only borrow theirs.
 *
 * <p>Do not implement this interface outside Polyhold, since a later release may add methods.
 *
 * @param <K> the type of the keys
 * @param <V> the type of the values
 */
@SuppressWarnings("exports")
public interface OwningSortedMapView<K, V> extends NavigableMap<K, V>, OwningMapView<K, V> {
  /** Removes and returns the lowest entry, whose value the caller now owns, or returns null. */
  @Override
  @CheckReturnValue
  Map.@Nullable Entry<K, V> pollFirstEntry();

  /** Removes and returns the highest entry, whose value the caller now owns, or returns null. */
  @Override
  @CheckReturnValue
  Map.@Nullable Entry<K, V> pollLastEntry();

  /** Returns {@link #descendingMap}, under the type that overrides the method of Java 21. */
  NavigableMap<K, V> reversed();

  @Override
  OwningView<V> values();

  @Override
  MutableSortedMap<K, V> asRich();

  @Override
  OwningSortedMapView<K, V> descendingMap();

  @Override
  OwningSortedMapView<K, V> subMap(K from, boolean fromInclusive, K to, boolean toInclusive);

  @Override
  OwningSortedMapView<K, V> subMap(K from, K to);

  @Override
  OwningSortedMapView<K, V> headMap(K to, boolean inclusive);

  @Override
  OwningSortedMapView<K, V> headMap(K to);

  @Override
  OwningSortedMapView<K, V> tailMap(K from, boolean inclusive);

  @Override
  OwningSortedMapView<K, V> tailMap(K from);
}
