package io.polyhold.internal.disposal;

import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * Tells which classes are {@link AutoCloseable}. JDK 17 takes longer to find that a class lacks an
 * interface than to remove an element from a container, so such classes are remembered.
 */
final class Closeables {
  /** By hash, first come first served. Threads may race: a lost entry only costs time. */
  private static final @Nullable WeakReference<?>[] PLAIN = new WeakReference<?>[1024];

  private Closeables() {}

  static boolean includes(Class<?> type) {
    int slot = type.hashCode() & (PLAIN.length - 1);
    WeakReference<?> known = PLAIN[slot];
    Object plain = known == null ? null : known.get();
    if (plain == type) {
      return false;
    }
    boolean closeable = AutoCloseable.class.isAssignableFrom(type);
    if (!closeable && plain == null) {
      remember(slot, type);
    }
    return closeable;
  }

  private static void remember(int slot, Class<?> plain) {
    try {
      PLAIN[slot] = new WeakReference<>(plain);
    } catch (OutOfMemoryError full) {
      // The caller may be in the middle of a disposal, which must go on.
    }
  }
}
