package io.polyhold.internal.serial;

import static java.util.Objects.requireNonNull;

import io.polyhold.internal.classifier.segment.SegmentTable;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the segments that {@link PackedForm} describes, and gives their members one by one. */
final class SegmentReader implements ContainerReader.Source {
  private final ObjectInputStream in;
  private final SegmentTable table;
  private final boolean keyed;

  /** The size of each segment that has begun. */
  final List<Integer> sizes = new ArrayList<>();

  private int leftInLaterSegments;
  private int leftInSegment;
  private boolean hasGivenKey;

  /** Null in a segment of objects. */
  private @Nullable ColumnReader columns;

  SegmentReader(ObjectInputStream in, SegmentTable table, boolean keyed) {
    this.in = in;
    this.table = table;
    this.keyed = keyed;
  }

  @Override
  public void expect(int size) {
    leftInLaterSegments = size;
  }

  @Override
  public int storeDirectly() throws IOException, ClassNotFoundException {
    beginSegmentIfDue();
    int stored = keyed || columns == null ? 0 : columns.storeGroup();
    leftInSegment -= stored;
    return stored;
  }

  /** Returns the class of the records that {@link #storeDirectly} has just stored. */
  Class<?> storedType() {
    return requireNonNull(columns).type;
  }

  @Override
  public @Nullable Object next() throws IOException, ClassNotFoundException {
    if (hasGivenKey) {
      hasGivenKey = false;
    } else {
      advance();
      if (keyed) {
        hasGivenKey = true;
        return columns == null ? in.readObject() : columns.key();
      }
    }
    return columns == null ? in.readObject() : columns.record();
  }

  private void advance() throws IOException, ClassNotFoundException {
    beginSegmentIfDue();
    leftInSegment--;
    if (columns != null) {
      columns.advance();
    }
  }

  private void beginSegmentIfDue() throws IOException, ClassNotFoundException {
    if (leftInSegment > 0) {
      return;
    }
    int kind = in.readByte();
    int size = in.readInt();
    if (size <= 0 || size > leftInLaterSegments) {
      throw SerialForm.damaged(
          "a segment's size is " + size + ", with " + leftInLaterSegments + " elements to come");
    }
    leftInLaterSegments -= size;
    leftInSegment = size;
    sizes.add(size);
    columns =
        switch (kind) {
          case PackedForm.OBJECTS -> null;
          case PackedForm.COLUMNS -> new ColumnReader(in, table, size, keyed);
          default -> throw SerialForm.damaged("a segment is of the unknown kind " + kind);
        };
  }
}
