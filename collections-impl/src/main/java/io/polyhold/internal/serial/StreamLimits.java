package io.polyhold.internal.serial;

import java.io.InvalidClassException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.util.List;

/**
 * Holds containers to a stream filter's limit on arrays, as the JDK's collections hold themselves.
 */
final class StreamLimits {
  private StreamLimits() {}

  /**
   * Asks the filter about an array of a container's size. Only a refusal of the length counts: a
   * filter that lists classes has not been told to expect arrays of ours.
   */
  static void checkSize(ObjectInputStream in, int size) throws InvalidClassException {
    ObjectInputFilter filter = in.getObjectInputFilter();
    if (filter == null) {
      return;
    }
    for (Class<?> array : List.<Class<?>>of(Object[].class, int[].class)) {
      if (rejects(filter, array, size) && !rejects(filter, array, 0)) {
        throw new InvalidClassException(
            """
            filter status: REJECTED, for a container of %s elements: raise maxarray if you \
            trust the stream"""
                .formatted(size));
      }
    }
  }

  /** Asks about a class alone. The length is -1 unless that is an array. */
  static boolean rejects(ObjectInputFilter filter, Class<?> type, long length) {
    return filter.checkInput(new ClassInfo(type, length, 1, 0, 0))
        == ObjectInputFilter.Status.REJECTED;
  }

  private record ClassInfo(
      Class<?> serialClass, long arrayLength, long depth, long references, long streamBytes)
      implements ObjectInputFilter.FilterInfo {}
}
