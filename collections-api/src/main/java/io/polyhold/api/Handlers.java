package io.polyhold.api;

/**
 * The lifecycle of an owner's elements: one {@link TypeHandler} per class. {@code TypeHandlers}
 * provides the usual ones. Implementations must be thread-safe.
 */
public interface Handlers {
  /**
   * Returns the handler for instances of exactly this class. It is called often, and must give an
   * equivalent answer each time. If it throws, owners refuse instances of the class.
   */
  <T> TypeHandler<T> handlerFor(Class<T> exactClass);
}
