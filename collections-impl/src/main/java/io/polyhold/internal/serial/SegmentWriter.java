package io.polyhold.internal.serial;

import static io.polyhold.internal.serial.PackedForm.GROUP_SIZE;

import io.polyhold.internal.classifier.segment.KeyedStore;
import io.polyhold.internal.classifier.segment.SegmentArray;
import io.polyhold.internal.classifier.segment.SegmentTable;
import io.polyhold.internal.classifier.storage.ColumnStorage;
import io.polyhold.internal.classifier.storage.RecordLayout;
import io.polyhold.internal.serial.RecordSchema.Component;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.util.Arrays;
import java.util.ConcurrentModificationException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Writes a classifier's segments as {@link PackedForm} describes. */
final class SegmentWriter {
  private final ObjectOutputStream out;
  private final SegmentTable table;
  private final @Nullable KeyedStore<?, ?> keys;
  private final Supplier<Object> carriers;
  private final int modCount;

  /** Kept because working a schema out takes reflection. */
  private final Map<RecordLayout, RecordSchema> schemas = new HashMap<>();

  SegmentWriter(
      ObjectOutputStream out,
      SegmentTable table,
      @Nullable KeyedStore<?, ?> keys,
      Supplier<Object> carriers) {
    this.out = out;
    this.table = table;
    this.keys = keys;
    this.carriers = carriers;
    this.modCount = table.modCount;
  }

  /** Returns whether any segment will be written as columns. */
  boolean hasColumns() {
    return Arrays.stream(table.segments).anyMatch(each -> each.size > 0 && schemaOf(each) != null);
  }

  private @Nullable RecordSchema schemaOf(SegmentArray segment) {
    return segment.storage instanceof ColumnStorage packed
        ? schemas.computeIfAbsent(packed.layout, layout -> RecordSchema.of(layout, out))
        : null;
  }

  /** Writes the size and the segments. */
  void write() throws IOException {
    out.writeInt(table.size);
    for (SegmentArray segment : table.segments) {
      if (segment.size > 0) {
        RecordSchema schema = schemaOf(segment);
        out.writeByte(schema == null ? PackedForm.OBJECTS : PackedForm.COLUMNS);
        out.writeInt(segment.size);
        if (schema == null) {
          writeObjects(segment);
        } else {
          writeColumns(segment, (ColumnStorage) segment.storage, schema);
        }
      }
    }
  }

  private void writeObjects(SegmentArray segment) throws IOException {
    for (int index = 0; index < segment.size; index++) {
      writeKey(segment, index);
      out.writeObject(segment.get(index));
      checkUnchanged();
    }
  }

  private void writeColumns(SegmentArray segment, ColumnStorage storage, RecordSchema schema)
      throws IOException {
    out.writeObject(segment.type);
    schema.write(out, carriers);
    List<Component> primitives = schema.primitiveColumns();
    List<Component> references = schema.referenceColumns();
    byte[] buffer = new byte[Long.BYTES * Math.min(GROUP_SIZE, segment.size)];
    for (int written = 0; written < segment.size; ) {
      int from = written;
      int count = Math.min(GROUP_SIZE, segment.size - from);
      for (Component column : primitives) {
        column.type().encode(storage.column(column.column()), from, count, buffer);
        out.write(buffer, 0, count * column.type().width);
      }
      if (primitives.isEmpty()) {
        out.write(buffer, 0, count); // Still zeros.
      }
      Parcel.Writing objects =
          () -> {
            for (int index = from; index < from + count; index++) {
              writeKey(segment, index);
              writeReferences(storage, references, index);
            }
          };
      if (schema.mayLoseClasses()) {
        Parcel.write(out, carriers, objects);
      } else if (keys != null || !references.isEmpty()) {
        Parcel.writeBare(out, objects);
      }
      out.writeObject(segment.type);
      written += count;
    }
  }

  private void writeReferences(ColumnStorage storage, List<Component> references, int index)
      throws IOException {
    for (Component column : references) {
      out.writeObject(((@Nullable Object[]) storage.column(column.column()))[index]);
      checkUnchanged();
    }
  }

  private void writeKey(SegmentArray segment, int index) throws IOException {
    if (keys != null) {
      out.writeObject(keys.keyAt(segment, index));
      checkUnchanged();
    }
  }

  /** Writing an object runs the user's code. */
  private void checkUnchanged() {
    if (table.modCount != modCount) {
      throw new ConcurrentModificationException(
          "The classifier was changed while it was being serialized");
    }
  }
}
