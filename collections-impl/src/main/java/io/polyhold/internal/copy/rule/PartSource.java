package io.polyhold.internal.copy.rule;

import org.jspecify.annotations.Nullable;

/** Supplies {@link Structure#fill} with the copies of parts, as far as they can be made at once. */
public interface PartSource {
  /**
   * Returns the copy of a part, which may be the part itself, or null if the filling must stop and
   * leave this part to the walker.
   */
  @Nullable Object copyOf(Object part);

  /**
   * Does the same for a member that is about to be hashed or compared. Also returns null if the
   * result of that may yet change.
   */
  default @Nullable Object keyCopyOf(Object member, boolean isHashed) {
    return copyOf(member);
  }
}
