package io.polyhold.internal.serial;

import io.polyhold.internal.classifier.storage.RecordLayout;
import java.io.IOException;
import java.io.InvalidClassException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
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

  /**
   * The most components at all depths together. It bounds what a damaged schema can make its reader
   * allocate. A record that has more is written as an object.
   */
  private static final int MAX_COMPONENTS = 255;

  private static final Set<Class<?>> JDK_VALUES =
      Set.of(
          String.class,
          Boolean.class,
          Byte.class,
          Character.class,
          Short.class,
          Integer.class,
          Long.class,
          Float.class,
          Double.class);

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

  /** What the schemas of a record and of its flat components have in common. */
  private static final class Whole {
    final List<Component> columns = new ArrayList<>();
    int components;
    boolean mayLoseClasses;
  }

  private final Whole whole;

  private RecordSchema(@Nullable Class<?> type, Whole whole) {
    this.type = type;
    this.whole = whole;
  }

  private void add(String name, ColumnType kind, @Nullable RecordSchema flat, boolean isWanted) {
    Component component = new Component(name, kind, flat, whole.columns.size(), isWanted);
    components.add(component);
    if (flat == null) {
      whole.columns.add(component);
    }
  }

  /** Returns a layout's schema, or null if a stream must have its records as objects. */
  static @Nullable RecordSchema of(RecordLayout layout, Object stream) {
    return of(layout, stream, new Whole());
  }

  private static @Nullable RecordSchema of(RecordLayout layout, Object stream, Whole whole) {
    Class<?> record = layout.record;
    RecordComponent[] declared = record.getRecordComponents();
    whole.components += declared.length;
    if (whole.components > MAX_COMPONENTS
        || !StreamKind.accepts(stream, record)
        || declares(record, "writeReplace")
        || declares(record, "readResolve")) {
      return null;
    }
    RecordSchema schema = new RecordSchema(record, whole);
    for (RecordComponent component : declared) {
      RecordLayout nested = layout.flatLayoutOf(schema.components.size());
      RecordSchema flat = nested == null ? null : of(nested, stream, whole);
      if (nested != null && flat == null) {
        return null;
      }
      Class<?> type = component.getType();
      whole.mayLoseClasses |= flat == null && !type.isPrimitive() && !JDK_VALUES.contains(type);
      schema.add(component.getName(), ColumnType.of(type), flat, true);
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

  int columnCount() {
    return whole.columns.size();
  }

  /** Returns whether a reference may be to a class that a later reader does not have. */
  boolean mayLoseClasses() {
    return whole.mayLoseClasses;
  }

  List<Component> primitiveColumns() {
    return whole.columns.stream().filter(each -> each.type() != ColumnType.REFERENCE).toList();
  }

  /**
   * Returns the columns of references in the order in which Java writes a record's fields: by name.
   * The order matters because a cycle that has a record in it survives only if the stream enters it
   * at another object.
   */
  List<Component> referenceColumns() {
    return components.stream()
        .filter(each -> each.type() == ColumnType.REFERENCE)
        .sorted(Comparator.comparing(Component::name))
        .flatMap(
            each -> each.flat() == null ? Stream.of(each) : each.flat().referenceColumns().stream())
        .toList();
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
        Parcel.write(out, carriers, () -> out.writeObject(flat.type));
        flat.write(out, carriers);
      }
    }
  }

  static RecordSchema read(ObjectInputStream in, Class<?> type)
      throws IOException, ClassNotFoundException {
    return read(in, type, new Whole());
  }

  private static RecordSchema read(ObjectInputStream in, @Nullable Class<?> type, Whole whole)
      throws IOException, ClassNotFoundException {
    int count = in.readUnsignedByte();
    whole.components += count;
    if (whole.components > MAX_COMPONENTS) {
      throw SerialForm.damaged("a record has more than " + MAX_COMPONENTS + " components");
    }
    RecordSchema schema = new RecordSchema(type, whole);
    Set<String> names = new HashSet<>();
    while (names.size() < count) {
      String name = in.readUTF();
      if (!names.add(name)) {
        throw SerialForm.damaged("a record has two components called " + name);
      }
      boolean isWanted = type != null && wants(in, type, name);
      int code = in.readUnsignedByte();
      if (code == FLAT) {
        @Nullable Object[] read = new Object[1];
        Parcel.read(in, () -> read[0] = Parcel.readObject(in, isWanted));
        Class<?> nested = isWanted ? SerialForm.require(Class.class, read[0]) : null;
        schema.add(name, ColumnType.REFERENCE, read(in, nested, whole), isWanted);
      } else {
        schema.add(name, ColumnType.withCode(code), null, isWanted);
      }
    }
    return schema;
  }

  private static boolean wants(ObjectInputStream in, Class<?> type, String component)
      throws InvalidClassException {
    if (!(in instanceof StreamKind.Unrestricted)) {
      // A record that has become an ordinary class may ask for any old field in its readObject.
      return descriptorOf(type).getField(component) != null || !type.isRecord();
    }
    return Arrays.stream(RecordBuilder.componentsOf(type))
        .anyMatch(each -> each.getName().equals(component));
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
