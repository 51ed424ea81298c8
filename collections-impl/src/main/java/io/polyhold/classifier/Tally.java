package io.polyhold.classifier;

import java.util.ConcurrentModificationException;

/** A size and a modification count, which a loop watches in order to fail fast. */
abstract class Tally {
  int size;
  int modCount;

  final void checkUnchanged(int expectedModCount) {
    if (modCount != expectedModCount) {
      throw new ConcurrentModificationException(
          "The classifier changed during a loop over it: use removeIf, or collect the changes and"
              + " apply them after the loop");
    }
  }
}
