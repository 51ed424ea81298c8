package io.polyhold.internal.element;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/**
 * A value per class, where the value refers both to that class and to this library. Each hangs off
 * whichever of the two can be unloaded first, so that it pins no class loader.
 */
public final class ClassCache<V> {
  private final Function<Class<?>, V> compute;
  private final Map<Class<?>, V> ofOutlivingClasses = new ConcurrentHashMap<>();
  private final ClassValue<V> ofOtherClasses =
      new ClassValue<>() {
        @Override
        protected V computeValue(Class<?> type) {
          return compute.apply(type);
        }
      };

  public ClassCache(Function<Class<?>, V> compute) {
    this.compute = compute;
  }

  public V get(Class<?> type) {
    return outlivesLibrary(type)
        ? ofOutlivingClasses.computeIfAbsent(type, compute)
        : ofOtherClasses.get(type);
  }

  private static boolean outlivesLibrary(Class<?> type) {
    ClassLoader theirs = type.getClassLoader();
    ClassLoader ancestor = ClassCache.class.getClassLoader();
    while (ancestor != null) {
      ancestor = ancestor.getParent();
      if (ancestor == theirs) {
        return true;
      }
    }
    return false;
  }
}
