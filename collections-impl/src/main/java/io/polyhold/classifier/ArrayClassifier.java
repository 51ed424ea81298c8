package io.polyhold.classifier;

import com.google.errorprone.annotations.CheckReturnValue;
import io.polyhold.api.Classifier;
import io.polyhold.api.Handlers;
import io.polyhold.api.Segment;
import io.polyhold.internal.Ownership;
import io.polyhold.internal.serial.SerialForm;
import io.polyhold.internal.view.CollectionOwner;
import io.polyhold.internal.view.Intake;
import io.polyhold.lifecycle.TypeHandlers;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An owning collection of mixed objects that is fast to loop over: one array per exact class, and a
 * loop compiled for each hot pair of class and action. It rejects null, is not thread-safe, and
 * follows the {@linkplain io.polyhold.api ownership rule}.
 *
 * <p>{@code add} takes amortized constant time, and {@code contains} and {@code remove} linear
 * time. It does not help if you need the insertion order across classes, loop with an iterator or a
 * stream, or do so much work per element that the call hardly matters. For removal by key, use
 * {@link HashClassifier}.
 *
 * <p>With {@code -Dpolyhold.specialize=false}, or where classes cannot be defined at run time, all
 * traversals use one plain loop, with the same results.
 *
 * @param <B> the base type of the elements
 */
@SuppressWarnings("exports")
public final class ArrayClassifier<B> extends AbstractClassifiedView<B>
    implements Classifier<B>, CollectionOwner<B>, Serializable {
  @Serial private static final long serialVersionUID = 1;

  private transient SegmentTable table;
  private transient SegmentRange<B> range;

  /** Creates an empty classifier with the standard handlers. */
  public ArrayClassifier() {
    this(TypeHandlers.standard());
  }

  /** Creates an empty classifier with these handlers. */
  public ArrayClassifier(Handlers handlers) {
    open(handlers);
  }

  /** Creates a classifier that takes ownership of the elements, as {@code addAll} does. */
  public ArrayClassifier(Collection<? extends B> elements) {
    this();
    addAll(elements);
  }

  private void open(Handlers handlers) {
    table = new SegmentTable();
    range = SegmentRange.whole(table);
    own(handlers);
  }

  @Override
  SegmentRange<B> range() {
    return range;
  }

  @Override
  public boolean add(B element) {
    // No user code runs here, so the lock is not needed.
    Ownership ownership = ownership();
    ownership.admit(element);
    put(element);
    ownership.entered(element);
    return true;
  }

  @Override
  protected boolean put(B element) {
    table.findOrCreate(element.getClass()).append(element);
    return true;
  }

  @Override
  protected Intake<B> intake() {
    int segmentsBefore = table.segments.length;
    return new Intake.OneByOne<>() {
      @Override
      protected boolean store(int index, B element) {
        return put(element);
      }

      @Override
      public void retract(List<? extends B> newest) {
        for (B element : newest) {
          SegmentArray segment = table.findOrCreate(element.getClass());
          segment.truncate(segment.size - 1);
        }
        table.dropEmptyFrom(segmentsBefore);
      }
    };
  }

  @Override
  public <T extends B> Segment<T> segment(Class<T> exactClass) {
    SegmentTable.checkConcrete(exactClass);
    return new SegmentView<>(exactClass, table, ownership());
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
    copies().compact(ownership());
  }

  @Override
  @CheckReturnValue
  public ArrayClassifier<B> copy() {
    ArrayClassifier<B> copy = new ArrayClassifier<>(handlers());
    copies().fill(this, copy, copy::adoptSegment);
    return copy;
  }

  private void adoptSegment(SegmentArray original, Object[] copies) {
    table.findOrCreate(original.type).replaceContents(copies);
    ownership().enteredAll(Arrays.asList(copies));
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
    if (!(other instanceof ArrayClassifier<?> that) || that.size() != size()) {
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

  /**
   * Writes this container.
   *
   * @serialData the format version, the handlers, the size, and the elements segment by segment
   */
  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    SerialForm.writeHeader(out, handlers());
    SerialForm.writeElements(out, range);
  }

  /** Reads what {@code writeObject} wrote, and disposes it again if the stream is damaged. */
  @Serial
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    open(SerialForm.readHeader(in));
    SerialForm.readElements(in, this);
  }
}
