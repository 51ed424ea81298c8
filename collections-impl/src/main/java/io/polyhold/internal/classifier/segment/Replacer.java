package io.polyhold.internal.classifier.segment;

import io.polyhold.internal.classifier.loop.Loop;
import io.polyhold.internal.classifier.loop.SegmentContents;
import io.polyhold.internal.ownership.Ownership;
import java.util.function.UnaryOperator;

/**
 * Runs {@code replaceAll} over a range.
 *
 * <p>A result of another class belongs in another segment, and must not be visited again there. So
 * it is stored at once, but beyond the end of that segment, where no loop sees it. Everything that
 * can fail thus happens while the old element is still in place. When the pass ends, each segment
 * {@linkplain SegmentArray#finishReplacements takes in its new elements and drops the replaced
 * ones}, which cannot fail.
 *
 * <p>For example, if a seed grows into grass, the grass waits past the end of the grass segment,
 * and the seed is marked. At the end, the grass segment grows by one and the seed is removed.
 */
public final class Replacer implements Loop.Fallback {
  private final SegmentRange<?> range;
  private final Ownership ownership;

  public Replacer(SegmentRange<?> range, Ownership ownership) {
    this.range = range;
    this.ownership = ownership;
  }

  public void replaceAll(UnaryOperator<?> operator) {
    replaceAll(operator, /* parallel= */ false);
  }

  public void replaceAllInParallel(UnaryOperator<?> operator) {
    replaceAll(operator, /* parallel= */ range.size() > ParallelReplacer.SMALL);
  }

  private void replaceAll(UnaryOperator<?> operator, boolean parallel) {
    UnaryOperator<Object> function = SegmentRange.erased(operator);
    ownership.lock();
    try {
      if (parallel) {
        ParallelReplacer.replaceAll(range, ownership, function, this);
        return;
      }
      for (SegmentArray segment : range.table.segments) {
        if (range.visits(segment)) {
          replaceIn(segment, function);
        }
      }
    } finally {
      for (SegmentArray segment : range.table.segments) {
        segment.finishReplacements();
      }
      ownership.unlock();
    }
  }

  private void replaceIn(SegmentArray segment, UnaryOperator<Object> function) {
    segment.version++;
    if (ownership.mustReportReplacements(segment.type)) {
      for (int i = 0; i < segment.size; i++) {
        int index = i;
        ownership.replace(segment.get(index), function, result -> store(segment, index, result));
      }
    } else {
      segment.loopFor(function, segment.size).replaceAll(segment, function, this);
    }
  }

  @Override
  public void admit(SegmentContents segment, int index, Object result) {
    ownership.checkElement(result);
    store((SegmentArray) segment, index, result);
    ownership.entered(result);
  }

  private void store(SegmentArray segment, int index, Object result) {
    if (result.getClass() == segment.type) {
      segment.set(index, result);
    } else if (range.isSingle()) {
      throw SegmentArray.wrongClass(segment.type, result);
    } else {
      segment.replaceAcrossSegments(index, range.table.findOrCreate(result.getClass()), result);
    }
  }
}
