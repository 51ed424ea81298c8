package io.polyhold.internal.classifier.segment;

import io.polyhold.api.Handlers;
import io.polyhold.internal.classifier.loop.LoopCache;
import io.polyhold.internal.classifier.storage.ColumnStorage;
import io.polyhold.internal.classifier.storage.ReferenceStorage;
import io.polyhold.internal.classifier.storage.Storage;
import io.polyhold.internal.copy.CopyScope;
import io.polyhold.internal.copy.CopySession;
import io.polyhold.internal.copy.PlainData;
import io.polyhold.internal.disposal.Disposal;
import io.polyhold.internal.ownership.Ownership;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.Predicate;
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
        SegmentArray twin = target.create(segment.type, segment.storage.blank(0));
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

  /** Replaces the elements by their copies, all or none, and disposes the originals. */
  public void compact(Ownership ownership) {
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
    List<Object> all = ownership.locked(() -> CopyScope.collect(handlers, copyAll));
    contents.forEach(SegmentArray::replaceContents);
    ownership.enteredAll(all);
    ownership.disposeAll(originals);
  }

  private static List<Object> referencesIn(Storage full) {
    return full instanceof ReferenceStorage references
        ? Arrays.asList(references.items)
        : List.of();
  }

  /** Returns a full storage of copies. */
  private Storage copy(SegmentArray segment, CopySession session) {
    if (segment.size == 0) {
      return segment.storage.blank(0);
    }
    if (!(segment.storage instanceof ColumnStorage columns)) {
      return copyEach(segment, (ReferenceStorage) segment.storage.resized(segment.size), session);
    }
    Predicate<Class<?>> shared = PlainData.sharedWithin(segment.type, handlers);
    if (shared.test(segment.type) || columns.refersOnlyTo(shared, segment.size)) {
      return columns.resized(segment.size);
    }
    ReferenceStorage originals = ReferenceStorage.of(segment.type, segment.size);
    columns.readInto(originals.items, 0, segment.size);
    ReferenceStorage copies = copyEach(segment, originals, session);
    Storage packed = columns.blank(copies.capacity);
    return SegmentArray.fill(packed, copies.items) ? packed : copies;
  }

  private ReferenceStorage copyEach(
      SegmentArray segment, ReferenceStorage originals, CopySession session) {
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
    return copies;
  }
}
