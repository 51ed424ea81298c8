package io.polyhold.internal.store;

import org.jspecify.annotations.Nullable;

/** A map whose values are a {@link PackingStore}. */
public interface PackingMap {
  /** Returns whether a key is present, and its value is packed. */
  boolean hasPacked(@Nullable Object key);

  /** Removes a key without reading its value, if that is packed. */
  boolean removeIfPacked(@Nullable Object key);
}
