package io.polyhold.kryo;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.KryoException;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import io.polyhold.internal.serial.RecordBuilder;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes records for a Kryo from before version 5.1, which cannot. {@link PolyholdSerializers} sets
 * it up where it is needed. In Flink 1.20, name it as the serializer of {@code java.lang.Record}.
 *
 * <p>It writes each component with its name, so a record may later gain, lose or reorder
 * components.
 */
public final class FallbackRecordSerializer extends Serializer<Record> {
  private final Map<Class<?>, List<Field>> fields = new HashMap<>();

  /** Creates the serializer. */
  public FallbackRecordSerializer() {}

  @Override
  public void write(Kryo kryo, Output output, Record record) {
    Map<String, @Nullable Object> components = componentsOf(record);
    output.writeByte(components.size());
    components.forEach(
        (name, value) -> {
          output.writeString(name);
          kryo.writeClassAndObject(output, value);
        });
  }

  @Override
  public Record read(Kryo kryo, Input input, Class<? extends Record> type) {
    Map<String, @Nullable Object> components = new HashMap<>();
    for (int left = input.readByte() & 0xFF; left > 0; left--) {
      components.put(input.readString(), kryo.readClassAndObject(input));
    }
    return build(type, components);
  }

  @Override
  public Record copy(Kryo kryo, Record original) {
    Map<String, @Nullable Object> components = componentsOf(original);
    components.replaceAll((name, value) -> kryo.copy(value));
    return build(original.getClass(), components);
  }

  private static Record build(
      Class<? extends Record> type, Map<String, @Nullable Object> components) {
    try {
      return type.cast(RecordBuilder.build(type, components));
    } catch (IOException e) {
      throw new KryoException(e.getMessage(), e);
    }
  }

  private Map<String, @Nullable Object> componentsOf(Record record) {
    Map<String, @Nullable Object> components = new LinkedHashMap<>();
    for (Field field :
        fields.computeIfAbsent(record.getClass(), FallbackRecordSerializer::fieldsOf)) {
      try {
        components.put(field.getName(), field.get(record));
      } catch (IllegalAccessException e) {
        throw new KryoException("Cannot read " + field + ": open its package", e);
      }
    }
    return components;
  }

  private static List<Field> fieldsOf(Class<?> type) {
    List<Field> found =
        Arrays.stream(type.getDeclaredFields())
            .filter(field -> !Modifier.isStatic(field.getModifiers()))
            .toList();
    found.forEach(Field::trySetAccessible);
    return found;
  }
}
