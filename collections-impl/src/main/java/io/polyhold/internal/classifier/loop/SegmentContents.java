package io.polyhold.internal.classifier.loop;

import io.polyhold.internal.classifier.storage.ColumnStorage;
import io.polyhold.internal.classifier.storage.ReferenceStorage;
import io.polyhold.internal.classifier.storage.Storage;
import org.jspecify.annotations.Nullable;

/** The elements of one exact class, as far as a loop needs to know them. */
public abstract class SegmentContents extends ModificationCounter {
  private static final Object[] NO_ITEMS = {};
  private static final Storage NO_STORAGE = ReferenceStorage.over(NO_ITEMS);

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

  /** The codec of a storage of columns, or null. It saves loading and testing the storage. */
  public @Nullable Object codec;

  /** The kind of storage that the loops are for. */
  private Class<?> storageKind;

  private LoopCache directLoops;
  LoopCache loops;

  protected SegmentContents(Class<?> type, Storage empty) {
    this.type = type;
    this.storage = empty;
    this.storageKind = empty.getClass();
    this.directLoops = LoopCache.of(type, empty);
    this.loops = directLoops;
    this.codec = codecOf(empty);
  }

  protected final void setStorage(Storage newStorage) {
    if (newStorage.getClass() != storageKind) {
      storageKind = newStorage.getClass();
      directLoops = LoopCache.of(type, newStorage);
      loops = directLoops;
    }
    storage = newStorage;
    items = newStorage instanceof ReferenceStorage references ? references.items : NO_ITEMS;
    codec = codecOf(newStorage);
  }

  private static @Nullable Object codecOf(Storage storage) {
    return storage instanceof ColumnStorage columns ? columns.reader : null;
  }

  /** Returns the element in a slot of the storage. */
  public final Object get(int slot) {
    return slot < items.length ? items[slot] : storage.get(slot);
  }

  /** Does the same for a segment that is known not to be packed. */
  public final Object referenceAt(int slot) {
    return items[slot];
  }

  /**
   * Returns the slot of the element at an index. The two are the same, except in a list's index by
   * class, whose segments read the list's own storage.
   */
  public int slotOf(int index) {
    return index;
  }

  /**
   * Reads another's storage from now on.
   *
   * @param indirect whether {@link #slotOf} may return anything but its argument
   */
  protected final void borrowStorage(Storage borrowed, boolean indirect) {
    setStorage(borrowed);
    loops = indirect ? directLoops.indirect() : directLoops;
  }

  /** Lets go of a borrowed storage. No element may be read until the next is borrowed. */
  protected final void returnStorage() {
    storage = NO_STORAGE;
    items = NO_ITEMS;
    codec = null;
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
