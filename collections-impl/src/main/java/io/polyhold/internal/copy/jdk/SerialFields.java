package io.polyhold.internal.copy.jdk;

import io.polyhold.internal.copy.rule.Refusal;
import java.io.IOException;
import java.io.NotActiveException;
import java.io.ObjectOutput;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads a field that an object gives to {@link ObjectOutputStream#putFields} when it is serialized.
 * This yields the field's actual value, whereas {@link WrapperProbe} would see only the result of
 * that value's {@code writeReplace}.
 */
final class SerialFields extends ObjectOutputStream {
  private final Map<String, @Nullable Object> references = new HashMap<>();

  private SerialFields() throws IOException {
    super(OutputStream.nullOutputStream());
  }

  static Object read(Object owner, String field) {
    Map<String, @Nullable Object> found = Map.of();
    try (SerialFields probe = new SerialFields()) {
      found = probe.references;
      probe.writeObject(owner);
    } catch (IOException stopped) {
      // Expected, since writeFields throws. If the field was not recorded, it is refused below.
    }
    Object value = found.get(field);
    if (value == null) {
      throw new Refusal(
          owner.getClass(), "its " + field + " is hidden; register a copier, or omit(...) it");
    }
    return value;
  }

  @Override
  public PutField putFields() {
    return new Recorder();
  }

  /** Stops before any other object is written, and so before any of the user's code runs. */
  @Override
  public void writeFields() throws IOException {
    throw new NotActiveException();
  }

  private final class Recorder extends PutField {
    @Override
    public void put(String name, @Nullable Object value) {
      references.put(name, value);
    }

    @Override
    public void put(String name, boolean value) {}

    @Override
    public void put(String name, byte value) {}

    @Override
    public void put(String name, char value) {}

    @Override
    public void put(String name, short value) {}

    @Override
    public void put(String name, int value) {}

    @Override
    public void put(String name, long value) {}

    @Override
    public void put(String name, float value) {}

    @Override
    public void put(String name, double value) {}

    @Override
    // The deprecated method is abstract, so it must be implemented.
    @SuppressWarnings("deprecation")
    public void write(ObjectOutput out) throws IOException {
      writeFields();
    }
  }
}
