package io.polyhold.internal.copy.jdk;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.polyhold.internal.copy.rule.CopyContext;
import io.polyhold.internal.copy.rule.Immutables;
import io.polyhold.internal.copy.rule.Members;
import io.polyhold.internal.copy.rule.Structure;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentHashMap.KeySetView;
import org.jspecify.annotations.Nullable;

/**
 * Copies the key set of a {@code ConcurrentHashMap}.
 *
 * <p>{@code map.keySet(mappedValue)} returns a view whose {@code add} puts the key with that value.
 * Each call makes a new view, so the map cannot list these views as it can its plain key set. The
 * view is asked for its map instead. If that map is not copied, the copied keys get a new map of
 * their own.
 */
final class ConcurrentKeys extends Members {
  /**
   * Whether a mutable mapped value is copied as a part of the view. If so, the view's map is copied
   * as a part too.
   */
  private final boolean copiesMappedValue;

  ConcurrentKeys(boolean copiesMappedValue) {
    this.copiesMappedValue = copiesMappedValue;
  }

  @Override
  public Structure forInstance(Object original, CopyContext context) {
    KeySetView<?, ?> keys = (KeySetView<?, ?>) original;
    Object mappedValue = keys.getMappedValue();
    if (!copiesMappedValue || mappedValue == null || Immutables.includes(mappedValue.getClass())) {
      return this;
    }
    return Structure.<KeySetView<?, ?>>pair(
        view -> parts(view.getMap(), view.getMappedValue()),
        (view, copies) -> keySetOf(cast(copies[0]), cast(copies[1])));
  }

  static Object keySetOf(Object map, Object mappedValue) {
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
