package io.polyhold.internal.copy.rule;

import org.jspecify.annotations.Nullable;

/** Has the copies of parts, or of as many as it can make at once. */
public interface PartSource {
  /** Returns the copy of a part, which may be the part itself, or null if it has to wait. */
  @Nullable Object copyOf(Object part);
}
