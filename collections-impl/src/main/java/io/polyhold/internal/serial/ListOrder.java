package io.polyhold.internal.serial;

import io.polyhold.internal.classifier.list.PackedList;
import io.polyhold.internal.classifier.segment.SegmentArray;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * The order of a packed list, which follows its segments in {@linkplain PackedForm format 3}. For
 * each position it has the number of the element's segment, counted from 0 in the order of the
 * stream. That is an unsigned {@code byte} if there are at most 256 segments, and otherwise an
 * {@code int}.
 *
 * <p>The reader appends the elements as they come, segment by segment, and then moves them.
 */
final class ListOrder implements ContainerReader.Source {
  private static final int MAX_SEGMENTS_PER_BYTE = 256;

  private final ObjectInputStream in;
  private final PackedList<?> list;
  private final SegmentReader segments;
  private int size;

  ListOrder(ObjectInputStream in, PackedList<?> list) {
    this.in = in;
    this.list = list;
    this.segments = new SegmentReader(in, list.table, /* keyed= */ false);
  }

  static void write(ObjectOutputStream out, PackedList<?> tidy) throws IOException {
    int[] numbers = new int[tidy.table.segments.length];
    int count = 0;
    for (SegmentArray segment : tidy.table.segments) {
      numbers[segment.ordinal] = segment.size > 0 ? count++ : -1;
    }
    for (int position = 0; position < tidy.size(); position++) {
      int number = numbers[tidy.segmentAt(position).ordinal];
      if (count <= MAX_SEGMENTS_PER_BYTE) {
        out.writeByte(number);
      } else {
        out.writeInt(number);
      }
    }
  }

  @Override
  public void expect(int count) {
    size = count;
    segments.expect(count);
  }

  @Override
  public int storeDirectly() throws IOException, ClassNotFoundException {
    int stored = segments.storeDirectly();
    if (stored > 0) {
      list.appendStored(segments.storedType(), stored);
    }
    return stored;
  }

  @Override
  public @Nullable Object next() throws IOException, ClassNotFoundException {
    return segments.next();
  }

  @Override
  public void finish() throws IOException {
    if (list.size() != size) {
      throw SerialForm.damaged("an element changed the list while that was being read");
    }
    int count = segments.sizes.size();
    int[] next = new int[count];
    int[] ends = new int[count];
    for (int number = 0; number < count; number++) {
      next[number] = number == 0 ? 0 : ends[number - 1];
      ends[number] = next[number] + segments.sizes.get(number);
    }
    int[] order = new int[size];
    for (int position = 0; position < size; position++) {
      int number = count <= MAX_SEGMENTS_PER_BYTE ? in.readUnsignedByte() : in.readInt();
      if (number < 0 || number >= count || next[number] == ends[number]) {
        throw SerialForm.damaged("segment " + number + " has no element for position " + position);
      }
      order[position] = next[number]++;
    }
    list.permute(0, order);
  }
}
