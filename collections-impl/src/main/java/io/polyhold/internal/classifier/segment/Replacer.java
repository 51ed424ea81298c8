package io.polyhold.internal.classifier.segment;

import io.polyhold.internal.classifier.loop.Loop;
import io.polyhold.internal.classifier.loop.SegmentContents;
import io.polyhold.internal.ownership.Ownership;
import java.util.function.UnaryOperator;

/**
 * Runs {@code replaceAll} over a range.
 *
 * <p>A result of another class is stored at once, but beyond the end of its new segment, where no
 * loop sees it. So all that can fail happens while the old element is still in place. When the pass
 * ends, the segments {@linkplain SegmentArray#settle settle}, which cannot fail.
 */
public final class Replacer implements Loop.Fallback {
  private final SegmentRange<?> range;
  private final Ownership ownership;

  public Replacer(SegmentRange<?> range, Ownership ownership) {
    this.range = range;
    this.ownership = ownership;
  }

  public void replaceAll(UnaryOperator<?> operator) {
    UnaryOperator<Object> function = SegmentRange.erased(operator);
    ownership.lock();
    try {
      for (SegmentArray segment : range.table.segments) {
        if (range.visits(segment)) {
          replaceIn(segment, function);
        }
      }
    } finally {
      for (SegmentArray segment : range.table.segments) {
        segment.settle();
      }
      ownership.unlock();
    }
  }

  private void replaceIn(SegmentArray segment, UnaryOperator<Object> function) {
    segment.version++;
    if (ownership.mustSeeEach(segment.type)) {
      for (int i = 0; i < segment.size; i++) {
        int index = i;
        ownership.replace(segment.get(index), function, result -> store(segment, index, result));
      }
    } else {
      segment.loopFor(function, segment.size).replace(segment, function, this);
    }
  }

  @Override
  public void admit(SegmentContents segment, int index, Object result) {
    ownership.vet(result);
    store((SegmentArray) segment, index, result);
    ownership.entered(result);
  }

  private void store(SegmentArray segment, int index, Object result) {
    if (result.getClass() == segment.type) {
      segment.set(index, result);
    } else if (range.isSingle()) {
      throw SegmentArray.wrongClass(segment.type, result);
    } else {
      segment.handOver(index, range.table.findOrCreate(result.getClass()), result);
    }
  }
}
