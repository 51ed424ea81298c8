package io.polyhold.internal.copy.jdk;

import static java.util.Objects.requireNonNull;

import io.polyhold.internal.copy.rule.Immutables;
import io.polyhold.internal.copy.rule.Reflection;
import java.util.LinkedHashMap;
import java.util.Map;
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
          ? new Source(keys.getMap(), map -> ConcurrentKeys.keySetOf(map, mapped))
          : null;
    }
    // A linked map's reversed views have the classes of the forward ones, which the map keeps.
    boolean isReversible =
        Runtime.version().feature() >= 21
            && view.getClass().getEnclosingClass() == LinkedHashMap.class
            && !(view instanceof Map.Entry);
    return isReversible && reverse(view) == reverse(view)
        ? new Source(reverse(view), JdkViews::reverse)
        : null;
  }

  /** Calls JDK 21's {@code reversed}. */
  static Object reverse(Object sequenced) {
    String kind = sequenced instanceof Map ? "Map" : "Collection";
    Class<?> type = Class.forName(Object.class.getModule(), "java.util.Sequenced" + kind);
    return requireNonNull(Reflection.invoke(sequenced, type, "reversed"));
  }
}
