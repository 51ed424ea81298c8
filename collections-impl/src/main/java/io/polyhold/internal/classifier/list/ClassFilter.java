package io.polyhold.internal.classifier.list;

import io.polyhold.internal.classifier.segment.SegmentArray;
import org.jspecify.annotations.Nullable;

/** Says which classes of element a view of a list shows. */
final class ClassFilter {
  private final Class<?> type;
  private final boolean exact;

  /** The filter of the view that this one narrows, if any. */
  private final @Nullable ClassFilter outer;

  ClassFilter(Class<?> type, boolean exact, @Nullable ClassFilter outer) {
    this.type = type;
    this.exact = exact;
    this.outer = outer;
  }

  boolean test(Class<?> elementClass) {
    return (elementClass == type || (!exact && type.isAssignableFrom(elementClass)))
        && (outer == null || outer.test(elementClass));
  }

  /** Returns the supertype whose instances pass, if that is all there is to this filter. */
  @Nullable Class<?> soleSupertype() {
    return exact || outer != null ? null : type;
  }

  /** Refuses an element that would replace one of a segment's, unless it has the same class. */
  void checkReplacement(Object element) {
    if (exact && element.getClass() != type) {
      throw SegmentArray.wrongClass(type, element);
    }
  }
}
