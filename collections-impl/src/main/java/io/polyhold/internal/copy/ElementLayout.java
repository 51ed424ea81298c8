package io.polyhold.internal.copy;

import static java.util.Objects.requireNonNull;

import io.polyhold.internal.copy.reflect.FieldCopier;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Allocates the copies of a classifier's elements one after another, before any of their parts, so
 * that they lie together in memory. This applies only to classes that are copied field by field.
 */
final class ElementLayout {
  /** The shortest run of objects without parts that is worth copying in bulk. */
  private static final int MIN_RUN = 32;

  private ElementLayout() {}

  static void layOut(GraphCopier graph, CopyTable table, Frame frame, int[] runs) {
    BitSet done = new BitSet();
    int from = frame.firstOwned;
    for (int length : runs) {
      Plan plan = frame.plans.of(requireNonNull(frame.parts[from]).getClass());
      FieldCopier fields = plan.fields();
      if (fields != null && !plan.sharesSome()) {
        graph.meet(plan);
        Object[] originals = Arrays.copyOfRange(frame.parts, from, from + length);
        if (fields.isFlat() && !plan.relinkable && length >= MIN_RUN && table.areNew(originals)) {
          for (int i = 0; i < length; i++) {
            frame.parts[from + i] = fields.shallowCopyOf(originals[i]);
          }
          table.defer(originals, frame.parts, from);
          done.set(from, from + length);
        } else {
          reserve(table, originals, fields);
        }
      }
      from += length;
    }
    if (!done.isEmpty()) {
      frame.copiedParts = done;
      frame.next = done.nextClearBit(0);
    }
  }

  private static void reserve(CopyTable table, Object[] originals, FieldCopier fields) {
    for (Object original : originals) {
      int entry = table.enter(original);
      if (table.state(entry) == CopyTable.NEW) {
        table.set(entry, fields.shallowCopyOf(original), CopyTable.RESERVED);
      }
    }
  }
}
