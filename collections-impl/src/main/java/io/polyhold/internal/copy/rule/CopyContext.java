package io.polyhold.internal.copy.rule;

import org.jspecify.annotations.Nullable;

/** What a {@link Structure} may ask of the copy that it is part of. */
public interface CopyContext {
  /** Returns the copy of a part, or the argument if it has none. */
  @Nullable Object counterpart(@Nullable Object original);

  /**
   * Returns whether a built-in rule, rather than a user's copier, made a part's copy, and that copy
   * is known to be complete.
   */
  boolean isRebuilt(Object original);

  /** Returns whether an object behind a wrapper can be copied as a part of that wrapper. */
  boolean canCopy(Object hidden);

  /**
   * Returns the copy of a setting that a new collection's constructor needs, such as a comparator.
   * The standard rules share the setting, and so do the deep rules if they cannot copy it.
   */
  <T> @Nullable T copyNow(@Nullable T setting);

  /** Fills a hashed or sorted copy. If its members are not yet final, it may be filled again. */
  void place(Object original, Runnable fill);

  /**
   * Runs an action at the end of the copy, if relinking or a cycle may have changed a member after
   * its collection hashed or compared it.
   */
  void restoreLater(Object original, Runnable action);

  /**
   * Runs an action that refreshes a stored hash code, just before the {@link #restoreLater}
   * actions.
   */
  void rehashLater(Object original, Runnable action);

  /** Returns whether every finished copy so far refers only to copies that are finished too. */
  boolean isSettled();

  /** Returns whether a part is left out of the copy. */
  boolean omits(@Nullable Object part);

  /** Returns whether any type is left out, so that a copy may have less in it than its original. */
  boolean omitsAny();
}
