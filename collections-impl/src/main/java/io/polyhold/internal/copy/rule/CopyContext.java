package io.polyhold.internal.copy.rule;

import org.jspecify.annotations.Nullable;

/** What a {@link Structure} may ask of the copy that it is part of. */
public interface CopyContext {
  /** Returns the copy of a part, or the argument if it has none. */
  @Nullable Object counterpart(@Nullable Object original);

  /** Returns whether a part was put together here, and is as complete as its original. */
  boolean isRebuilt(Object original);

  /** Returns whether an object that a wrapper hides can be copied as one of its parts. */
  boolean canCopy(Object hidden);

  /**
   * Returns the copy of something that an empty collection must be made with, such as a comparator.
   * The standard rules share it, and so do the deep ones if they cannot copy it.
   */
  <T> @Nullable T copyNow(@Nullable T setting);

  /** Fills a hashed or sorted copy. If its members are not yet final, it may be filled again. */
  void place(Object original, Runnable fill);

  /** Runs an action at the end, if relinking or a cycle may have changed a member in its place. */
  void restoreLater(Object original, Runnable action);

  /**
   * Runs an action that refreshes a stored hash code, just before those of {@link #restoreLater}.
   */
  void rehashLater(Object original, Runnable action);

  /** Returns whether every copy that a finished one reaches is complete too. */
  boolean isSettled();

  /** Returns whether a part is left out of the copy. */
  boolean omits(@Nullable Object part);

  /** Returns whether any type is left out, so that a copy may have less in it than its original. */
  boolean omitsAny();
}
