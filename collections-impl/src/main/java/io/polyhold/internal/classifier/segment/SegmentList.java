package io.polyhold.internal.classifier.segment;

import io.polyhold.internal.store.BucketList;
import java.util.BitSet;
import java.util.Collection;

/**
 * One class's segment, as the store of a list view. It creates the segment only on insertion, so
 * that reading the view does not fix the class's place in the order of segments.
 */
public final class SegmentList<T> extends BucketList<T> {
  private final Class<T> type;
  private final SegmentTable table;
  private final boolean keyed;

  public SegmentList(Class<T> type, SegmentTable table, boolean keyed) {
    this.type = type;
    this.table = table;
    this.keyed = keyed;
  }

  @Override
  public int size() {
    SegmentArray segment = table.find(type);
    modCount = segment == null ? 0 : segment.modCount;
    return segment == null ? 0 : segment.size;
  }

  @Override
  protected T read(int index) {
    return type.cast(segment().get(index));
  }

  @Override
  protected void write(int index, T element) {
    checkClass(element);
    segment().set(index, element);
  }

  @Override
  protected void insert(int index, Collection<? extends T> elements) {
    if (keyed) {
      throw new UnsupportedOperationException(
          "This segment cannot insert, since each value needs a key: put it in the classifier");
    }
    elements.forEach(this::checkClass);
    segment().insert(index, elements.toArray());
    modCount = segment().modCount;
  }

  @Override
  protected void delete(int from, int to) {
    segment().delete(from, to);
    modCount = segment().modCount;
  }

  @Override
  public void permute(int from, int[] order) {
    segment().permute(from, order);
    modCount = segment().modCount;
  }

  @Override
  public boolean isPacked() {
    return table.isPacked(type);
  }

  @Override
  public void deleteMarked(BitSet marks) {
    segment().removeMarked(marks, 0);
    modCount = segment().modCount;
  }

  private SegmentArray segment() {
    return table.findOrCreate(type);
  }

  private void checkClass(Object element) {
    if (element.getClass() != type) {
      throw SegmentArray.wrongClass(type, element);
    }
  }
}
