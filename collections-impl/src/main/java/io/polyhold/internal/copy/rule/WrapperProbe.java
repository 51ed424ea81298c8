package io.polyhold.internal.copy.rule;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the collection behind one of the JDK's unmodifiable wrappers. No method returns that
 * collection, but a wrapper is serializable, and an object stream passes each object to {@link
 * #replaceObject} before writing it: first the wrapper, and then the wrapper's fields. This stream
 * keeps the wanted object, and replaces it and all later objects by null, so no member is written.
 */
public final class WrapperProbe extends ObjectOutputStream {
  private int shown;
  private @Nullable Object backing;

  /**
   * The position, counted from 1, of the wanted object among those passed to {@link
   * #replaceObject}.
   */
  private final int wanted;

  private WrapperProbe(int wanted) throws IOException {
    super(OutputStream.nullOutputStream());
    this.wanted = wanted;
    enableReplaceObject(true);
  }

  /**
   * Returns the wrapped object, or its {@code writeReplace} substitute if it has one. Returns null
   * if the wrapper does not reveal it.
   */
  public static @Nullable Object backingOf(Object wrapper) {
    return shownBy(wrapper, 2);
  }

  /**
   * Returns what serialization writes for an object, such as a {@code SerializedLambda}, or null.
   */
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
