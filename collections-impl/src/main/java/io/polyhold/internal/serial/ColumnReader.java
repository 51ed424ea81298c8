package io.polyhold.internal.serial;

import static io.polyhold.internal.serial.PackedForm.GROUP_SIZE;

import io.polyhold.internal.classifier.segment.SegmentTable;
import io.polyhold.internal.classifier.storage.ColumnStorage;
import io.polyhold.internal.classifier.storage.RecordLayout;
import io.polyhold.internal.serial.RecordSchema.Component;
import java.io.IOException;
import java.io.ObjectInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads one segment of columns a group at a time, and builds its records.
 *
 * <p>If the record's class is as it was, the code that reads a packed classifier builds them. If it
 * has changed, or its constructor objects to a value, a {@link RecordStream} does.
 */
final class ColumnReader {
  /**
   * The most by which the segment's capacity runs ahead of the records that have arrived. The last
   * growth then copies an eighth of the columns, and a false size costs little.
   */
  private static final int GROWTH = 8;

  private static final Object[] NOTHING = {};

  private final ObjectInputStream in;
  private final SegmentTable table;
  private final int size;
  private final Class<?> type;
  private final RecordSchema schema;
  private final byte[] buffer;

  /** The current group's columns. Null for one that is not wanted. */
  private final @Nullable Object[] columns;

  /** The same columns as a storage, if the class is as it was. */
  private final @Nullable ColumnStorage storage;

  /** The rest of the current group, once one of its records has needed that. */
  private @Nullable RecordStream rest;

  private int arrived;
  private int groupSize;
  private int row = -1;

  ColumnReader(ObjectInputStream in, SegmentTable table, int size)
      throws IOException, ClassNotFoundException {
    this.in = in;
    this.table = table;
    this.size = size;
    type = SerialForm.require(Class.class, in.readObject());
    schema = RecordSchema.read(in, type);
    int capacity = Math.min(GROUP_SIZE, size);
    buffer = new byte[Long.BYTES * capacity];
    RecordLayout layout = table.layoutOf(type);
    storage =
        layout != null && schema.matches(RecordSchema.of(layout))
            ? ColumnStorage.of(layout, capacity)
            : null;
    columns = new Object[schema.columns.size()];
  }

  /**
   * Moves to the next record. After this, the stream stands at that record's key, if it has one.
   */
  void advance() throws IOException, ClassNotFoundException {
    if (++row == groupSize) {
      readGroup();
    }
  }

  private void readGroup() throws IOException, ClassNotFoundException {
    groupSize = Math.min(GROUP_SIZE, size - arrived);
    for (Component component : schema.columns) {
      readColumn(component);
    }
    if (!schema.hasPrimitiveColumn()) {
      in.readFully(buffer, 0, groupSize);
    }
    if (in.readObject() != type) {
      throw SerialForm.damaged("a group of " + type.getName() + " does not end where it should");
    }
    arrived += groupSize;
    row = 0;
    rest = null;
    if (storage != null) {
      int capacity = size;
      while (capacity / GROWTH >= arrived) {
        capacity /= GROWTH;
      }
      table.reserve(type, capacity);
    }
  }

  private void readColumn(Component component) throws IOException, ClassNotFoundException {
    ColumnType kind = component.type();
    int index = component.column();
    if (columns[index] == null && component.isWanted()) {
      columns[index] = storage != null ? storage.column(index) : kind.newColumn(groupSize);
    }
    Object column = columns[index];
    if (kind != ColumnType.REFERENCE) {
      in.readFully(buffer, 0, groupSize * kind.width);
      if (column != null) {
        kind.decode(buffer, column, groupSize);
      }
    } else if (column != null) {
      Parcel.read(in, (@Nullable Object[]) column, groupSize);
    } else {
      Parcel.read(in, NOTHING, 0);
    }
  }

  /** Builds the current record. Its {@code readResolve} may make anything of it. */
  @Nullable Object record() throws IOException, ClassNotFoundException {
    if (rest == null && storage != null) {
      try {
        return storage.get(row);
      } catch (RuntimeException refusedOrAltered) {
        // Java serialization reports a refusal, and accepts what the constructor has altered.
      }
    }
    if (rest == null) {
      rest = RecordStream.of(schema, columns, row, groupSize, in.getObjectInputFilter());
    }
    return rest.readObject();
  }
}
