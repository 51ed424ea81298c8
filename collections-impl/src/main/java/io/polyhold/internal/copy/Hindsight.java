package io.polyhold.internal.copy;

import io.polyhold.internal.copy.jdk.JdkViews;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;

/**
 * What a deep copy learns too late, because of the order in which it meets objects. Looking ahead
 * would make every copy walk its graph twice, so the first walk guesses, and a second knows better.
 *
 * <p>For example, an object has a field {@code keys = map.keySet()} before its field {@code map}.
 * The first walk copies {@code keys} as a separate set, and then meets the map. The second walk
 * knows the owner of {@code keys}, so it copies the map first and takes the new map's key set.
 */
final class Hindsight {
  final Set<Object> constants = Collections.newSetFromMap(new IdentityHashMap<>(2));
  final Set<Object> duplicatedCaptures = Collections.newSetFromMap(new IdentityHashMap<>(2));
  final Map<Object, JdkViews.Source> views = new IdentityHashMap<>(2);

  /** Returns the number of facts. A copy starts again only if that has grown, so not forever. */
  int size() {
    return constants.size() + duplicatedCaptures.size() + views.size();
  }
}
