package io.polyhold.internal.classifier.segment;

import io.polyhold.internal.classifier.storage.ReferenceStorage;
import io.polyhold.internal.disposal.Disposal;
import io.polyhold.internal.ownership.Ownership;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;

/**
 * Presents some of a table's segments as one array of elements, which is the form that a deep copy
 * needs. Each segment is one <i>run</i> of that array.
 */
public final class SegmentRuns {
  private final SegmentTable source;
  private final List<SegmentArray> segments;
  private final BiFunction<SegmentArray, Integer, String> position;

  SegmentRuns(
      SegmentTable source,
      List<SegmentArray> segments,
      BiFunction<SegmentArray, Integer, String> position) {
    this.source = source;
    this.segments = segments;
    this.position = position;
  }

  public int[] lengths() {
    return segments.stream().mapToInt(segment -> segment.size).toArray();
  }

  public Object[] elements() {
    Object[] elements = new Object[Arrays.stream(lengths()).sum()];
    int from = 0;
    for (SegmentArray segment : segments) {
      segment.storage.readInto(elements, from, segment.size);
      from += segment.size;
    }
    return elements;
  }

  public String positionOf(int element) {
    int index = element;
    for (SegmentArray segment : segments) {
      if (index < segment.size) {
        return position.apply(segment, index);
      }
      index -= segment.size;
    }
    return "";
  }

  /**
   * Gives an empty table the same segments as the source. The runs are filled from {@code copies},
   * and the other segments are copied as arrays. On failure, this disposes the copies that it has
   * not stored.
   *
   * @param prepare is called with each source segment and its copy, while the copy is still empty
   */
  public void fill(
      SegmentTable target,
      List<Object> copies,
      Ownership ownership,
      BiConsumer<SegmentArray, SegmentArray> prepare) {
    int from = 0;
    int run = 0;
    try {
      Object[] all = copies.toArray();
      for (SegmentArray segment : source.segments) {
        SegmentArray targetSegment = target.createLike(segment);
        prepare.accept(segment, targetSegment);
        if (run < segments.size() && segments.get(run) == segment) {
          ReferenceStorage references = ReferenceStorage.of(segment.type, segment.size);
          System.arraycopy(all, from, references.items, 0, segment.size);
          targetSegment.replaceContents(SegmentCopies.storageLike(segment, references));
          from += segment.size;
          run++;
        } else {
          targetSegment.replaceContents(segment.storage.resized(segment.size));
        }
        ownership.enteredAll(SegmentCopies.referencesIn(targetSegment.storage));
      }
    } catch (Throwable failure) {
      List<Object> rest = copies.subList(from, copies.size());
      Disposal.suppressing(failure, () -> ownership.discardAll(rest));
      throw failure;
    }
  }
}
