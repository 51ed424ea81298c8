package io.polyhold.api;

import java.util.function.Consumer;

/**
 * An action per class, for {@link ClassifiedView#accept}. {@code Dispatchers} builds one.
 *
 * @param <B> the base type of the elements
 */
public interface Dispatcher<B> {
  /**
   * Returns the most specific case for instances of exactly this class.
   *
   * @throws IllegalArgumentException if there is none, or if two are equally specific
   */
  <T extends B> Consumer<? super T> caseFor(Class<T> exactClass);
}
