package io.polyhold.internal.classifier.loop;

import io.polyhold.internal.classifier.storage.ReferenceStorage;
import io.polyhold.internal.classifier.storage.Storage;
import org.jspecify.annotations.Nullable;

/** The elements of one exact class, as far as a loop needs to know them. */
public abstract class SegmentContents extends ModificationCounter {
  private static final Object[] NO_ITEMS = {};

  public final Class<?> type;
  public int size;

  /**
   * Changes whenever the element at any index may have changed. Unlike {@code modCount}, it also
   * counts writes in place.
   */
  public int version;

  /**
   * Keeps no reference to a removed element. A packed segment may switch to a storage of
   * references, even during a loop.
   */
  public Storage storage;

  /**
   * The array of a reference storage, or an empty array if the segment is packed. It saves a
   * virtual call on each access.
   */
  protected Object[] items = NO_ITEMS;

  private LoopCache loops;

  protected SegmentContents(Class<?> type, Storage empty) {
    this.type = type;
    this.storage = empty;
    this.loops = LoopCache.of(type, empty);
  }

  protected final void setStorage(Storage newStorage) {
    if (newStorage.getClass() != storage.getClass()) {
      loops = LoopCache.of(type, newStorage);
    }
    storage = newStorage;
    items = newStorage instanceof ReferenceStorage references ? references.items : NO_ITEMS;
  }

  public final Object get(int index) {
    return index < items.length ? items[index] : storage.get(index);
  }

  /** Returns the loop for an action that is about to visit some of the elements. */
  public final Loop loopFor(Object action, int visits) {
    return loops.loopFor(action, visits);
  }

  /** Returns a factory's loop for this segment, as {@link LoopCache#loopFrom} does. */
  public final <L> @Nullable L loopFrom(LoopFactory<L> factory, int visits) {
    return loops.loopFrom(factory, visits);
  }
}
