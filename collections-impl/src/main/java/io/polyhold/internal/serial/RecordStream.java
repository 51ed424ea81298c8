package io.polyhold.internal.serial;

import static java.util.Objects.requireNonNull;

import io.polyhold.internal.serial.RecordSchema.Component;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.Externalizable;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectStreamClass;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Rows of columns, spelled out as the stream that Java would have written for those records.
 *
 * <p>So it is Java serialization itself that matches the components with today's class, gives
 * defaults, calls a {@code readResolve}, and reaches a constructor that its module hides from us.
 * The components that are references have been read already. The bytes have a placeholder for each,
 * which this stream exchanges for the real object.
 */
final class RecordStream extends ObjectInputStream {
  private static final String PLACEHOLDER = "\0";

  private final Transcript transcript;
  private boolean isExchanging;

  private RecordStream(Transcript transcript) throws IOException {
    super(new ByteArrayInputStream(transcript.bytes.toByteArray()));
    this.transcript = transcript;
    enableResolveObject(true);
  }

  /**
   * Returns a stream of the records in a range of rows, under the filter that they came through.
   */
  static RecordStream of(
      RecordSchema schema,
      @Nullable Object[] columns,
      int from,
      int to,
      @Nullable ObjectInputFilter filter)
      throws IOException {
    Transcript transcript = new Transcript(columns);
    for (int row = from; row < to; row++) {
      transcript.writeRecord(schema, row);
    }
    RecordStream stream = new RecordStream(transcript);
    if (filter != null) {
      stream.setObjectInputFilter(info -> stream.check(filter, info));
    }
    return stream;
  }

  /** Asks only about classes, since the counts here are not those of the user's stream. */
  private ObjectInputFilter.Status check(
      ObjectInputFilter filter, ObjectInputFilter.FilterInfo info) {
    boolean hasPassed = isExchanging;
    isExchanging = false;
    Class<?> type = info.serialClass();
    return hasPassed || type == null || !StreamLimits.rejects(filter, type, info.arrayLength())
        ? ObjectInputFilter.Status.ALLOWED
        : ObjectInputFilter.Status.REJECTED;
  }

  @Override
  protected Class<?> resolveClass(ObjectStreamClass descriptor) {
    return transcript.classes.remove();
  }

  @Override
  protected Object resolveObject(Object read) {
    isExchanging = PLACEHOLDER.equals(read);
    return isExchanging ? transcript.references.remove() : read;
  }

  /** Writes the grammar of the Java Object Serialization Specification, as far as records need. */
  private static final class Transcript {
    /** A class descriptor that has been written, with its fields in the order of their values. */
    private record Descriptor(int handle, List<Component> fields) {}

    final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

    // Both are in the order in which the stream will ask for them.
    final Queue<Class<?>> classes = new ArrayDeque<>();
    final Queue<Object> references = new ArrayDeque<>();

    private final DataOutputStream out = new DataOutputStream(bytes);
    private final Map<RecordSchema, Descriptor> descriptors = new IdentityHashMap<>();
    private final @Nullable Object[] columns;
    private final byte[] primitive = new byte[Long.BYTES];

    /** A stream numbers its descriptors, objects and strings as it meets them. */
    private int nextHandle = baseWireHandle;

    Transcript(@Nullable Object[] columns) throws IOException {
      this.columns = columns;
      out.writeShort(STREAM_MAGIC);
      out.writeShort(STREAM_VERSION);
    }

    void writeRecord(RecordSchema schema, int row) throws IOException {
      out.writeByte(TC_OBJECT);
      Descriptor descriptor = descriptors.get(schema);
      if (descriptor == null) {
        descriptor = writeDescriptor(schema);
        descriptors.put(schema, descriptor);
      } else {
        out.writeByte(TC_REFERENCE);
        out.writeInt(descriptor.handle());
      }
      nextHandle++;
      for (Component field : descriptor.fields()) {
        if (field.flat() != null) {
          writeRecord(field.flat(), row);
        } else {
          writeValue(field.type(), requireNonNull(columns[field.column()]), row);
        }
      }
    }

    private Descriptor writeDescriptor(RecordSchema schema) throws IOException {
      Class<?> type = requireNonNull(schema.type);
      List<Component> primitivesFirst =
          schema.components.stream()
              .filter(Component::isWanted)
              .sorted(Comparator.comparing(field -> field.type() == ColumnType.REFERENCE))
              .toList();
      Descriptor descriptor = new Descriptor(nextHandle++, primitivesFirst);
      classes.add(type);
      out.writeByte(TC_CLASSDESC);
      out.writeUTF(type.getName());
      out.writeLong(RecordSchema.descriptorOf(type).getSerialVersionUID());
      // Java ignores that a record is Externalizable, except that it insists on this flag.
      boolean external = type.isRecord() && Externalizable.class.isAssignableFrom(type);
      out.writeByte(external ? SC_EXTERNALIZABLE | SC_BLOCK_DATA : SC_SERIALIZABLE);
      out.writeShort(primitivesFirst.size());
      for (Component field : primitivesFirst) {
        out.writeByte(field.type().code);
        out.writeUTF(field.name());
        if (field.type() == ColumnType.REFERENCE) {
          writeString(Object.class.descriptorString());
        }
      }
      out.writeByte(TC_ENDBLOCKDATA);
      out.writeByte(TC_NULL); // No superclass.
      return descriptor;
    }

    private void writeValue(ColumnType type, Object column, int row) throws IOException {
      if (type != ColumnType.REFERENCE) {
        type.encode(column, row, 1, primitive);
        out.write(primitive, 0, type.width);
        return;
      }
      Object reference = ((@Nullable Object[]) column)[row];
      if (reference == null) {
        out.writeByte(TC_NULL);
      } else {
        references.add(reference);
        writeString(PLACEHOLDER);
      }
    }

    private void writeString(String text) throws IOException {
      out.writeByte(TC_STRING);
      out.writeUTF(text);
      nextHandle++;
    }
  }
}
