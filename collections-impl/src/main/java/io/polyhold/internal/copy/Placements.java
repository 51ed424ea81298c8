package io.polyhold.internal.copy;

import java.util.ArrayList;
import java.util.List;

/**
 * The work on collections that one session has deferred. A collection hashes or compares its
 * members as it is filled, which is too early if a cycle or relinking has yet to change them.
 */
final class Placements {
  /** The kinds of work, in the order in which {@link CopySession#finish} runs them. */
  enum Step {
    /** Fills a collection that could not take its members before. */
    FILL,

    /** Points a borrowing container at the copies of its elements. */
    REPOINT,

    /** Recomputes a hash code that an object caches. Runs only if the session is unsettled. */
    REHASH,

    /**
     * Refills a collection that no longer finds its members. Runs only if the session is unsettled,
     * or after another library's collection has been repaired.
     */
    RESTORE
  }

  private record Task(Step step, Runnable action) {}

  private final List<Task> tasks = new ArrayList<>();

  private boolean unsettled;

  /** Returns whether every copy that a collection has taken was complete, and will not change. */
  boolean isSettled() {
    return !unsettled;
  }

  /** Notes that a copy is in use which is incomplete, or which something may yet change. */
  void unsettle() {
    unsettled = true;
  }

  /** Notes that a copy in one of the states of a {@link CopyTable} has been given to a holder. */
  void noteUse(byte state) {
    unsettled |= state < CopyTable.DONE;
  }

  void defer(Step step, Runnable action) {
    tasks.add(new Task(step, action));
  }

  void run(Step step) {
    for (int i = 0; i < tasks.size(); i++) {
      Task task = tasks.get(i);
      if (task.step() == step) {
        unsettled |= step == Step.FILL || step == Step.REPOINT;
        task.action().run();
      }
    }
  }

  /** Mends whatever was hashed or compared too early. No copy may change after this. */
  void settle() {
    if (unsettled) {
      run(Step.REHASH);
      // Run twice: within a cycle, the first round may use a hash code that is not yet refreshed.
      run(Step.REHASH);
      run(Step.RESTORE);
    }
  }

  int size() {
    return tasks.size();
  }

  /** Forgets the newest work, whose copies have been abandoned. */
  void truncate(int size) {
    CopyLog.truncate(tasks, size);
  }
}
