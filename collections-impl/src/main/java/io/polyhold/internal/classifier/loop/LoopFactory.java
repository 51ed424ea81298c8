package io.polyhold.internal.classifier.loop;

import org.jspecify.annotations.Nullable;

/**
 * Defines one kind of loop, once for each element class that it is hot on. The cache holds a
 * factory weakly, and drops its loops once the factory has been collected. So a loop must not refer
 * to its factory.
 *
 * @param <L> the type of the loops
 */
public interface LoopFactory<L> {
  /**
   * Returns a loop of a new class, or null where classes cannot be defined.
   *
   * @param elementType the exact class of the elements, or null for a loop over any segment
   * @param codecType the class of the record's codec, or null unless the loop is over columns
   */
  @Nullable L define(@Nullable Class<?> elementType, @Nullable Class<?> codecType);

  /** Returns whether no loop of this factory can be needed again, so that all may be dropped. */
  default boolean isObsolete() {
    return false;
  }
}
