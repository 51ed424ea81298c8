package io.polyhold.groovy;

import io.polyhold.api.OwningMapView;
import java.util.Collection;
import java.util.Map;

/**
 * Groovy's ways to store into a map, disposing the value that they displace. The originals call
 * {@code put} and drop its result.
 */
public final class MapExtensions {
  private MapExtensions() {}

  /** Implements {@code map[key] = value}, and returns {@code value}. */
  public static <K, V> V putAt(OwningMapView<K, V> self, K key, V value) {
    self.overwrite(key, value);
    return value;
  }

  /** Implements {@code map['key'] = value}, which Groovy would take for a property assignment. */
  public static <V> V putAt(OwningMapView<? super String, V> self, String key, V value) {
    self.overwrite(key, value);
    return value;
  }

  /** Implements {@code map.key = value}, in dynamic code. */
  public static <V> void set(OwningMapView<? super String, V> self, String key, V value) {
    self.overwrite(key, value);
  }

  /** Implements {@code map << entry}, and returns the map. */
  public static <K, V> Map<K, V> leftShift(OwningMapView<K, V> self, Map.Entry<K, V> entry) {
    self.overwrite(entry.getKey(), entry.getValue());
    return self;
  }

  /** Stores the entries one by one, and returns the map. */
  public static <K, V> Map<K, V> putAll(
      OwningMapView<K, V> self, Collection<? extends Map.Entry<? extends K, ? extends V>> entries) {
    entries.forEach(entry -> self.overwrite(entry.getKey(), entry.getValue()));
    return self;
  }
}
