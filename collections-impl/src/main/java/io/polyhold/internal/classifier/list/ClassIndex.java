package io.polyhold.internal.classifier.list;

import io.polyhold.internal.classifier.segment.SegmentArray;
import io.polyhold.internal.classifier.segment.SegmentTable;
import io.polyhold.internal.classifier.storage.Storage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds a list's elements by class. It is brought up to date only when a query needs it, so a
 * change to the list costs little more than a note.
 *
 * <p>The index <i>covers</i> the list up to some position. Appending leaves that position alone,
 * and the next update looks at the new elements. A change before that position is noted as an
 * <i>edit</i>, which the update replays on the stored positions without looking at any old element.
 * If replaying would take longer than starting again, the edits are dropped, and the index covers
 * only what lies before them all.
 *
 * <p>For example, the circles are at {@code [0, 2, 5]}. The list removes position 1 and appends a
 * circle. Replaying the removal gives {@code [0, 1, 4]}, and looking at the new element adds 5.
 */
final class ClassIndex extends SegmentTable {
  /** Looking at an element takes about as long as moving its position this many times. */
  private static final int MAX_REPLAY_COST = 32;

  private static final int REMOVAL_COST = 12;

  /** A range was replaced by at most one element; or, if there are marks, those were removed. */
  private record Edit(int position, int removed, int inserted, @Nullable BitSet marks) {}

  private final ListStore<?> list;
  private final List<Edit> edits = new ArrayList<>();
  private int replayCost;

  /** After the edits, the stored positions below this one are right, and any others are wrong. */
  private int covered;

  /** Whether the list is as it was at the last update. Setting it publishes the other fields. */
  private volatile boolean current;

  /** The positions of the instances of some supertypes, until the next change. */
  private final Map<Class<?>, PositionList> unions = new ConcurrentHashMap<>();

  /** How many positions those unions have arrays of their own for. */
  private final AtomicInteger unionsSize = new AtomicInteger();

  ClassIndex(ListStore<?> list) {
    super(/* packing= */ null);
    this.list = list;
  }

  @Override
  protected SegmentArray newSegment(Class<?> type, Storage storage) {
    return new IndexedSegment(type, this, storage);
  }

  boolean isCurrent() {
    return current;
  }

  /** Returns roughly how many elements the next update must look at. */
  int backlog() {
    return current ? 0 : list.size - covered + list.size / MAX_REPLAY_COST * replayCost;
  }

  // Changes to the list. They have been made, so none of these methods may fail.

  void spliced(int position, int removed, int inserted) {
    changed();
    if (position >= covered) {
      return;
    }
    if (position + removed < covered && inserted <= 1 && note(position, removed, inserted, null)) {
      covered += inserted - removed;
    } else {
      covered = Math.min(covered, position);
    }
  }

  void removed(BitSet marks) {
    changed();
    int first = marks.nextSetBit(0);
    if (first < covered && note(first, 0, 0, marks)) {
      int removed = marks.cardinality();
      for (int i = marks.nextSetBit(covered); i >= 0; i = marks.nextSetBit(i + 1)) {
        removed--;
      }
      covered -= removed;
    } else {
      covered = Math.min(covered, first);
    }
  }

  private void changed() {
    modCount++;
    if (current) {
      current = false;
      unions.clear();
      unionsSize.setPlain(0);
      for (SegmentArray segment : segments) {
        ((IndexedSegment) segment).detach();
      }
    }
  }

  /** Notes an edit, or drops all the edits and returns false. */
  private boolean note(int position, int removed, int inserted, @Nullable BitSet marks) {
    replayCost += marks == null ? 1 : REMOVAL_COST;
    try {
      if (replayCost <= MAX_REPLAY_COST) {
        return edits.add(new Edit(position, removed, inserted, marks));
      }
    } catch (OutOfMemoryError full) {
      // The index can do without.
    }
    dropEdits();
    return false;
  }

  private void dropEdits() {
    for (int i = 0; i < edits.size(); i++) {
      covered = Math.min(covered, edits.get(i).position);
    }
    edits.clear();
    replayCost = 0;
  }

  // Updating

  /** Brings this index up to date. The caller must hold the list's monitor. */
  void update() {
    if (current) {
      return;
    }
    try {
      PositionList unknown = new PositionList();
      edits.forEach(edit -> replay(edit, unknown));
      forEachList(unknown, positions -> positions.truncateAt(covered));
      for (int i = 0; i < unknown.size; i++) {
        positionsOfClassAt(unknown.array[i]).insert(unknown.array[i]);
      }
      for (int position = covered, end = list.size; position < end; position++) {
        positionsOfClassAt(position).append(position);
      }
      covered = list.size;
    } catch (Throwable failure) {
      covered = 0;
      throw failure;
    } finally {
      edits.clear();
      replayCost = 0;
    }
    for (SegmentArray segment : segments) {
      segment.size = ((IndexedSegment) segment).positions.size;
      if (segment.size > 0) {
        list.attach((IndexedSegment) segment);
      }
    }
    size = list.size;
    current = true;
  }

  /**
   * Replays an edit. The positions of the elements that edits have inserted are {@code unknown}.
   */
  private void replay(Edit edit, PositionList unknown) {
    if (edit.marks == null) {
      forEachList(unknown, each -> each.splice(edit.position, edit.removed, edit.inserted));
      if (edit.inserted > 0) {
        unknown.insert(edit.position);
      }
      return;
    }
    long[] marks = Arrays.copyOf(edit.marks.toLongArray(), (edit.marks.length() >> 6) + 2);
    int[] marksBefore = new int[marks.length];
    for (int i = 1; i < marks.length; i++) {
      marksBefore[i] = marksBefore[i - 1] + Long.bitCount(marks[i - 1]);
    }
    forEachList(unknown, each -> each.removeMarked(marks, marksBefore));
  }

  private void forEachList(PositionList unknown, Consumer<PositionList> action) {
    action.accept(unknown);
    for (SegmentArray segment : segments) {
      action.accept(((IndexedSegment) segment).positions);
    }
  }

  private PositionList positionsOfClassAt(int position) {
    return ((IndexedSegment) findOrCreate(list.classAt(position))).positions;
  }

  // Reading

  /** Returns the positions of the elements that pass a filter. Later changes do not affect them. */
  PositionList positionsOf(ClassFilter filter) {
    Class<?> supertype = filter.soleSupertype();
    PositionList known = supertype == null ? null : unions.get(supertype);
    if (known != null) {
      return known;
    }
    List<PositionList> parts = new ArrayList<>();
    for (SegmentArray segment : segments) {
      if (segment.size > 0 && filter.test(segment.type)) {
        parts.add(((IndexedSegment) segment).positions);
      }
    }
    boolean single = parts.size() == 1;
    PositionList union = single ? parts.get(0).snapshot() : PositionList.union(parts, size);
    // The limit keeps the whole index within nine bytes per element.
    if (supertype != null && (single || unionsSize.addAndGet(union.size) <= size - (size >> 2))) {
      unions.put(supertype, union);
    }
    return union;
  }
}
