package io.polyhold.internal.classifier.segment;

import static java.util.Objects.requireNonNull;

import io.polyhold.internal.classifier.loop.Loop;
import io.polyhold.internal.classifier.loop.ModificationCounter;
import io.polyhold.internal.classifier.loop.SegmentContents;
import io.polyhold.internal.store.BulkStore;
import io.polyhold.internal.store.PackingStore;
import java.util.AbstractCollection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Some or all of a table's segments, as one store. A <i>position</i> is an element's index in the
 * whole range, counted across its segments.
 */
public final class SegmentRange<E> extends AbstractCollection<E>
    implements BulkStore<E>, PackingStore {
  private static final int SMALL = 16;

  public final SegmentTable table;

  /** Which segments belong, or null for all. */
  private final @Nullable Predicate<SegmentArray> scope;

  /** Whether this is a single segment, whose loops tolerate changes to the others. */
  private final boolean single;

  private SegmentRange(
      SegmentTable table, @Nullable Predicate<SegmentArray> scope, boolean single) {
    this.table = table;
    this.scope = scope;
    this.single = single;
  }

  public static <E> SegmentRange<E> whole(SegmentTable table) {
    return new SegmentRange<>(table, null, false);
  }

  public static <E> SegmentRange<E> exactly(Class<E> type, SegmentTable table) {
    return new SegmentRange<>(table, segment -> segment.type == type, true);
  }

  public <T> SegmentRange<T> narrowedTo(Class<T> supertype) {
    requireNonNull(supertype, "supertype");
    return narrowed(segment -> supertype.isAssignableFrom(segment.type));
  }

  public <T> SegmentRange<T> narrowed(Predicate<SegmentArray> narrower) {
    return new SegmentRange<>(table, scope == null ? narrower : scope.and(narrower), single);
  }

  @Override
  public Collection<Object> references() {
    return narrowed(segment -> !segment.isPacked());
  }

  @Override
  public boolean isPacked(Class<?> type) {
    SegmentArray segment = table.find(type);
    return segment != null && segment.isPacked();
  }

  @Override
  public boolean awaits(Object instance) {
    return Arrays.stream(table.segments).anyMatch(segment -> segment.awaits(instance));
  }

  boolean isSingle() {
    return single;
  }

  /**
   * Returns whether this range is a whole table of references, with so few of them that finding
   * each segment's loop would take longer than visiting its elements.
   */
  public boolean isSmall() {
    return scope == null && table.size <= SMALL && !table.packs();
  }

  /** Returns whether a segment is in this range and has elements. */
  public boolean visits(SegmentArray segment) {
    return segment.size > 0 && (scope == null || scope.test(segment));
  }

  /** Returns the segments that this range {@link #visits} now. */
  public SegmentArray[] visited() {
    SegmentArray[] found = new SegmentArray[table.segments.length];
    int count = 0;
    for (SegmentArray segment : table.segments) {
      if (visits(segment)) {
        found[count++] = segment;
      }
    }
    return count == found.length ? found : Arrays.copyOf(found, count);
  }

  /** Returns the counter that a loop over one of the segments must watch in order to fail fast. */
  public ModificationCounter watching(SegmentArray segment) {
    return single ? segment : table;
  }

  /** Returns the counter that a loop over this whole range must watch in order to fail fast. */
  ModificationCounter watched() {
    if (single) {
      for (SegmentArray segment : table.segments) {
        if (visits(segment)) {
          return segment;
        }
      }
    }
    return table;
  }

  @Override
  public int size() {
    if (scope == null) {
      return table.size;
    }
    int size = 0;
    for (SegmentArray segment : table.segments) {
      size += visits(segment) ? segment.size : 0;
    }
    return size;
  }

  @Override
  public Object[] toArray() {
    Object[] all = new Object[size()];
    int offset = 0;
    for (SegmentArray segment : visited()) {
      segment.storage.readInto(all, offset, segment.size);
      offset += segment.size;
    }
    return all;
  }

  @Override
  public BitSet select(Predicate<? super E> which) {
    Predicate<Object> test = erased(which);
    return marked(
        (segment, words, offset) ->
            segment
                .loopFor(which, segment.size)
                .mark(segment, 0, segment.size, table, test, words, offset));
  }

  /** Sets some of a segment's bits, as {@link Loop#mark} does. */
  interface Marker {
    void mark(SegmentArray segment, long[] words, int offset);
  }

  /** Returns the positions that a marker chooses. */
  BitSet marked(Marker marker) {
    long[] words = new long[(size() >> 6) + 1];
    int offset = 0;
    for (SegmentArray segment : table.segments) {
      if (visits(segment)) {
        marker.mark(segment, words, offset);
        offset += segment.size;
      }
    }
    return BitSet.valueOf(words);
  }

  @Override
  public BitSet withoutPacked(BitSet positions) {
    BitSet rest = (BitSet) positions.clone();
    int offset = 0;
    for (SegmentArray segment : visited()) {
      if (segment.isPacked()) {
        rest.clear(offset, offset + segment.size);
      }
      offset += segment.size;
    }
    return rest;
  }

  @Override
  public List<E> elementsAt(BitSet positions) {
    List<E> elements = new ArrayList<>(positions.cardinality());
    int offset = 0;
    int position = positions.nextSetBit(0);
    for (SegmentArray segment : visited()) {
      for (;
          position >= 0 && position < offset + segment.size;
          position = positions.nextSetBit(position + 1)) {
        elements.add(elementAt(segment, position - offset));
      }
      offset += segment.size;
    }
    return elements;
  }

  @Override
  public void removeAt(BitSet positions) {
    int offset = 0;
    for (SegmentArray segment : visited()) {
      int size = segment.size;
      segment.removeMarked(positions, offset);
      offset += size;
    }
  }

  @Override
  public void clear() {
    if (size() == table.size) {
      table.clear();
    } else {
      BitSet all = new BitSet();
      all.set(0, size());
      removeAt(all);
    }
  }

  @Override
  public RangeCursor<E> iterator() {
    return new RangeCursor<>(this);
  }

  @Override
  public SegmentSpliterator<E> spliterator() {
    return new SegmentSpliterator<>(() -> this, /* ordered= */ true);
  }

  @SuppressWarnings("unchecked") // The range holds only segments of subtypes of E.
  public E elementAt(SegmentContents segment, int index) {
    return (E) segment.get(index);
  }

  @SuppressWarnings("unchecked") // As above.
  E referenceAt(SegmentContents segment, int index) {
    return (E) segment.referenceAt(index);
  }

  /** Casts a function of the elements to the function of {@code Object} that the loops declare. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // Loops pass it only elements.
  public static <F> F erased(Object function) {
    return (F) requireNonNull(function, "The action, function or predicate is null");
  }
}
