package io.polyhold.internal.classifier.list;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.polyhold.api.Handlers;
import io.polyhold.internal.classifier.segment.SegmentArray;
import io.polyhold.internal.classifier.segment.SegmentInsertion;
import io.polyhold.internal.classifier.segment.SegmentTable;
import io.polyhold.internal.classifier.storage.Storage;
import io.polyhold.internal.disposal.Disposal;
import io.polyhold.internal.ownership.Ownership;
import io.polyhold.internal.store.PackingStore;
import io.polyhold.internal.store.Positions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A list store that keeps its elements in a classifier's segments, and their order in {@link
 * Places}. Inserting or removing in the middle shifts only the places.
 *
 * <p>Most changes leave the {@linkplain PackedSegment segments tidy}, and queries then read the
 * columns from end to end. Otherwise they go through the places, until the list is <i>tidied</i>.
 * That takes linear time, so it is done by operations that take linear time anyway, and when there
 * are enough holes to pay for it.
 *
 * <p>A small list also keeps its records ready-built in {@link #items}. The processor predicts a
 * short loop's calls, so building each record anew would be most of that loop's time.
 */
public final class PackedList<E> extends ListStore<E> implements PackingStore {
  /** The list is tidied when there is one hole for this many elements. */
  private static final int ELEMENTS_PER_HOLE = 32;

  public final SegmentTable table;
  private final Places places = new Places();
  private final Collection<Object> references = new UnpackedElements(this);
  private int holes;

  /** Whether a loop is writing to the segments, so that no element may move to another slot. */
  private boolean pinned;

  /** Creates a store that packs the records that these handlers allow. */
  public PackedList(Handlers handlers) {
    table =
        new SegmentTable(handlers) {
          @Override
          protected SegmentArray newSegment(Class<?> type, Storage storage) {
            return new PackedSegment(type, this, storage);
          }
        };
  }

  // Reading

  public SegmentArray segmentAt(int position) {
    return table.segments[places.ordinalAt(position)];
  }

  @Override
  public int slotAt(int position) {
    return places.slotAt(position);
  }

  @Override
  @SuppressWarnings("unchecked") // The segments hold only elements.
  public E read(int position) {
    return position < items.length
        ? item(position)
        : (E) segmentAt(position).lookUp(slotAt(position));
  }

  @Override
  public Class<?> classAt(int position) {
    return segmentAt(position).type;
  }

  @Override
  public Object keyAt(int position) {
    if (position < items.length) {
      return item(position);
    }
    SegmentArray segment = segmentAt(position);
    Object codec = segment.codec;
    return codec != null ? codec : segment.get(slotAt(position));
  }

  @Override
  void attach(IndexedSegment segment) {
    segment.attachTo((PackedSegment) requireNonNull(table.find(segment.type)), places);
  }

  @Override
  SegmentTable unorderedSegments() {
    return holes == 0 ? table : index();
  }

  @Override
  public boolean isPackedAt(int position) {
    return segmentAt(position).isPacked();
  }

  @Override
  public boolean isPacked(Class<?> type) {
    return table.isPacked(type);
  }

  @Override
  public BitSet withoutPacked(BitSet positions) {
    BitSet rest = new BitSet();
    for (int i = positions.nextSetBit(0); i >= 0; i = positions.nextSetBit(i + 1)) {
      if (!isPackedAt(i)) {
        rest.set(i);
      }
    }
    return rest;
  }

  @Override
  public Collection<Object> references() {
    return references;
  }

  @Override
  public boolean awaits(Object instance) {
    return false;
  }

  public Iterator<E> iterator(Ownership owner) {
    return new PackedListIterator<>(this, owner);
  }

  // Insertion. Each of these methods changes nothing if it throws.

  @Override
  public void add(int position, E element) {
    Positions.check(position, size);
    makeRoomFor(1);
    PackedSegment segment = append(element);
    openGap(position, 1);
    place(position, segment, segment.size - 1);
    inserted(position, 1);
  }

  private PackedSegment append(Object element) {
    PackedSegment segment = (PackedSegment) table.findOrCreate(element.getClass());
    segment.append(element);
    if (!places.fits(segment)) {
      try {
        places.fit(table, size);
      } catch (Throwable failure) {
        segment.dropLast();
        throw failure;
      }
    }
    return segment;
  }

  @Override
  protected void insert(int position, Collection<? extends E> elements) {
    List<E> inserted = new ArrayList<>(elements);
    makeRoomFor(inserted.size());
    SegmentInsertion<E> insertion = new SegmentInsertion<>(table);
    var unused = insertion.storeAll(inserted);
    int[] ends;
    try {
      ends = Arrays.stream(table.segments).mapToInt(segment -> segment.size).toArray();
      places.fit(table, size);
    } catch (Throwable failure) {
      Disposal.suppressing(failure, () -> insertion.retract(inserted));
      throw failure;
    }
    openGap(position, inserted.size());
    for (int i = inserted.size() - 1; i >= 0; i--) {
      PackedSegment segment = (PackedSegment) table.findOrCreate(inserted.get(i).getClass());
      place(position + i, segment, --ends[segment.ordinal]);
      segment.inOrder &= position == size;
    }
    inserted(position, inserted.size());
  }

  /** Appends the records that the caller has just put at the end of their segment. */
  public void appendStored(Class<?> type, int count) {
    SegmentArray segment = requireNonNull(table.find(type));
    makeRoomFor(count);
    places.fit(table, size);
    for (int i = 0; i < count; i++) {
      places.set(size + i, segment.ordinal, segment.size - count + i);
    }
    inserted(size, count);
  }

  private void makeRoomFor(int count) {
    if (count > places.array.length - size) {
      places.array = Arrays.copyOf(places.array, grownCapacity(places.array.length, size + count));
    }
  }

  private void openGap(int position, int length) {
    if (position < size) {
      System.arraycopy(places.array, position, places.array, position + length, size - position);
    }
  }

  private void place(int position, PackedSegment segment, int slot) {
    places.set(position, segment.ordinal, slot);
    if (position < size) {
      segment.inOrder = false;
    }
  }

  private void inserted(int position, int count) {
    spliced(position, 0, count);
    rebuildItems(position, size);
  }

  // Replacement

  @Override
  protected void write(int position, E element) {
    PackedSegment old = (PackedSegment) segmentAt(position);
    writes++;
    if (element.getClass() == old.type) {
      Storage before = old.storage;
      old.set(slotAt(position), element);
      if (old.storage != before) {
        reclassified(position, 1); // The segment has changed to references.
      } else if (index != null) {
        requireNonNullElse(index.find(old.type), old).version++;
      }
    } else {
      PackedSegment segment = (PackedSegment) table.findOrCreate(element.getClass());
      int hole = segment.fillHole(element);
      int slot = hole >= 0 ? hole : append(element).size - 1;
      holes -= hole >= 0 ? 1 : 0;
      free(position);
      place(position, segment, slot);
      reclassified(position, 1);
      tidyIfSparse();
    }
    rebuildItems(position, position + 1);
  }

  @Override
  void runPinned(Runnable loop) {
    pinned = true;
    writes++;
    try {
      for (SegmentArray segment : table.segments) {
        segment.version++;
      }
      loop.run();
    } finally {
      pinned = false;
      rebuildItems(0, size);
      tidyIfSparse();
    }
  }

  @Override
  public void permute(int from, int[] order) {
    int[] before = Arrays.copyOfRange(places.array, from, from + order.length);
    int firstMoved = 0;
    while (firstMoved < order.length && order[firstMoved] == firstMoved) {
      firstMoved++;
    }
    for (int i = firstMoved; i < order.length; i++) {
      places.array[from + i] = before[order[i]];
    }
    if (firstMoved < order.length) {
      for (SegmentArray segment : table.segments) {
        ((PackedSegment) segment).inOrder = false;
        segment.changeSizeBy(0);
      }
      writes++;
      reclassified(from, order.length);
      rebuildItems(from, from + order.length);
      if (order.length > size / ELEMENTS_PER_HOLE) {
        tidy();
      }
    }
  }

  // Removal, which cannot fail

  private void free(int position) {
    PackedSegment segment = (PackedSegment) segmentAt(position);
    holes -= segment.holes;
    segment.free(slotAt(position));
    holes += segment.holes;
  }

  @Override
  protected void delete(int from, int to) {
    for (int position = to - 1; position >= from; position--) {
      free(position);
    }
    System.arraycopy(places.array, to, places.array, from, size - to);
    spliced(from, to - from, 0);
    tidyIfSparse();
    rebuildItems(from, size + to - from);
  }

  @Override
  public void removeAt(BitSet positions) {
    if (!positions.isEmpty()) {
      int sizeBefore = size;
      for (int i = positions.length() - 1; i >= 0; i = positions.previousSetBit(i - 1)) {
        free(i);
      }
      removeMarked(places.array, positions);
      tidy();
      rebuildItems(positions.nextSetBit(0), sizeBefore);
    }
  }

  @Override
  public void clear() {
    for (SegmentArray segment : table.segments) {
      segment.truncate(0);
      ((PackedSegment) segment).becomeTidy();
    }
    holes = 0;
    Arrays.fill(items, null);
    dropIndex();
    spliced(0, size, 0);
  }

  // Housekeeping. It only serves speed, so it gives up rather than fail after a change.

  /** Brings the ready-built records in a range of positions up to date. */
  private void rebuildItems(int from, int to) {
    if (size > SMALL) {
      if (items.length > 0) {
        items = NO_ITEMS;
      }
      return;
    }
    // A list whose size hovers around the limit must not build all its records again each time.
    if (items.length > 0 || size <= SMALL / 2) {
      boolean anew = items.length == 0;
      @Nullable Object[] built = items;
      items = NO_ITEMS;
      try {
        built =
            size <= built.length ? built : Arrays.copyOf(built, grownCapacity(built.length, size));
        for (int i = anew ? 0 : from, end = anew ? size : Math.min(to, built.length);
            i < end;
            i++) {
          built[i] = i < size ? read(i) : null;
        }
        items = built;
      } catch (RuntimeException | Error unreadable) {
        // Whoever reads that element will get the failure.
      }
    }
  }

  private void tidyIfSparse() {
    if (!pinned && holes > SMALL / 4 + size / ELEMENTS_PER_HOLE) {
      tidy();
    }
  }

  private boolean isTidy() {
    for (SegmentArray segment : table.segments) {
      if (!((PackedSegment) segment).isTidy()) {
        return false;
      }
    }
    return true;
  }

  /** Closes all holes, and puts the slots of each segment in list order. */
  private void tidy() {
    if (isTidy()) {
      return;
    }
    try {
      Tidying.run(table, places, size);
    } catch (OutOfMemoryError full) {
      // The segments that are left untidy still work.
    }
    holes = 0;
    for (SegmentArray segment : table.segments) {
      holes += ((PackedSegment) segment).holes;
    }
  }

  // Capacity

  @Override
  public void ensureCapacity(int capacity) {
    if (capacity > places.array.length) {
      makeRoomFor(capacity - size);
      invalidateIterators();
    }
  }

  @Override
  public void trimToSize() {
    dropIndex();
    invalidateIterators();
    places.array = Arrays.copyOf(places.array, size);
    tidy();
    SegmentArray[] before = table.segments;
    table.trimToSize();
    for (int position = 0; position < size; position++) {
      places.set(position, before[places.ordinalAt(position)].ordinal, slotAt(position));
    }
    if (size == 0) {
      items = NO_ITEMS;
    }
  }

  // Copies

  /** Fills this empty store with another's very elements, by copying its arrays. */
  public void shareElementsOf(PackedList<?> original) {
    for (SegmentArray segment : original.table.segments) {
      PackedSegment copy = (PackedSegment) table.createLike(segment);
      copy.copyHoles((PackedSegment) segment);
      copy.replaceContents(segment.storage.resized(segment.size));
    }
    places.copyFrom(original.places, original.size);
    holes = original.holes;
    inserted(0, original.size);
  }

  /** Returns this store if it is tidy, or else a tidy store that shares its elements. */
  public PackedList<E> tidied(Handlers handlers) {
    if (isTidy()) {
      return this;
    }
    PackedList<E> twin = new PackedList<>(handlers);
    twin.shareElementsOf(this);
    Tidying.run(twin.table, twin.places, size);
    return twin;
  }
}
