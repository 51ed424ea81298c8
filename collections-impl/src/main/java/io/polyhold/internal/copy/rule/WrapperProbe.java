package io.polyhold.internal.copy.rule;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the collection behind one of the JDK's unmodifiable wrappers. No method returns that, but a
 * wrapper is serializable, and an object stream is shown each field before it is written.
 */
final class WrapperProbe extends ObjectOutputStream {
  private int shown;
  private @Nullable Object backing;

  private WrapperProbe() throws IOException {
    super(OutputStream.nullOutputStream());
    enableReplaceObject(true);
  }

  /** Returns what a wrapper wraps, or the stand-in that this has for streams, or null. */
  static @Nullable Object backingOf(Object wrapper) {
    try (WrapperProbe probe = new WrapperProbe()) {
      probe.writeObject(wrapper);
      return probe.backing;
    } catch (IOException | RuntimeException hidden) {
      return null;
    }
  }

  @Override
  protected @Nullable Object replaceObject(Object object) {
    if (++shown == 2) {
      backing = object;
    }
    return shown == 1 ? object : null;
  }

  @Override
  protected void writeClassDescriptor(ObjectStreamClass ignored) {}
}
