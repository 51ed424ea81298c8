package io.polyhold.internal.copy.rule;

import static java.lang.invoke.MethodType.methodType;

import java.io.IOException;
import java.io.ObjectOutput;
import java.io.ObjectOutputStream;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reads a field that belongs to the serialized form of a JDK class, such as the list behind a
 * wrapper. The field is closed to reflection, but its name and meaning are specified.
 *
 * <p>A real stream would be slow, and would show a value's {@code writeReplace} in its place. From
 * JDK 24 on, {@code ReflectionFactory} gives the fields to any {@code PutField}. Before that,
 * {@code Unsafe} reads them, which those versions allow without a warning.
 */
public final class SerialField {
  /** Takes an owner and a {@link Recorder}, or only an owner. It is null if neither way is open. */
  private final @Nullable MethodHandle reader;

  private final String name;

  /** Finds a reference or a boolean that a class declares or inherits, if it has one. */
  public SerialField(Class<?> type, String name) {
    this.name = name;
    this.reader = readerOf(type, name).orElse(null);
  }

  private static Optional<MethodHandle> readerOf(Class<?> type, String name) {
    try {
      return Optional.of(readerOf(type, type.getDeclaredField(name)));
    } catch (ReflectiveOperationException | SecurityException absent) {
      return type == Object.class ? Optional.empty() : readerOf(type.getSuperclass(), name);
    }
  }

  private static MethodHandle readerOf(Class<?> type, Field field)
      throws ReflectiveOperationException {
    if (Runtime.version().feature() >= 24) {
      // There is no default writer if a class lists its serial fields itself.
      Object writer = Reflection.askFactory("defaultWriteObjectForSerialization", type);
      writer = writer != null ? writer : Reflection.askFactory("writeObjectForSerialization", type);
      return Structure.<MethodHandle>cast(writer)
          .asType(methodType(void.class, Object.class, Recorder.class));
    }
    Object offset =
        Reflection.call(
            Reflection.unsafe("objectFieldOffset", Field.class).asType(Reflection.UNARY), field);
    String getter = field.getType() == boolean.class ? "getBoolean" : "getObjectVolatile";
    return MethodHandles.insertArguments(
            Reflection.unsafe(getter, Object.class, long.class), 1, offset)
        .asType(Reflection.UNARY);
  }

  /** Returns false if the field is absent, or a class loader hides {@code jdk.unsupported}. */
  public boolean isReadable() {
    return reader != null;
  }

  /**
   * Returns the value in an instance of the class, which the caller must be sure of. If the field
   * is not readable, this takes it for the first that the owner writes.
   */
  public @Nullable Object of(Object owner) {
    if (reader == null) {
      return StreamForm.firstPartOf(owner);
    } else if (reader.type().parameterCount() == 1) {
      return Reflection.call(reader, owner);
    }
    try {
      Recorder recorder = new Recorder();
      reader.invokeExact(owner, recorder);
      return recorder.value;
    } catch (Throwable failure) {
      throw Reflection.unchecked(owner, failure);
    }
  }

  /** A stream that keeps one field's value, and writes nothing. */
  private final class Recorder extends ObjectOutputStream {
    @Nullable Object value;

    Recorder() throws IOException {}

    @Override
    public void writeFields() {}

    @Override
    public PutField putFields() {
      return new PutField() {
        @Override
        public void put(String field, @Nullable Object given) {
          value = field.equals(name) ? given : value;
        }

        @Override
        public void put(String field, boolean given) {
          put(field, Boolean.valueOf(given));
        }

        @Override
        public void put(String field, byte given) {}

        @Override
        public void put(String field, char given) {}

        @Override
        public void put(String field, short given) {}

        @Override
        public void put(String field, int given) {}

        @Override
        public void put(String field, long given) {}

        @Override
        public void put(String field, float given) {}

        @Override
        public void put(String field, double given) {}

        @Override
        @SuppressWarnings("deprecation") // It is abstract, so it must be implemented.
        public void write(ObjectOutput out) {}
      };
    }
  }
}
