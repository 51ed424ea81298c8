package io.polyhold.internal.classifier.stream;

import java.util.ConcurrentModificationException;

/** All stages of a pipeline as one loop over a run. {@link LoopWriter} writes the subclasses. */
abstract class FusedLoop {
  /**
   * Runs the stages on the source's elements from one index up to another, and tells the source how
   * far it got. The loop ends early if a stage stops it, or if what it reads from has changed.
   */
  abstract void run(Traversal traversal, int from, int to);

  /**
   * Reads from an array of references. A loop passes constants for the classes, so that the JIT
   * learns the element's exact class, and binds the calls on it.
   */
  static Object item(Object items, int slot, Class<?> type, Class<?> arrayType) {
    Object item = ((Object[]) arrayType.cast(items))[slot];
    if (item.getClass() != type) {
      throw new ConcurrentModificationException();
    }
    return item;
  }
}
