package io.polyhold.kryo;

import com.esotericsoftware.kryo.io.Output;
import io.polyhold.internal.serial.StreamKind;
import java.io.IOException;
import java.io.ObjectOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * The stream on which a container writes itself to Kryo. It has the methods that containers call.
 */
final class ContainerOutput extends ObjectOutputStream implements StreamKind.Unrestricted {
  interface ObjectSink {
    void write(@Nullable Object object) throws IOException;
  }

  private final Output output;
  private final ObjectSink objects;

  ContainerOutput(Output output, ObjectSink objects) throws IOException {
    this.output = output;
    this.objects = objects;
  }

  @Override
  protected void writeObjectOverride(@Nullable Object object) throws IOException {
    objects.write(object);
  }

  /** A container has no serializable field. */
  @Override
  public void defaultWriteObject() {}

  @Override
  public void writeByte(int value) {
    output.writeByte(value);
  }

  /** Big-endian. Kryo's own order depends on its version. */
  @Override
  public void writeInt(int value) {
    for (int shift = 24; shift >= 0; shift -= 8) {
      output.writeByte(value >> shift);
    }
  }

  @Override
  public void writeUTF(String text) {
    output.writeString(text);
  }

  @Override
  public void write(byte[] bytes, int from, int length) {
    output.writeBytes(bytes, from, length);
  }
}
