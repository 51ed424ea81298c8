package io.polyhold.internal.copy.rule;

import org.jspecify.annotations.Nullable;

/**
 * A structure whose copy can take its parts one by one, with no array in between and without
 * running any of the user's code. Plain objects, array lists, hash maps and arrays are nearly all
 * of most graphs.
 */
public abstract class InPlace extends Structure {
  /** What {@link #fill} returns when no part is left. */
  public static final int COMPLETE = -1;

  @Override
  public abstract Object begin(Object original, CopyContext context);

  /**
   * Gives a copy that has just been begun its parts, in order, until the source has to wait.
   *
   * @return the index of that part, or {@link #COMPLETE}, in which case it needs no {@link #finish}
   */
  public abstract int fill(Object original, Object begun, PartSource source);

  /**
   * Puts a copy whose filling has stopped back as it was begun, and returns {@link #partsOf} its
   * original, with the copies that it had been given in their places.
   */
  public abstract @Nullable Object[] takeBack(Object original, Object begun);

  /** Returns false if {@link #finish} has more to do than to store the parts. */
  public boolean canFill() {
    return true;
  }
}
