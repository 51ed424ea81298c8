package io.polyhold.internal.copy;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What a deep copy learns too late, because of the order in which it meets things. It may copy an
 * object before it meets the class that has it as a constant, a view before the map that it shows,
 * or a lambda before what that has captured.
 *
 * <p>To look ahead would make every copy walk its graph twice. So the first walk goes on as best it
 * can, and if it turns out to have erred, the copy is abandoned and made again with this knowledge.
 */
final class Hindsight {
  /** A view's owner, and how to get the same view of that owner's copy. */
  record ViewSource(Object owner, UnaryOperator<Object> viewOf) {}

  private final Set<Object> constants = identitySet();
  private final Set<Object> duplicatedCaptures = identitySet();
  private final Map<Object, ViewSource> views = new IdentityHashMap<>(2);

  private static Set<Object> identitySet() {
    return Collections.newSetFromMap(new IdentityHashMap<>(2));
  }

  // Each of these three returns whether the fact is new. So the walks come to an end.

  boolean learnConstant(Object constant) {
    return constants.add(constant);
  }

  boolean learnDuplicated(Object captured) {
    return duplicatedCaptures.add(captured);
  }

  boolean learnOwner(Object view, ViewSource source) {
    return views.putIfAbsent(view, source) == null;
  }

  Set<Object> constants() {
    return constants;
  }

  boolean willDuplicate(Object captured) {
    return duplicatedCaptures.contains(captured);
  }

  @Nullable ViewSource ownerOf(Object view) {
    return views.get(view);
  }
}
