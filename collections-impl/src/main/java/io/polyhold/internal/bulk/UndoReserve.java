package io.polyhold.internal.bulk;

import org.jspecify.annotations.Nullable;

/** Memory that is set aside for undoing a large insertion, whose nodes may use up the heap. */
final class UndoReserve {
  private static final int BYTES = 128 << 10;

  /** For fewer elements, the reserve would cost more than the insertion. */
  private static final int LARGE = 4_096;

  @SuppressWarnings("unused") // It only takes up room.
  private byte @Nullable [] reserve;

  void setAsideFor(int elements) {
    reserve = elements < LARGE ? null : new byte[BYTES];
  }

  void release() {
    reserve = null;
  }
}
