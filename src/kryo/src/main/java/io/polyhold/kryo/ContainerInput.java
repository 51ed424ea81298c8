package io.polyhold.kryo;

import static java.util.Objects.requireNonNull;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.util.ObjectMap;
import io.polyhold.internal.serial.StreamKind;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectInputValidation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The stream from which a container reads what it wrote to a {@link ContainerOutput}. */
final class ContainerInput extends ObjectInputStream implements StreamKind.Unrestricted {
  interface ObjectSource {
    @Nullable Object read() throws IOException, ClassNotFoundException;
  }

  interface Reading {
    void from(ObjectInputStream in) throws IOException, ClassNotFoundException;
  }

  private record Validation(ObjectInputValidation check, int priority) {}

  private final Input input;
  private final ObjectSource objects;

  /** Shared by the outermost container that is being read, and all those within it. */
  private final List<Validation> validations;

  private ContainerInput(Input input, ObjectSource objects, List<Validation> validations)
      throws IOException {
    this.input = input;
    this.objects = objects;
    this.validations = validations;
  }

  /**
   * Runs the reading of one container. Kryo does not tell when a graph is complete, so hashed and
   * sorted members are placed again when the outermost container is.
   */
  @SuppressWarnings("unchecked") // Kryo declares its context without type arguments.
  static void read(Kryo kryo, Input input, ObjectSource objects, Reading reading)
      throws IOException, ClassNotFoundException {
    ObjectMap<Object, Object> context = kryo.getGraphContext();
    if (context.get(ContainerInput.class) instanceof ContainerInput outermost) {
      reading.from(new ContainerInput(input, objects, outermost.validations));
      return;
    }
    ContainerInput in = new ContainerInput(input, objects, new ArrayList<>());
    context.put(ContainerInput.class, in);
    try {
      reading.from(in);
    } finally {
      context.remove(ContainerInput.class);
    }
    in.validations.sort(Comparator.comparingInt(Validation::priority).reversed());
    for (Validation validation : in.validations) {
      validation.check.validateObject();
    }
  }

  @Override
  public void registerValidation(ObjectInputValidation check, int priority) {
    validations.add(new Validation(check, priority));
  }

  @Override
  protected @Nullable Object readObjectOverride() throws IOException, ClassNotFoundException {
    return objects.read();
  }

  @Override
  public void defaultReadObject() {}

  @Override
  public byte readByte() {
    return input.readByte();
  }

  @Override
  public int readUnsignedByte() {
    return input.readByte() & 0xFF;
  }

  @Override
  public int readInt() {
    int value = 0;
    for (int i = 0; i < Integer.BYTES; i++) {
      value = (value << 8) | readUnsignedByte();
    }
    return value;
  }

  @Override
  public String readUTF() {
    return requireNonNull(input.readString(), "A name is missing");
  }

  @Override
  public void readFully(byte[] bytes, int from, int length) {
    input.readBytes(bytes, from, length);
  }
}
