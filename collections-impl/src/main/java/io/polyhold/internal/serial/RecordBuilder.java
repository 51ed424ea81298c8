package io.polyhold.internal.serial;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.InvalidClassException;
import java.io.InvalidObjectException;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Does what a {@link RecordStream} does, for records that need not be {@code Serializable}. It
 * matches the components by name, and gives a new one zero, false or null.
 */
public final class RecordBuilder {
  private RecordBuilder() {}

  static Object build(RecordSchema schema, @Nullable Object[] columns, int row)
      throws InvalidClassException, InvalidObjectException {
    Map<String, @Nullable Object> values = new HashMap<>();
    for (RecordSchema.Component each : schema.components) {
      if (each.isWanted()) {
        values.put(
            each.name(),
            each.flat() != null
                ? build(each.flat(), columns, row)
                : Array.get(requireNonNull(columns[each.column()]), row));
      }
    }
    return build(requireNonNull(schema.type), values);
  }

  /** Calls a record's canonical constructor with values by name. */
  public static Object build(Class<?> type, Map<String, @Nullable Object> values)
      throws InvalidClassException, InvalidObjectException {
    RecordComponent[] components = componentsOf(type);
    Class<?>[] types = new Class<?>[components.length];
    @Nullable Object[] arguments = new Object[components.length];
    for (int i = 0; i < components.length; i++) {
      types[i] = components[i].getType();
      Object value = values.get(components[i].getName());
      arguments[i] = value != null ? value : Array.get(Array.newInstance(types[i], 1), 0);
    }
    try {
      Constructor<?> constructor = type.getDeclaredConstructor(types);
      constructor.setAccessible(true);
      return constructor.newInstance(arguments);
    } catch (ReflectiveOperationException | RuntimeException failure) {
      Throwable cause = requireNonNullElse(failure.getCause(), failure);
      InvalidObjectException invalid =
          new InvalidObjectException(
              "Cannot make a %s of the stored components %s: %s"
                  .formatted(type.getTypeName(), values.keySet(), cause));
      invalid.initCause(cause);
      throw invalid;
    }
  }

  static RecordComponent[] componentsOf(Class<?> type) throws InvalidClassException {
    if (!type.isRecord()) {
      throw new InvalidClassException(
          type.getName(), "it was stored as a record: make it one again");
    }
    return type.getRecordComponents();
  }
}
