package io.polyhold.internal.classifier.loop;

import java.util.ConcurrentModificationException;

/** Counts the structural changes of a segment or a table, so that a loop over it can fail fast. */
public abstract class ModificationCounter {

  public int modCount;

  public final void checkUnchanged(int expectedModCount) {
    if (modCount != expectedModCount) {
      throw new ConcurrentModificationException(
          """
          The container changed during a loop over it: use removeIf, or collect the changes \
          and apply them after the loop""");
    }
  }
}
