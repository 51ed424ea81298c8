package io.polyhold.internal.classifier.segment;

import io.polyhold.api.Handlers;
import io.polyhold.internal.classifier.loop.Loop;
import io.polyhold.internal.classifier.loop.LoopCache;
import io.polyhold.internal.classifier.storage.ColumnStorage;
import io.polyhold.internal.classifier.storage.ReferenceStorage;
import io.polyhold.internal.classifier.storage.Storage;
import io.polyhold.internal.copy.ContainerCopy;
import io.polyhold.internal.copy.CopyScope;
import io.polyhold.internal.copy.CopySession;
import io.polyhold.internal.copy.PlainData;
import io.polyhold.internal.copy.RootCopies;
import io.polyhold.internal.copy.RuleHandlers;
import io.polyhold.internal.disposal.Disposal;
import io.polyhold.internal.ownership.Ownership;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * Copies a table's elements segment by segment. A packed segment whose components can all be shared
 * is copied as whole arrays. Any other segment is copied element by element, on a specialized loop.
 */
public final class SegmentCopies {
  private final SegmentTable source;
  private final int expectedModCount;
  private final Handlers handlers;
  private final BiFunction<SegmentArray, Integer, String> position;

  /** Creates a copier that describes an element's position, for errors, with a function. */
  public SegmentCopies(
      SegmentTable source, Handlers handlers, BiFunction<SegmentArray, Integer, String> position) {
    this.source = source;
    this.expectedModCount = source.modCount;
    this.handlers = handlers;
    this.position = position;
  }

  /**
   * Fills the empty copy of a classifier with the same segments, the empty ones too.
   *
   * @param prepare is called with each source segment and its copy, while the copy is still empty
   */
  public void fill(
      Object original,
      AutoCloseable copy,
      SegmentTable target,
      Ownership ownership,
      BiConsumer<SegmentArray, SegmentArray> prepare) {
    CopyScope scope = CopyScope.ofOwner(original, copy);
    try {
      for (SegmentArray segment : source.segments) {
        SegmentArray targetSegment = target.createLike(segment);
        prepare.accept(segment, targetSegment);
        targetSegment.replaceContents(copy(segment, scope.session()));
        ownership.enteredAll(referencesIn(targetSegment.storage));
        source.checkUnchanged(expectedModCount);
      }
      scope.finish();
    } catch (Throwable failure) {
      scope.abandon(failure);
      throw failure;
    }
  }

  /**
   * Returns whether {@link #fill} can make the copy: no deep copy applies, and each element's copy
   * will have the class of its original.
   */
  public boolean isOrdinary() {
    return !CopyScope.isDeep(handlers) && keepClasses();
  }

  /** Returns whether each copy will belong in its original's segment. */
  public boolean keepClasses() {
    for (SegmentArray segment : source.segments) {
      if (segment.size > 0 && !CopyScope.keepsClass(segment.type, handlers)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Returns the segments whose elements must be copied one by one. For the other segments, copying
   * the arrays is enough.
   */
  List<SegmentArray> segmentsCopiedByElement() {
    return Arrays.stream(source.segments)
        .filter(segment -> segment.size > 0 && !holdsOnlyShared(segment))
        .toList();
  }

  /** Returns whether copying the arrays is enough for every segment of a table. */
  public static boolean sharesAll(SegmentTable table, Handlers handlers) {
    SegmentCopies copies = new SegmentCopies(table, handlers, (segment, index) -> "");
    return copies.keepClasses() && copies.segmentsCopiedByElement().isEmpty();
  }

  private boolean holdsOnlyShared(SegmentArray segment) {
    if (!(segment.storage instanceof ColumnStorage columns)) {
      return false;
    }
    Predicate<Class<?>> shared = PlainData.sharedWithin(segment.type, handlers);
    return shared.test(segment.type) || columns.refersOnlyTo(shared, segment.size);
  }

  /**
   * Returns a storage that holds exactly these copies. It is packed if the segment is packed and
   * every copy fits in columns.
   */
  static Storage storageLike(SegmentArray segment, ReferenceStorage copies) {
    if (!segment.isPacked()) {
      return copies;
    }
    Storage packed = segment.storage.blank(copies.capacity);
    return SegmentArray.fill(packed, copies.items) == copies.capacity ? packed : copies;
  }

  /**
   * Returns the segments whose elements must be copied one by one, in the form that a deep copy
   * needs.
   */
  public SegmentRuns asRuns() {
    return new SegmentRuns(source, segmentsCopiedByElement(), position);
  }

  /**
   * Replaces the elements by their copies, all or none, and disposes the originals.
   *
   * @param whole supplies a copy operation over all the elements, whose source and target are both
   *     this container
   */
  public void compact(Ownership ownership, Replacer replacer, Supplier<ContainerCopy> whole) {
    if (!RuleHandlers.isDeep(handlers) && keepClasses()) {
      compactSegments(ownership);
      return;
    }
    List<Object> originals = new ArrayList<>(SegmentRange.whole(source).references());
    List<Object> copies = ownership.locked(() -> RootCopies.copyInPlace(whole.get()));
    try {
      Iterator<Object> next = copies.iterator();
      replacer.replaceAll(original -> next.next());
    } catch (Throwable failure) {
      // Of each original and its copy, discardAll spares whichever is now stored.
      originals.addAll(copies);
      Disposal.suppressing(failure, () -> ownership.discardAll(originals));
      throw failure;
    }
    ownership.discardAll(originals);
  }

  /** Returns all segments that have elements, for {@link #compact}. */
  public SegmentRuns asWholeRuns() {
    return new SegmentRuns(
        source,
        Arrays.stream(source.segments).filter(segment -> segment.size > 0).toList(),
        position);
  }

  private void compactSegments(Ownership ownership) {
    List<Object> originals = new ArrayList<>(SegmentRange.whole(source).references());
    Map<SegmentArray, Storage> contents = new LinkedHashMap<>();
    Function<CopySession, List<Object>> copyAll =
        session -> {
          // If the list failed to grow later, copies that were already made would leak.
          List<Object> made = new ArrayList<>(originals.size());
          try {
            for (SegmentArray segment : source.segments) {
              Storage copies = copy(segment, session);
              for (Object copy : referencesIn(copies)) {
                made.add(copy);
              }
              contents.put(segment, copies);
            }
          } catch (Throwable failure) {
            Disposal.disposeAfter(failure, made, handlers);
            throw failure;
          }
          return made;
        };
    List<Object> all = ownership.locked(() -> RootCopies.attempt(originals, handlers, copyAll));
    contents.forEach(SegmentArray::replaceContents);
    ownership.enteredAll(all);
    ownership.disposeAll(originals);
  }

  static List<Object> referencesIn(Storage full) {
    return full instanceof ReferenceStorage references
        ? Arrays.asList(references.items)
        : List.of();
  }

  private static ReferenceStorage originalsIn(SegmentArray segment) {
    if (!segment.isPacked()) {
      return (ReferenceStorage) segment.storage.resized(segment.size);
    }
    ReferenceStorage originals = ReferenceStorage.of(segment.type, segment.size);
    segment.storage.readInto(originals.items, 0, segment.size);
    return originals;
  }

  /** Returns a storage that holds exactly the copies of a segment's elements. */
  private Storage copy(SegmentArray segment, CopySession session) {
    if (segment.size == 0 || holdsOnlyShared(segment)) {
      return segment.storage.resized(segment.size);
    }
    Batch batch = new Batch(segment, session);
    try {
      if (session.isDeeplyNested()) { // The loop's own frame would be too much.
        for (int i = 0; i < batch.originals.length; i++) {
          batch.copies.items[i] = batch.copier.apply(batch.originals[i]);
          source.checkUnchanged(expectedModCount);
        }
      } else {
        batch.loop.map(batch.originals, batch.copies.items, source, batch.copier);
      }
      session.copied(batch.originals, batch.copies.items);
    } catch (Throwable failure) {
      session.failed(failure, batch.made, batch.undo, batch.where);
      throw failure;
    }
    return storageLike(segment, batch.copies);
  }

  /**
   * What {@link #copy} needs. It is made apart from that method, whose frame must stay small:
   * nested containers recurse through it, and 500 levels must fit on the stack.
   */
  private final class Batch {
    final Object[] originals;
    final ReferenceStorage copies;
    final List<Object> made;
    final IntFunction<String> where;
    final Disposal undo = CopySession.prepareUndo(handlers);
    final UnaryOperator<Object> copier;
    final Loop loop;

    Batch(SegmentArray segment, CopySession session) {
      ReferenceStorage references = originalsIn(segment);
      originals = references.items;
      copies = references.blank(references.capacity);
      made = Arrays.asList(copies.items);
      where = index -> position.apply(segment, index);
      copier = session.copierFor(segment.type, handlers);
      loop = LoopCache.of(segment.type).loopFor(copier, copies.capacity);
    }
  }
}
