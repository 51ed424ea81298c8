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
public final class WrapperProbe extends ObjectOutputStream {
  private int shown;
  private @Nullable Object backing;

  /** Which of the objects that the stream is shown is wanted, from 1. */
  private final int wanted;

  private WrapperProbe(int wanted) throws IOException {
    super(OutputStream.nullOutputStream());
    this.wanted = wanted;
    enableReplaceObject(true);
  }

  /** Returns what a wrapper wraps, or the stand-in that this has for streams, or null. */
  public static @Nullable Object backingOf(Object wrapper) {
    return shownBy(wrapper, 2);
  }

  /** Returns what stands for an object in a stream, or null. */
  public static @Nullable Object standInOf(Object object) {
    return shownBy(object, 1);
  }

  private static @Nullable Object shownBy(Object wrapper, int wanted) {
    try (WrapperProbe probe = new WrapperProbe(wanted)) {
      probe.writeObject(wrapper);
      return probe.backing;
    } catch (IOException | RuntimeException hidden) {
      return null;
    }
  }

  @Override
  protected @Nullable Object replaceObject(Object object) {
    if (++shown == wanted) {
      backing = object;
    }
    return shown < wanted ? object : null;
  }

  @Override
  protected void writeClassDescriptor(ObjectStreamClass ignored) {}
}
