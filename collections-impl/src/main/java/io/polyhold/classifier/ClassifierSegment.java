package io.polyhold.classifier;

import io.polyhold.api.Segment;
import io.polyhold.internal.classifier.segment.Replacer;
import io.polyhold.internal.classifier.segment.SegmentArray;
import io.polyhold.internal.classifier.segment.SegmentList;
import io.polyhold.internal.classifier.segment.SegmentRange;
import io.polyhold.internal.classifier.segment.SegmentTable;
import io.polyhold.internal.element.Origin;
import io.polyhold.internal.ownership.Ownership;
import java.util.Iterator;
import java.util.function.UnaryOperator;

/** The segment of a classifier or an entity store. */
final class ClassifierSegment<T> extends SegmentView<T> {
  private final SegmentRange<T> range;
  private final Replacer replacer;

  private ClassifierSegment(
      Class<T> type,
      SegmentRange<T> range,
      Ownership ownership,
      boolean keyed,
      Origin<?, ?> origin) {
    super(
        type,
        new SegmentList<>(type, range.table, keyed),
        new SegmentRangeView<>(range, ownership, origin),
        ownership);
    this.range = range;
    this.replacer = new Replacer(range, ownership);
  }

  /** Returns a view that can insert unless its elements need keys. */
  static <T> Segment<T> of(
      Class<T> type, SegmentTable table, Ownership ownership, boolean keyed, Origin<?, ?> origin) {
    SegmentTable.checkConcrete(type);
    return new ClassifierSegment<>(
        type, SegmentRange.exactly(type, table), ownership, keyed, origin);
  }

  @Override
  public void replaceAll(UnaryOperator<T> operator) {
    replacer.replaceAll(operator);
  }

  @Override
  public Iterator<T> iterator() {
    SegmentArray segment = range.table.find(type());
    // An empty segment may be dropped and made anew, which only the list's iterator notices.
    return segment == null || segment.size == 0 ? super.iterator() : segment.iterator(ownership());
  }
}
