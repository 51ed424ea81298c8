package io.polyhold.classifier;

import io.polyhold.api.Handlers;
import io.polyhold.internal.Ownership;
import io.polyhold.lifecycle.internal.CopyScope;
import io.polyhold.lifecycle.internal.CopySession;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;

/** Copies a table's elements segment by segment, on the specialized loops. */
final class SegmentCopies {
  private final SegmentTable source;
  private final int expectedModCount;
  private final Handlers handlers;
  private final BiFunction<SegmentArray, Integer, String> position;

  /** Creates a copier that describes an element's position, for errors, with a function. */
  SegmentCopies(
      SegmentTable source, Handlers handlers, BiFunction<SegmentArray, Integer, String> position) {
    this.source = source;
    this.expectedModCount = source.modCount;
    this.handlers = handlers;
    this.position = position;
  }

  /**
   * Fills the empty copy of a classifier. Each segment, the empty ones too, is passed to a receiver
   * with an array of its elements' copies, which the receiver then owns.
   */
  void fill(Object original, AutoCloseable copy, BiConsumer<SegmentArray, Object[]> receiver) {
    CopyScope scope = CopyScope.ofOwner(original, copy);
    try {
      for (SegmentArray segment : source.segments) {
        receiver.accept(segment, copy(segment, scope.session()));
        source.checkUnchanged(expectedModCount);
      }
      scope.finish();
    } catch (Throwable failure) {
      scope.abandon(failure);
      throw failure;
    }
  }

  /** Replaces the elements by their copies, all or none, and disposes the originals. */
  void compact(Ownership ownership) {
    List<Object> originals = new ArrayList<>(SegmentRange.whole(source));
    Map<SegmentArray, Object[]> contents = new LinkedHashMap<>();
    BiConsumer<CopySession, List<Object>> copyAll =
        (session, made) -> {
          for (SegmentArray segment : source.segments) {
            Object[] copies = copy(segment, session);
            Collections.addAll(made, copies);
            contents.put(segment, copies);
          }
        };
    List<Object> all = ownership.locked(() -> CopyScope.collect(handlers, copyAll));
    contents.forEach(SegmentArray::replaceContents);
    ownership.enteredAll(all);
    ownership.disposeAll(originals);
  }

  private Object[] copy(SegmentArray segment, CopySession session) {
    Object[] copies = segment.newArray(segment.size);
    if (copies.length > 0) {
      Object[] originals = Arrays.copyOf(segment.items, segment.size);
      UnaryOperator<Object> copier = session.copierFor(segment.type, handlers);
      try {
        segment.loopFor(copier, copies.length).map(originals, copies, source, copier);
      } catch (Throwable failure) {
        session.failed(failure, copies, handlers, index -> position.apply(segment, index));
        throw failure;
      }
      session.copied(originals, copies);
    }
    return copies;
  }
}
