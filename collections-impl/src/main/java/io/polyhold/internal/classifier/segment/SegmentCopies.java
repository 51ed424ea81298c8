package io.polyhold.internal.classifier.segment;

import io.polyhold.api.Handlers;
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
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Copies a table's elements segment by segment: as arrays, or on the specialized loops. */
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
   * @param prepare sees each segment and its twin, before that is filled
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
        SegmentArray twin = target.createLike(segment);
        prepare.accept(segment, twin);
        twin.replaceContents(copy(segment, scope.session()));
        ownership.enteredAll(referencesIn(twin.storage));
        source.checkUnchanged(expectedModCount);
      }
      scope.finish();
    } catch (Throwable failure) {
      scope.abandon(failure);
      throw failure;
    }
  }

  /** Returns whether {@link #fill} can do the job. */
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

  /** Returns the segments whose elements must be copied one by one. The others' arrays will do. */
  List<SegmentArray> copiedSingly() {
    return Arrays.stream(source.segments)
        .filter(segment -> segment.size > 0 && !holdsOnlyShared(segment))
        .toList();
  }

  private boolean holdsOnlyShared(SegmentArray segment) {
    if (!(segment.storage instanceof ColumnStorage columns)) {
      return false;
    }
    Predicate<Class<?>> shared = PlainData.sharedWithin(segment.type, handlers);
    return shared.test(segment.type) || columns.refersOnlyTo(shared, segment.size);
  }

  /** Returns a full storage like a segment's, or of references if that cannot hold the copies. */
  static Storage storageLike(SegmentArray segment, ReferenceStorage copies) {
    if (!segment.isPacked()) {
      return copies;
    }
    Storage packed = segment.storage.blank(copies.capacity);
    return SegmentArray.fill(packed, copies.items) == copies.capacity ? packed : copies;
  }

  /** Returns the same segments as a deep copy takes them. */
  public SegmentRuns asRuns() {
    return new SegmentRuns(source, copiedSingly(), position);
  }

  /**
   * Replaces the elements by their copies, all or none, and disposes the originals.
   *
   * @param whole the container as its own twin, with all its elements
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
      originals.addAll(copies); // Of each pair, the one that is stored is spared.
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
    BiConsumer<CopySession, ArrayList<Object>> copyAll =
        (session, made) -> {
          made.ensureCapacity(originals.size()); // Growing could fail with copies in hand.
          for (SegmentArray segment : source.segments) {
            Storage copies = copy(segment, session);
            for (Object copy : referencesIn(copies)) {
              made.add(copy);
            }
            contents.put(segment, copies);
          }
        };
    List<Object> all = ownership.locked(() -> RootCopies.collect(originals, handlers, copyAll));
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

  /**
   * Returns a full storage of copies. It is one method, since 500 nested calls must fit a stack.
   */
  private Storage copy(SegmentArray segment, CopySession session) {
    if (segment.size == 0 || holdsOnlyShared(segment)) {
      return segment.storage.resized(segment.size);
    }
    ReferenceStorage originals = originalsIn(segment);
    ReferenceStorage copies = originals.blank(originals.capacity);
    List<Object> made = Arrays.asList(copies.items);
    IntFunction<String> where = index -> position.apply(segment, index);
    Disposal undo = CopySession.prepareUndo(handlers);
    UnaryOperator<Object> copier = session.copierFor(segment.type, handlers);
    try {
      LoopCache.of(segment.type)
          .loopFor(copier, copies.capacity)
          .map(originals.items, copies.items, source, copier);
      session.copied(originals.items, copies.items);
    } catch (Throwable failure) {
      session.failed(failure, made, undo, where);
      throw failure;
    }
    return storageLike(segment, copies);
  }
}
