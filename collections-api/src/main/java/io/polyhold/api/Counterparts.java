package io.polyhold.api;

import org.jspecify.annotations.Nullable;

/** The copies that one deep copy made, by their originals. See {@link Relinkable}. */
@SuppressWarnings("exports")
public interface Counterparts {
  /**
   * Returns the copy of an element or container, or the argument itself if it was not copied or is
   * null. An instance that was stored twice answers with the first of its copies.
   */
  <T extends @Nullable Object> T of(T original);
}
