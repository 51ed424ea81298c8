package io.polyhold.internal.classifier.stream;

import io.polyhold.internal.classifier.loop.ModificationCounter;
import io.polyhold.internal.classifier.loop.SegmentContents;
import java.util.ConcurrentModificationException;

/**
 * All stages of a pipeline as one loop over a segment. {@link LoopWriter} writes the subclasses.
 */
abstract class FusedLoop {
  /**
   * Runs the stages on the elements from one index up to another, and tells the traversal how far
   * it got. The loop ends early if a stage stops it, or if the segment changes its storage.
   */
  abstract void run(
      Traversal traversal, SegmentContents segment, ModificationCounter watched, int from, int to);

  /**
   * Reads from an array of references. A loop passes constants for the classes, so that the JIT
   * learns the element's exact class, and binds the calls on it.
   */
  static Object item(Object items, int index, Class<?> type, Class<?> arrayType) {
    Object item = ((Object[]) arrayType.cast(items))[index];
    if (item.getClass() != type) {
      throw new ConcurrentModificationException();
    }
    return item;
  }
}
