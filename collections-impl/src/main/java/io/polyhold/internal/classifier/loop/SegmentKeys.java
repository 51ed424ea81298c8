package io.polyhold.internal.classifier.loop;

import org.jspecify.annotations.Nullable;

/**
 * The keys of a segment's elements. Valid until a key is added or removed.
 *
 * @param byEntry the keys of the whole store, indexed by entry number
 * @param entries for each element of the segment, the index of its key in {@code byEntry}
 */
public record SegmentKeys(@Nullable Object[] byEntry, int[] entries) {
  @SuppressWarnings("NullAway") // Only an entry that is free has no key.
  public Object at(int index) {
    return byEntry[entries[index]];
  }
}
