package io.polyhold.internal.classifier.list;

import io.polyhold.internal.classifier.segment.Blocks;

/** The blocks of a list's own positions, of which a view may have only some. */
public final class ListBlocks extends Blocks {
  private final ListStore<?> list;

  /** Keeps the JIT from dropping the reads of {@link #prefetch}. */
  @SuppressWarnings("UnusedVariable")
  private int fetched;

  public ListBlocks(ListRange<?> range) {
    super(range.segments(), range.list.size);
    this.list = range.list;
  }

  PositionList positions() {
    return ((IndexedSegment) segment()).positions;
  }

  @Override
  public int positionOf(int index) {
    return positions().array[index];
  }

  @Override
  protected int countBelow(int position, int least, int most) {
    return positions().countBelow(position, least, most);
  }

  @Override
  public Object elementAt(int position) {
    return list.read(position);
  }

  /** In list order, the processor can guess where the objects lie. Class by class, it cannot. */
  @Override
  public void prefetch() {
    if (list instanceof ReferenceList && size() == list.size) {
      int plainObjects = 0;
      for (int position = start; position < end; position++) {
        plainObjects += list.item(position).getClass() == Object.class ? 1 : 0;
      }
      fetched = plainObjects;
    }
  }
}
