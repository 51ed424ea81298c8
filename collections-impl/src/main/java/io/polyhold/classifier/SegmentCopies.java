package io.polyhold.classifier;

import io.polyhold.api.Handlers;
import io.polyhold.internal.Ownership;
import io.polyhold.lifecycle.internal.CopySession;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;

/** Copies a table's elements segment by segment, on the specialised loops. */
final class SegmentCopies {
  private final SegmentTable source;
  private final Handlers handlers;
  private final BiFunction<SegmentArray, Integer, String> position;

  /** Creates a copier that describes an element's position, for errors, with a function. */
  SegmentCopies(
      SegmentTable source, Handlers handlers, BiFunction<SegmentArray, Integer, String> position) {
    this.source = source;
    this.handlers = handlers;
    this.position = position;
  }

  /**
   * Passes each segment, the empty ones too, to a receiver with an array of its elements' copies,
   * which the receiver then owns.
   */
  void copyEach(CopySession session, BiConsumer<SegmentArray, Object[]> receiver) {
    int expectedModCount = source.modCount;
    for (SegmentArray segment : source.segments) {
      Object[] copies = segment.newArray(segment.size);
      if (copies.length > 0) {
        session.copySegment(
            Arrays.copyOf(segment.items, segment.size),
            copies,
            handlers,
            copier ->
                segment.loopFor(copier, copies.length).map(segment.items, copies, source, copier),
            index -> position.apply(segment, index));
      }
      receiver.accept(segment, copies);
      source.checkUnchanged(expectedModCount);
    }
  }

  /** Replaces the elements by their copies, all or none, and disposes the originals. */
  void compact(Ownership ownership) {
    List<Object> originals = new ArrayList<>(SegmentRange.whole(source));
    Map<SegmentArray, Object[]> contents = new LinkedHashMap<>();
    List<Object> all =
        ownership.locked(
            () ->
                CopySession.collect(
                    handlers,
                    (session, made) ->
                        copyEach(
                            session,
                            (segment, copies) -> {
                              made.addAll(Arrays.asList(copies));
                              contents.put(segment, copies);
                            })));
    contents.forEach(SegmentArray::replaceContents);
    ownership.enteredAll(all);
    ownership.disposeAll(originals);
  }
}
