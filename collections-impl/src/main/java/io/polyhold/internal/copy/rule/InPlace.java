package io.polyhold.internal.copy.rule;

import org.jspecify.annotations.Nullable;

/**
 * A structure whose copy can take its parts one by one, with no array in between and without
 * running any of the user's code. This is the fast path for plain objects, array lists, hash maps
 * and arrays, which make up nearly all of most graphs.
 */
public abstract class InPlace extends Structure {
  /** What {@link #fill} returns when no part is left. */
  public static final int COMPLETE = -1;

  @Override
  public abstract Object begin(Object original, CopyContext context);

  /**
   * Gives a newly begun copy its parts, in order, and stops at the first part for which the source
   * returns null.
   *
   * @return the index of that part, or {@link #COMPLETE}, in which case the copy needs no {@link
   *     #finish}
   */
  public abstract int fill(Object original, Object begun, PartSource source);

  /**
   * Undoes a {@link #fill} that stopped, so that the copy is as {@link #begin} returned it. Returns
   * the original's {@linkplain #partsOf parts}, with the parts before the stop already replaced by
   * their copies.
   */
  public abstract @Nullable Object[] takeBack(Object original, Object begun);

  /** Returns false if {@link #finish} has more to do than to store the parts. */
  public boolean canFill() {
    return true;
  }
}
