package io.polyhold.groovy;

import groovy.lang.IntRange;
import io.polyhold.api.OwningListView;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.codehaus.groovy.runtime.RangeInfo;

/**
 * Groovy's {@code list[from..to] = value}, disposing only the elements that leave. The original
 * clears the range first, which also disposes those that it is about to put back.
 */
public final class RangeExtensions {
  private RangeExtensions() {}

  /**
   * Replaces a range with some elements. If the list refuses them, nothing changes.
   *
   * @throws IndexOutOfBoundsException if the range reaches past the end, where Groovy pads with
   *     null
   */
  public static <E> void putAt(
      OwningListView<E> self, IntRange range, Collection<? extends E> elements) {
    RangeInfo borders = range.subListBorders(self.size());
    Objects.checkFromToIndex(borders.from, borders.to, self.size());
    // Insert first: an instance is only disposed when its last occurrence goes.
    self.addAll(borders.to, elements);
    self.subList(borders.from, borders.to).clear();
  }

  /**
   * Replaces a range with one element. If the list refuses it, nothing changes.
   *
   * @throws IndexOutOfBoundsException if the range reaches past the end, where Groovy pads with
   *     null
   */
  public static <E> void putAt(OwningListView<E> self, IntRange range, E element) {
    putAt(self, range, List.of(element));
  }
}
