package io.polyhold.internal.classifier.list;

import io.polyhold.internal.classifier.loop.Loop;
import io.polyhold.internal.classifier.loop.ModificationCounter;
import io.polyhold.internal.classifier.loop.SegmentContents;
import io.polyhold.internal.classifier.segment.ParallelReplacer;
import io.polyhold.internal.classifier.segment.SegmentArray;
import io.polyhold.internal.classifier.segment.SegmentRange;
import io.polyhold.internal.classifier.segment.TiledTraversal;
import io.polyhold.internal.ownership.Ownership;
import java.util.function.UnaryOperator;

/**
 * Replaces a list's elements class by class. A loop writes a result of the same class in place, and
 * any other result goes through the list, to the same position.
 */
public final class UnorderedReplacer<E> implements Loop.Fallback {
  private final ListStore<E> list;
  private final Ownership ownership;
  private final UnaryOperator<Object> function;

  private UnorderedReplacer(ListStore<E> list, Ownership ownership, UnaryOperator<E> operator) {
    this.list = list;
    this.ownership = ownership;
    this.function = SegmentRange.erased(operator);
  }

  /** The owner's lock must be held. */
  public static <E> void replaceAll(
      ListStore<E> list, Ownership ownership, UnaryOperator<E> operator, boolean parallel) {
    UnorderedReplacer<E> replacer = new UnorderedReplacer<>(list, ownership, operator);
    SegmentRange<E> segments = SegmentRange.whole(list.index());
    list.runPinned(
        parallel
            ? () -> ParallelReplacer.replaceAll(segments, ownership, replacer.function, replacer)
            : () -> TiledTraversal.run(segments, replacer::replace, replacer.function));
  }

  private long replace(
      Loop unused,
      SegmentArray tile,
      int from,
      int to,
      ModificationCounter index,
      UnaryOperator<Object> operator) {
    IndexedSegment segment = (IndexedSegment) tile;
    list.attach(segment); // Earlier results may have changed its storage, and so its loop.
    segment.version++;
    if (ownership.mustReportReplacements(segment.type)) {
      for (int i = from; i < to; i++) {
        int current = i;
        Object old = segment.get(segment.slotOf(i));
        ownership.replace(old, operator, result -> store(segment, current, result));
      }
    } else {
      segment.loopFor(operator, 0).replace(segment, from, to, operator, this);
    }
    return 0;
  }

  @Override
  public void admit(SegmentContents segment, int index, Object result) {
    ownership.checkElement(result);
    store((IndexedSegment) segment, index, result);
    ownership.entered(result);
  }

  @SuppressWarnings("unchecked") // The operator returns an E.
  private void store(IndexedSegment segment, int index, Object result) {
    if (result.getClass() != segment.type || segment.isPacked()) {
      // This pass must keep the positions that it began with, so it takes the index for itself.
      list.dropIndex();
    }
    list.write(segment.positions.array[index], (E) result);
    list.attach(segment);
  }
}
