package io.polyhold.classifier;

import io.polyhold.internal.classifier.segment.SegmentRange;
import io.polyhold.internal.element.Origin;
import io.polyhold.internal.element.View;
import io.polyhold.internal.ownership.Ownership;

/** Some or all of the segments of a classifier or an entity store. */
final class SegmentRangeView<B> extends AbstractClassifiedView<B> implements View {
  private final SegmentRange<B> range;
  private final Origin<?, ?> origin;

  SegmentRangeView(SegmentRange<B> range, Ownership ownership, Origin<?, ?> origin) {
    super(ownership);
    this.range = range;
    this.origin = origin;
  }

  @Override
  SegmentRange<B> range() {
    return range;
  }

  @Override
  public Origin<?, ?> origin() {
    return origin;
  }
}
