package io.polyhold.internal.copy.jdk;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.polyhold.internal.copy.rule.CopyContext;
import io.polyhold.internal.copy.rule.Immutables;
import io.polyhold.internal.copy.rule.Members;
import io.polyhold.internal.copy.rule.Reflection;
import io.polyhold.internal.copy.rule.Structure;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentHashMap.KeySetView;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The views that are made anew on each call, so that their owner cannot list them. */
public final class JdkViews {
  /** What a view was made from, and how to make the same view of that object's copy. */
  public record Source(Object owner, UnaryOperator<Object> viewOf) {}

  private JdkViews() {}

  /** Returns the source of such a view, or null for any other object. */
  public static @Nullable Source sourceOf(Object view) {
    if (view instanceof KeySetView<?, ?> keys) {
      Object mapped = keys.getMappedValue();
      return mapped != null && Immutables.includes(mapped.getClass())
          ? new Source(keys.getMap(), map -> keySetOf(map, mapped))
          : null;
    }
    // A linked map's reversed views have the classes of the forward ones, which the map keeps.
    boolean isReversible =
        Runtime.version().feature() >= 21
            && view.getClass().getEnclosingClass() == LinkedHashMap.class
            && !(view instanceof Map.Entry);
    Object other = isReversible ? reverse(view) : null;
    return other != null && other == reverse(view) ? new Source(other, JdkViews::reverse) : null;
  }

  /**
   * Returns the deep rule for a concurrent map's keys. They get a map of their own, unless {@code
   * add} would put a mutable value: then that value is a part, and so is the map.
   */
  static Structure concurrentKeys(Structure detached) {
    return new Members() {
      @Override
      public Structure forInstance(Object original, CopyContext context) {
        Object mapped = ((KeySetView<?, ?>) original).getMappedValue();
        return mapped == null || Immutables.includes(mapped.getClass())
            ? detached
            : Structure.<KeySetView<?, ?>>pair(
                keys -> parts(keys.getMap(), mapped),
                (keys, copies) -> keySetOf(cast(copies[0]), cast(copies[1])));
      }
    };
  }

  static Object emptyKeysLike(Object original, CopyContext context) {
    KeySetView<?, ?> keys = (KeySetView<?, ?>) original;
    return keySetOf(
        new ConcurrentHashMap<>(Capacities.expectedBy(keys)),
        requireNonNullElse(keys.getMappedValue(), true));
  }

  private static Object keySetOf(Object map, Object mappedValue) {
    return Structure.<ConcurrentHashMap<Object, Object>>cast(map).keySet(mappedValue);
  }

  /** Calls JDK 21's {@code reversed}. */
  static Object reverse(Object sequenced) {
    String kind = sequenced instanceof Map ? "Map" : "Collection";
    Class<?> type = Class.forName(Object.class.getModule(), "java.util.Sequenced" + kind);
    return requireNonNull(Reflection.invoke(sequenced, type, "reversed"));
  }
}
