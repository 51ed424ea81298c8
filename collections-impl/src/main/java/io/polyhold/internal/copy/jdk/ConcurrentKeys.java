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
 * A concurrent map's key set. One that has a mapped value can be added to, and each call of {@code
 * keySet(value)} makes another, so only the view can tell which map it shows. If that map is not
 * copied, the keys get one of their own.
 */
public final class ConcurrentKeys extends Members {
  /** Whether a mutable mapped value is a part. The map is then one too. */
  private final boolean copiesMappedValue;

  ConcurrentKeys(boolean copiesMappedValue) {
    this.copiesMappedValue = copiesMappedValue;
  }

  /**
   * Returns the map of a view that {@link #sameViewOf} applies to, or null for any other object.
   */
  public static @Nullable Object mapOf(Object view) {
    return view instanceof KeySetView<?, ?> keys
            && keys.getMappedValue() != null
            && Immutables.includes(keys.getMappedValue().getClass())
        ? keys.getMap()
        : null;
  }

  public static Object sameViewOf(Object map, Object view) {
    return keySetOf(map, ((KeySetView<?, ?>) view).getMappedValue());
  }

  @Override
  public Structure forInstance(Object original, CopyContext context) {
    KeySetView<?, ?> keys = (KeySetView<?, ?>) original;
    Object mappedValue = keys.getMappedValue();
    if (!copiesMappedValue || mappedValue == null || Immutables.includes(mappedValue.getClass())) {
      return this;
    }
    return Structure.<KeySetView<?, ?>>built(
        view -> parts(view.getMap(), view.getMappedValue()),
        (view, copies) -> keySetOf(cast(copies[0]), cast(copies[1])));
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
