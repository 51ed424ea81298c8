package io.polyhold.internal.element;

import io.polyhold.api.Handlers;
import io.polyhold.api.Owner;
import java.util.concurrent.ConcurrentMap;
import org.jspecify.annotations.Nullable;

/**
 * What the copier and the audit need of the concurrent map, whose class they may not name. The
 * map's view of its values implements this, since the map's own supertypes are all public.
 */
public interface ConcurrentOwner {
  Handlers handlers();

  boolean isClosed();

  /** Returns the facts about a concurrent map of ours, or null for anything else. */
  static @Nullable ConcurrentOwner of(@Nullable Object value) {
    return value instanceof Owner
            && value instanceof ConcurrentMap<?, ?> map
            && map.values() instanceof ConcurrentOwner owner
        ? owner
        : null;
  }
}
