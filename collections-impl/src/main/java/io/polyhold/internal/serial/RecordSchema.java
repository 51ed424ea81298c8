package io.polyhold.internal.serial;

import io.polyhold.internal.classifier.storage.RecordLayout;
import java.io.IOException;
import java.io.InvalidClassException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.Serializable;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The components that a record had when it was written, and the columns that they take.
 *
 * <p>In a stream this is the number of components, an unsigned {@code byte}, and then each one's
 * name and the {@code byte} of its {@link ColumnType}. A flat component has the letter R instead,
 * then its class in a {@link Parcel}, and then its own schema. Its columns take its place.
 */
final class RecordSchema {
  private static final char FLAT = 'R';

  /** Spares the reader's stack. A record that is nested more deeply is written as an object. */
  private static final int MAX_DEPTH = 64;

  /**
   * One component.
   *
   * @param type {@code REFERENCE} for a flat component
   * @param flat its own components, if it is flat
   * @param column the index of its column, if it is not flat
   * @param isWanted false if the reader's class no longer has it
   */
  record Component(
      String name, ColumnType type, @Nullable RecordSchema flat, int column, boolean isWanted) {}

  /** Null for a flat component that is not wanted, since its class may be gone. */
  final @Nullable Class<?> type;

  final List<Component> components = new ArrayList<>();

  /**
   * The components, at any depth, that have a column. All schemas of one record share this list.
   */
  final List<Component> columns;

  private RecordSchema(@Nullable Class<?> type, List<Component> columns) {
    this.type = type;
    this.columns = columns;
  }

  private void add(String name, ColumnType kind, @Nullable RecordSchema flat, boolean isWanted) {
    Component component = new Component(name, kind, flat, columns.size(), isWanted);
    components.add(component);
    if (flat == null) {
      columns.add(component);
    }
  }

  /** Returns a layout's schema, or null if only Java serialization can do its records justice. */
  static @Nullable RecordSchema of(RecordLayout layout) {
    return of(layout, new ArrayList<>(), 0);
  }

  private static @Nullable RecordSchema of(
      RecordLayout layout, List<Component> columns, int depth) {
    Class<?> record = layout.record;
    if (depth > MAX_DEPTH
        || !Serializable.class.isAssignableFrom(record)
        || declares(record, "writeReplace")
        || declares(record, "readResolve")) {
      return null;
    }
    RecordSchema schema = new RecordSchema(record, columns);
    for (RecordComponent component : record.getRecordComponents()) {
      RecordLayout nested = layout.flatLayoutOf(schema.components.size());
      RecordSchema flat = nested == null ? null : of(nested, columns, depth + 1);
      if (nested != null && flat == null) {
        return null;
      }
      schema.add(component.getName(), ColumnType.of(component.getType()), flat, true);
    }
    return schema;
  }

  private static boolean declares(Class<?> record, String hook) {
    try {
      var unused = record.getDeclaredMethod(hook);
      return true;
    } catch (NoSuchMethodException absent) {
      return false;
    }
  }

  boolean hasPrimitiveColumn() {
    return columns.stream().anyMatch(column -> column.type() != ColumnType.REFERENCE);
  }

  /** Returns whether another schema has the same classes and components, in the same order. */
  boolean matches(@Nullable RecordSchema other) {
    if (other == null || type != other.type || components.size() != other.components.size()) {
      return false;
    }
    for (int i = 0; i < components.size(); i++) {
      Component mine = components.get(i);
      Component theirs = other.components.get(i);
      if (!mine.name().equals(theirs.name())
          || mine.type() != theirs.type()
          || (mine.flat() == null ? theirs.flat() != null : !mine.flat().matches(theirs.flat()))) {
        return false;
      }
    }
    return true;
  }

  void write(ObjectOutputStream out, Supplier<Object> carriers) throws IOException {
    out.writeByte(components.size());
    for (Component component : components) {
      RecordSchema flat = component.flat();
      out.writeUTF(component.name());
      out.writeByte(flat == null ? component.type().code : FLAT);
      if (flat != null) {
        Parcel.write(out, carriers.get(), new @Nullable Object[] {flat.type}, 0, 1);
        flat.write(out, carriers);
      }
    }
  }

  static RecordSchema read(ObjectInputStream in, Class<?> type)
      throws IOException, ClassNotFoundException {
    return read(in, type, new ArrayList<>(), 0);
  }

  private static RecordSchema read(
      ObjectInputStream in, @Nullable Class<?> type, List<Component> columns, int depth)
      throws IOException, ClassNotFoundException {
    if (depth > MAX_DEPTH) {
      throw SerialForm.damaged("its records are nested more than " + MAX_DEPTH + " deep");
    }
    ObjectStreamClass local = type == null ? null : descriptorOf(type);
    RecordSchema schema = new RecordSchema(type, columns);
    Set<String> names = new HashSet<>();
    for (int left = in.readUnsignedByte(); left > 0; left--) {
      String name = in.readUTF();
      if (!names.add(name)) {
        throw SerialForm.damaged("a record has two components called " + name);
      }
      boolean isWanted = local != null && local.getField(name) != null;
      int code = in.readUnsignedByte();
      if (code == FLAT) {
        @Nullable Object[] parcel = new Object[1];
        Parcel.read(in, parcel, isWanted ? 1 : 0);
        Class<?> nested = isWanted ? SerialForm.require(Class.class, parcel[0]) : null;
        schema.add(name, ColumnType.REFERENCE, read(in, nested, columns, depth + 1), isWanted);
      } else {
        schema.add(name, ColumnType.withCode(code), null, isWanted);
      }
    }
    return schema;
  }

  static ObjectStreamClass descriptorOf(Class<?> type) throws InvalidClassException {
    ObjectStreamClass descriptor = ObjectStreamClass.lookup(type);
    if (descriptor == null) {
      throw new InvalidClassException(
          type.getName(), "the stream holds this class: make it Serializable again");
    }
    return descriptor;
  }
}
