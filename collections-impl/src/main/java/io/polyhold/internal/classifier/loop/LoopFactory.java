package io.polyhold.internal.classifier.loop;

import org.jspecify.annotations.Nullable;

/**
 * Defines one kind of loop, for each element class that it is hot on. A slot holds a factory
 * weakly, and its loop is dropped once the factory has been collected. So a loop must not refer to
 * its factory.
 *
 * @param <L> the type of the loops
 */
public interface LoopFactory<L> {
  /** Returns a loop of a new class, or null where classes cannot be defined. */
  @Nullable L define(SegmentAccess access);

  /** Returns whether no loop of this factory can be needed again, so that all may be dropped. */
  default boolean isObsolete() {
    return false;
  }
}
