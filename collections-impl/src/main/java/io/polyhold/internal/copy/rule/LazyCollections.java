package io.polyhold.internal.copy.rule;

import java.lang.invoke.MethodHandle;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The collections of persistence libraries, which load their members when they are first read. */
public final class LazyCollections {
  /** The methods by which Hibernate and EclipseLink say that a collection has been loaded. */
  private static final List<String> QUERIES = List.of("wasInitialized", "isInstantiated");

  private static final ClassValue<Optional<MethodHandle>> IS_LOADED =
      Reflection.cache(LazyCollections::findQuery);

  private LazyCollections() {}

  /** Returns whether reading an object's members would query a database. */
  public static boolean isUnloaded(Object value) {
    if (!(value instanceof Collection || value instanceof Map)
        || Immutables.isJdk(value.getClass())) {
      return false;
    }
    return IS_LOADED
        .get(value.getClass())
        .map(query -> Boolean.FALSE.equals(Reflection.call(query, value)))
        .orElse(false);
  }

  private static Optional<MethodHandle> findQuery(Class<?> type) {
    return Arrays.stream(type.getMethods())
        .filter(method -> QUERIES.contains(method.getName()) && method.getParameterCount() == 0)
        .filter(method -> !Modifier.isStatic(method.getModifiers()) && method.trySetAccessible())
        .findFirst()
        .map(method -> Reflection.handleOf(method).asType(Reflection.UNARY));
  }
}
