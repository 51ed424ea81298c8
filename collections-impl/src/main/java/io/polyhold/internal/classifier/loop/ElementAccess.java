package io.polyhold.internal.classifier.loop;

import static java.util.Objects.requireNonNullElse;

import io.polyhold.internal.bytecode.HiddenClasses;
import io.polyhold.internal.classifier.storage.Storage;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes single elements for the loops. {@link AccessTemplate} is the only implementation
 * in the source, and each {@link SegmentAccess} has a copy of that class.
 *
 * <p>A loop fetches the segment's storage and its {@link #dataOf data} once, and passes them to
 * each call.
 */
abstract class ElementAccess {
  /** Returns what elements are read from: the codec or the array. */
  abstract Object dataOf(Storage storage);

  abstract Object get(SegmentContents segment, Storage storage, Object data, int index);

  /**
   * Stores a result if it has the segment's class and the storage accepts it. Otherwise this
   * returns false, and the caller takes a slower path that finds the cause.
   */
  abstract boolean tryStore(
      SegmentContents segment, Storage storage, Object data, int index, @Nullable Object result);

  /** Copies one slot to another. This builds no packed record. */
  abstract void move(Storage storage, Object data, int from, int to);

  /** Reads from an array of references. */
  abstract Object item(Object items, int slot);

  /** Returns an array of references, after a cast that tells the JIT its class. */
  abstract Object[] array(Object items);

  /** Returns what a template was copied for, or the plain access if this is the template itself. */
  static ElementAccess of(MethodHandles.Lookup template, int index) {
    return requireNonNullElse(
        HiddenClasses.constant(template, index, ElementAccess.class), SegmentAccess.PLAIN);
  }
}
