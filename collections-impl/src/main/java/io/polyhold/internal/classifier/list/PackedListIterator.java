package io.polyhold.internal.classifier.list;

import io.polyhold.internal.iterator.IndexIterator;
import io.polyhold.internal.ownership.Ownership;
import org.jspecify.annotations.Nullable;

/**
 * Iterates over a packed list. It finds each record's codec one element ahead, so that the
 * processor learns sooner when it has mispredicted the record's class.
 */
final class PackedListIterator<E> extends IndexIterator<E> {
  private final Ownership owner;
  private final PackedList<E> list;

  // The next element's codec or null, and the list's version when that was found.
  private @Nullable Object nextCodec;
  private int version;

  PackedListIterator(PackedList<E> list, Ownership owner) {
    super(list, list.modCount());
    this.owner = owner;
    this.list = list;
  }

  @Override
  protected Ownership owner() {
    return owner;
  }

  @Override
  protected int modCount() {
    return list.modCount();
  }

  @Override
  public boolean hasNext() {
    return hasNext(list.size, list.modCount());
  }

  @Override
  @SuppressWarnings("unchecked") // The codec builds the element at that position.
  public E next() {
    int position = advance(list.size, list.modCount());
    if (position < list.items.length) {
      return list.item(position);
    }
    Object codec = version == list.version() ? nextCodec : null;
    nextCodec = position + 1 < list.size ? list.segmentAt(position + 1).codec : null;
    version = list.version();
    Object record = codec == null ? null : list.table.codecs.read(codec, list.slotAt(position));
    return record != null ? (E) record : list.read(position);
  }
}
