package io.polyhold.internal.serial;

import static io.polyhold.internal.serial.PackedForm.GROUP_SIZE;
import static java.util.Objects.requireNonNull;

import io.polyhold.internal.classifier.segment.SegmentTable;
import io.polyhold.internal.classifier.storage.ColumnStorage;
import io.polyhold.internal.classifier.storage.RecordLayout;
import io.polyhold.internal.serial.RecordSchema.Component;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.util.List;
import java.util.stream.Stream;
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

  private final ObjectInputStream in;
  private final SegmentTable table;
  private final int size;
  final Class<?> type;
  private final RecordSchema schema;
  private final List<Component> primitives;
  private final List<Component> references;
  private final byte[] buffer;

  /** The current group's keys, if the records have any. */
  private final @Nullable Object @Nullable [] keys;

  /** The current group's columns. Null for one that is not wanted. */
  private final @Nullable Object[] columns;

  /** The same columns as a storage, if the class is as it was. */
  private final @Nullable ColumnStorage storage;

  /** The rest of the current group, once one of its records has needed that. */
  private @Nullable RecordStream rest;

  private int arrived;
  private int groupSize;
  private int row = -1;

  ColumnReader(ObjectInputStream in, SegmentTable table, int size, boolean keyed)
      throws IOException, ClassNotFoundException {
    this.in = in;
    this.table = table;
    this.size = size;
    type = SerialForm.require(Class.class, in.readObject());
    schema = RecordSchema.read(in, type);
    int capacity = Math.min(GROUP_SIZE, size);
    primitives = schema.primitiveColumns();
    references = schema.referenceColumns();
    buffer = new byte[Long.BYTES * capacity];
    keys = keyed ? new Object[capacity] : null;
    RecordLayout layout = table.layoutOf(type);
    storage =
        layout != null && schema.matches(RecordSchema.of(layout, in))
            ? ColumnStorage.of(layout, capacity)
            : null;
    columns = new Object[schema.columnCount()];
    for (Component each : Stream.concat(primitives.stream(), references.stream()).toList()) {
      if (each.isWanted()) {
        int index = each.column();
        columns[index] = storage != null ? storage.column(index) : each.type().newColumn(capacity);
      }
    }
  }

  /**
   * Appends the next group to its segment as columns, and returns its size. Returns 0 in the middle
   * of a group, and for a group that must be added record by record.
   */
  int storeGroup() throws IOException, ClassNotFoundException {
    if (storage == null || row + 1 < groupSize) {
      return 0;
    }
    readGroup();
    if (allCanBePacked(storage) && table.findOrCreate(type).tryAppendColumns(storage, groupSize)) {
      row = groupSize - 1;
      return groupSize;
    }
    row = -1;
    return 0;
  }

  /** Puts each record through its constructor, and through the checks that adding it would make. */
  private boolean allCanBePacked(ColumnStorage group) {
    try {
      for (int index = 0; index < groupSize; index++) {
        if (!group.trySet(index, group.get(index))) {
          return false;
        }
      }
      return true;
    } catch (RuntimeException refusedOrAltered) {
      return false;
    }
  }

  /** Moves to the next record. */
  void advance() throws IOException, ClassNotFoundException {
    if (++row == groupSize) {
      readGroup();
    }
  }

  private void readGroup() throws IOException, ClassNotFoundException {
    groupSize = Math.min(GROUP_SIZE, size - arrived);
    for (Component component : primitives) {
      in.readFully(buffer, 0, groupSize * component.type().width);
      Object column = columns[component.column()];
      if (column != null) {
        component.type().decode(buffer, column, groupSize);
      }
    }
    if (primitives.isEmpty()) {
      in.readFully(buffer, 0, groupSize);
    }
    if (keys != null || !references.isEmpty()) {
      Parcel.read(in, this::readObjects);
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

  private void readObjects() throws IOException, ClassNotFoundException {
    for (int index = 0; index < groupSize; index++) {
      if (keys != null) {
        keys[index] = in.readObject();
      }
      for (Component component : references) {
        Object value = Parcel.readObject(in, component.isWanted());
        if (columns[component.column()] instanceof @Nullable Object[] column) {
          column[index] = value;
        }
      }
    }
  }

  @Nullable Object key() {
    return requireNonNull(keys)[row];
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
    if (in instanceof StreamKind.Unrestricted) {
      return RecordBuilder.build(schema, columns, row);
    } else if (rest == null) {
      rest = RecordStream.of(schema, columns, row, groupSize, in.getObjectInputFilter());
    }
    return rest.readObject();
  }
}
