package io.polyhold.internal.copy;

import io.polyhold.internal.copy.jdk.JdkViews;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a deep copy learns too late, because of the order in which it meets objects. It may copy a
 * constant before it meets the class that declares the constant, a view before the view's map, or a
 * lambda before the object that the lambda has captured.
 *
 * <p>Looking ahead would make every copy walk its graph twice. So the first walk guesses, and if a
 * guess turns out wrong, the copy is abandoned and made again with this knowledge.
 *
 * <p>For example, an object has a field {@code keys = map.keySet()} before its field {@code map}.
 * The first walk copies {@code keys} as a separate set, and then meets the map. The second walk
 * knows the owner of {@code keys}, so it copies the map first and takes the new map's key set.
 */
final class Hindsight {
  private final Set<Object> constants = identitySet();
  private final Set<Object> duplicatedCaptures = identitySet();
  private final Map<Object, JdkViews.Source> views = new IdentityHashMap<>(2);

  private static Set<Object> identitySet() {
    return Collections.newSetFromMap(new IdentityHashMap<>(2));
  }

  // Each learn method returns whether the fact is new. A copy starts again only after learning a
  // new fact, so it cannot restart forever.

  boolean learnConstant(Object constant) {
    return constants.add(constant);
  }

  boolean learnDuplicated(Object captured) {
    return duplicatedCaptures.add(captured);
  }

  boolean learnOwner(Object view, JdkViews.Source source) {
    return views.putIfAbsent(view, source) == null;
  }

  Set<Object> constants() {
    return constants;
  }

  boolean willDuplicate(Object captured) {
    return duplicatedCaptures.contains(captured);
  }

  JdkViews.@Nullable Source ownerOf(Object view) {
    return views.get(view);
  }
}
