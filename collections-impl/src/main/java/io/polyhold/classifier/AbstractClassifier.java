package io.polyhold.classifier;

import io.polyhold.api.Classifier;
import io.polyhold.api.Handlers;
import io.polyhold.api.Segment;
import io.polyhold.internal.bulk.Insertion;
import io.polyhold.internal.classifier.segment.Replacer;
import io.polyhold.internal.classifier.segment.SegmentArray;
import io.polyhold.internal.classifier.segment.SegmentCopies;
import io.polyhold.internal.classifier.segment.SegmentInsertion;
import io.polyhold.internal.classifier.segment.SegmentRange;
import io.polyhold.internal.classifier.segment.SegmentRuns;
import io.polyhold.internal.classifier.segment.SegmentTable;
import io.polyhold.internal.copy.ContainerCopy;
import io.polyhold.internal.copy.CopyScope;
import io.polyhold.internal.element.Origin;
import io.polyhold.internal.ownership.Ownership;
import io.polyhold.internal.view.CollectionOwner;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The classifier, whichever way it stores its elements.
 *
 * @hidden
 */
@SuppressWarnings("exports")
public abstract non-sealed class AbstractClassifier<B> extends AbstractClassifiedView<B>
    implements Classifier<B>, CollectionOwner<B> {
  private SegmentTable table;
  private SegmentRange<B> range;
  private Replacer replacer;

  /** A subclass calls {@link #open} when it is constructed or deserialized. */
  @SuppressWarnings("NullAway.Init")
  AbstractClassifier() {}

  final void open(Handlers handlers, boolean packing) {
    table = new SegmentTable(packing ? handlers : null);
    range = SegmentRange.whole(table);
    own(handlers);
    replacer = new Replacer(range, ownership());
  }

  @Override
  final SegmentRange<B> range() {
    return range;
  }

  @Override
  public boolean add(B element) {
    Ownership ownership = ownership();
    ownership.admit(element);
    SegmentArray segment = table.findOrCreate(element.getClass());
    if (!segment.tryAppendReference(element)) {
      ownership.lock(); // A record's constructor may run.
      try {
        segment.append(element);
      } finally {
        ownership.unlock();
      }
    }
    ownership.entered(element);
    return true;
  }

  @Override
  protected boolean put(B element) {
    table.findOrCreate(element.getClass()).append(element);
    return true;
  }

  @Override
  protected Insertion<B> insertion() {
    return new SegmentInsertion<>(table);
  }

  @Override
  public void replaceAll(UnaryOperator<B> operator) {
    replacer.replaceAll(operator);
  }

  @Override
  public void parallelReplaceAll(UnaryOperator<B> operator) {
    replacer.replaceAllInParallel(operator);
  }

  @Override
  public <T extends B> Segment<T> segment(Class<T> exactClass) {
    return ClassifierSegment.of(
        exactClass, table, ownership(), false, Origin.of(this, copy -> copy.segment(exactClass)));
  }

  @Override
  public void reserve(Class<? extends B> exactClass, int capacity) {
    ownership().checkCanGrow();
    table.reserve(exactClass, capacity);
  }

  @Override
  public void trimToSize() {
    ownership().checkCanResize();
    table.trimToSize();
  }

  @Override
  public void compact() {
    copies().compact(ownership(), replacer, () -> new DeepCopy(this, copies().asWholeRuns()));
  }

  /** Fills an empty classifier with copies of the elements. */
  final <C extends AbstractClassifier<B>> C copySegmentsInto(C copy) {
    AbstractClassifier<B> target = copy;
    target.ownership().learnFrom(ownership());
    SegmentCopies copies = copies();
    if (!copies.isOrdinary()) {
      return copyByElement(copy, copies);
    }
    copies.fill(this, copy, target.table, target.ownership(), (segment, empty) -> {});
    return copy;
  }

  /** Stands apart so that the caller's frame is small, since nested classifiers recurse there. */
  private <C extends AbstractClassifier<B>> C copyByElement(C copy, SegmentCopies copies) {
    AbstractClassifier<B> target = copy;
    return copies.keepClasses()
        ? CopyScope.copyDeep(new DeepCopy(target, copies.asRuns()))
        : copyInto(copy);
  }

  private SegmentCopies copies() {
    return new SegmentCopies(
        table, handlers(), (segment, index) -> "index " + index + " of its segment");
  }

  @Override
  public void close() {
    try {
      CollectionOwner.super.close();
    } finally {
      if (isClosed()) {
        table.trimToSize();
      }
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    if (!(other instanceof AbstractClassifier<?> that) || that.size() != size()) {
      return false;
    }
    for (SegmentArray mine : range.visited()) {
      SegmentArray theirs = that.table.find(mine.type);
      if (theirs == null || !mine.asList().equals(theirs.asList())) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int hashCode() {
    return Arrays.stream(range.visited()).mapToInt(segment -> segment.asList().hashCode()).sum();
  }

  private final class DeepCopy extends ContainerCopy {
    private final AbstractClassifier<B> target;
    private final SegmentRuns runs;

    DeepCopy(AbstractClassifier<B> target, SegmentRuns runs) {
      super(
          AbstractClassifier.this, target, handlers(), () -> table.modCount + ownership().stamp());
      this.target = target;
      this.runs = runs;
    }

    @Override
    protected Object[] elements() {
      return runs.elements();
    }

    @Override
    protected int[] runs() {
      return runs.lengths();
    }

    @Override
    protected String positionOf(int element) {
      return runs.positionOf(element);
    }

    @Override
    protected void fill(List<Object> keys, List<Object> elements, boolean sameKeys) {
      runs.fill(target.table, elements, target.ownership(), (segment, empty) -> {});
    }

    @Override
    protected void refill(UnaryOperator<Object> replacement) {
      target.refill(elements -> mapped(elements, replacement));
    }
  }
}
