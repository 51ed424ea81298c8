package io.polyhold.internal.copy.reflect;

import java.lang.reflect.Method;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Tells which classes may look their members up by hash code. */
public final class Tables {
  private Tables() {}

  static boolean isTable(Class<?> type) {
    if (Map.class.isAssignableFrom(type) || Collection.class.isAssignableFrom(type)) {
      return !List.class.isAssignableFrom(type);
    }
    return lookupOf(type) != null;
  }

  /**
   * Returns the {@code containsKey} or {@code contains} method of a class whose name ends in "Map"
   * or "Set", or null for any other class. This recognizes the tables of Vavr, Scala and game
   * libraries, which do not implement the {@code java.util} interfaces.
   */
  public static @Nullable Method lookupOf(Class<?> type) {
    if (!type.getName().endsWith("Map") && !type.getName().endsWith("Set")) {
      return null;
    }
    Method lookup = method(type, "containsKey", Object.class);
    lookup = lookup != null ? lookup : method(type, "contains", Object.class);
    return lookup != null && lookup.getReturnType() == boolean.class ? lookup : null;
  }

  /** Returns a public method that we may call, or null. */
  public static @Nullable Method method(Class<?> type, String name, Class<?>... parameters) {
    try {
      Method method = type.getMethod(name, parameters);
      return method.trySetAccessible() ? method : null;
    } catch (NoSuchMethodException | LinkageError absent) {
      return null;
    }
  }
}
