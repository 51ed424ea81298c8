package io.polyhold.internal.copy.jdk;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.polyhold.internal.copy.rule.CopyContext;
import io.polyhold.internal.copy.rule.Members;
import io.polyhold.internal.copy.rule.Structure;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentHashMap.KeySetView;
import org.jspecify.annotations.Nullable;

/**
 * A concurrent map's key set. One that has a mapped value can be added to, and each call of {@code
 * keySet(value)} makes another, so only the view can tell which map it shows.
 */
final class ConcurrentKeys extends Members {
  /** Whether the map is copied too. Otherwise the keys get a map of their own. */
  private final boolean takesMap;

  ConcurrentKeys(boolean takesMap) {
    this.takesMap = takesMap;
  }

  @Override
  public Structure forInstance(Object original, CopyContext context) {
    KeySetView<?, ?> keys = (KeySetView<?, ?>) original;
    if (!takesMap || keys.getMappedValue() == null || !context.canCopy(keys.getMap())) {
      return this;
    } else if (isPlainSet(keys)) {
      return around(keys.getMap(), map -> keySetOf(map, true));
    }
    return Structure.<KeySetView<?, ?>>built(
        view -> parts(view.getMap(), view.getMappedValue()),
        (view, copies) -> keySetOf(cast(copies[0]), cast(copies[1])));
  }

  /** Such a set came from {@code newKeySet()}, so a path need not mention its map. */
  private static boolean isPlainSet(KeySetView<?, ?> keys) {
    return Boolean.TRUE.equals(keys.getMappedValue());
  }

  private static Object keySetOf(Object map, Object mappedValue) {
    return Structure.<ConcurrentHashMap<Object, Object>>cast(map).keySet(mappedValue);
  }

  @Override
  public Object begin(Object original, CopyContext context) {
    KeySetView<?, ?> keys = (KeySetView<?, ?>) original;
    return JdkMaps.concurrentMapLike(keys).keySet(requireNonNullElse(keys.getMappedValue(), true));
  }

  @Override
  public Object finish(
      Object original, @Nullable Object begun, @Nullable Object[] copies, CopyContext context) {
    return place(requireNonNull(begun), copies, original, context);
  }
}
