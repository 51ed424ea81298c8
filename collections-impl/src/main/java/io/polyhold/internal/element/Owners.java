package io.polyhold.internal.element;

import io.polyhold.api.Handlers;
import io.polyhold.api.OwningCollection;
import io.polyhold.api.OwningMap;
import io.polyhold.api.OwningMultimap;
import org.jspecify.annotations.Nullable;

/** What all kinds of container have in common, though no one interface declares it. */
public final class Owners {
  private Owners() {}

  /** Returns the handlers of a container of ours, or null for anything else. */
  public static @Nullable Handlers handlersOf(Object value) {
    if (value instanceof OwningCollection<?> collection) {
      return collection.handlers();
    } else if (value instanceof OwningMap<?, ?> map) {
      return map.handlers();
    } else if (value instanceof OwningMultimap<?, ?> multimap) {
      return multimap.handlers();
    }
    ConcurrentOwner concurrent = ConcurrentOwner.of(value);
    return concurrent == null ? null : concurrent.handlers();
  }
}
