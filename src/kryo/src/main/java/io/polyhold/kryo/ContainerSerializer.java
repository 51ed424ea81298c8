package io.polyhold.kryo;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.KryoException;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import io.polyhold.internal.serial.SerialMethods;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The serializer of every container and of {@code Nullable}, as {@link PolyholdSerializers}
 * describes it. Name this class where you cannot reach the {@code Kryo}, as in Flink's
 * configuration. It refuses views and handles. As with any Kryo serializer, only one thread may use
 * an instance.
 */
public final class ContainerSerializer extends Serializer<Object> {
  /*
   * A container's own writeObject and readObject know its configuration, its columns, and how to
   * clean up after a damaged stream. So this class runs those, on streams that lead to Kryo.
   */

  private static final int VERSION = 1;

  private final Map<Class<?>, SerialMethods> methods = new HashMap<>();

  /** Creates the serializer. */
  public ContainerSerializer() {}

  @Override
  public void write(Kryo kryo, Output output, Object value) {
    if (value instanceof io.polyhold.api.Nullable<?> slot) {
      output.writeByte(VERSION);
      kryo.writeClassAndObject(output, contentOf(slot));
    } else {
      SerialMethods container = methodsOf(value.getClass());
      output.writeByte(VERSION);
      write(container, value, output, object -> TaggedObjects.write(kryo, output, object));
    }
  }

  @Override
  public Object read(Kryo kryo, Input input, Class<?> type) {
    int version = input.readByte();
    if (version != VERSION) {
      throw new KryoException(
          """
          This %s has version %s of polyhold-kryo's format, and this release reads only version %s: \
          upgrade Polyhold, unless the data is damaged or was written by another serializer"""
              .formatted(type.getSimpleName(), version, VERSION));
    }
    return type == io.polyhold.api.Nullable.class
        ? slotOf(kryo.readClassAndObject(input))
        : read(kryo, type, input, () -> TaggedObjects.read(kryo, input));
  }

  /** Writes the container to memory, with the objects aside, and reads it with copies of those. */
  @Override
  public Object copy(Kryo kryo, Object original) {
    if (original instanceof io.polyhold.api.Nullable<?> slot) {
      return slotOf(kryo.copy(contentOf(slot)));
    }
    Output output = new Output(256, -1);
    List<@Nullable Object> objects = new ArrayList<>();
    write(methodsOf(original.getClass()), original, output, objects::add);
    Iterator<@Nullable Object> originals = objects.iterator();
    Input input = new Input(output.getBuffer(), 0, output.position());
    return read(kryo, original.getClass(), input, () -> TaggedObjects.copy(kryo, originals.next()));
  }

  private static void write(
      SerialMethods container, Object value, Output output, ContainerOutput.ObjectSink objects) {
    try {
      container.write(value, new ContainerOutput(output, objects));
    } catch (IOException | ClassNotFoundException e) {
      throw new KryoException(
          "Cannot write this " + value.getClass().getSimpleName() + ": " + e.getMessage(), e);
    }
  }

  private Object read(Kryo kryo, Class<?> type, Input input, ContainerInput.ObjectSource objects) {
    SerialMethods container = methodsOf(type);
    Object allocated = container.allocate();
    kryo.reference(allocated); // An element may point back at it.
    try {
      ContainerInput.read(kryo, input, objects, in -> container.read(allocated, in));
    } catch (IOException | ClassNotFoundException e) {
      throw new KryoException(
          "Cannot read this " + type.getSimpleName() + ": " + e.getMessage(), e);
    }
    return allocated;
  }

  private SerialMethods methodsOf(Class<?> type) {
    SerialMethods found = methods.computeIfAbsent(type, SerialMethods::of);
    if (found == null) {
      throw new KryoException(
          """
          Cannot write or copy a %s, which is not a whole container. For a view, send its container \
          or a plain copy of its elements. For a handle, send its value"""
              .formatted(type.getName()));
    }
    return found;
  }

  private static @Nullable Object contentOf(io.polyhold.api.Nullable<?> slot) {
    return slot.isPresent() ? slot.get() : null;
  }

  private static Object slotOf(@Nullable Object content) {
    return content == null
        ? io.polyhold.api.Nullable.empty()
        : io.polyhold.api.Nullable.of(content);
  }
}
