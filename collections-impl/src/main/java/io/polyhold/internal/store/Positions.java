package io.polyhold.internal.store;

import com.google.errorprone.annotations.CanIgnoreReturnValue;

/** A position lies between elements, so a list has one more of them than it has indexes. */
public final class Positions {
  private Positions() {}

  @CanIgnoreReturnValue
  public static int check(int position, int size) {
    if (position < 0 || position > size) {
      throw new IndexOutOfBoundsException(
          "Position " + position + " is outside 0 to " + size + ", the size of the list");
    }
    return position;
  }
}
