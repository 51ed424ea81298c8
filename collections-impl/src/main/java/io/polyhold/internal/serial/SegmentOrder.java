package io.polyhold.internal.serial;

import io.polyhold.internal.classifier.segment.SegmentArray;
import io.polyhold.internal.classifier.segment.SegmentTable;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * The order of a classifier's segments, which {@linkplain PackedForm format 4} has before its
 * elements. An empty segment keeps its place, which decides the order once its class returns.
 *
 * <p>It is the number of classes, an {@code int}, and a {@link Parcel} with the class of an
 * <i>array</i> of each. A reader can skip a class that is gone, and an array's class has no {@code
 * serialVersionUID} that could stop matching.
 */
final class SegmentOrder {
  private SegmentOrder() {}

  /** Returns the classes to write, or none if the elements themselves give the whole order. */
  static List<Class<?>> of(SegmentTable table) {
    // A hidden class, such as a lambda's, cannot be named. Its elements must keep their own place.
    List<SegmentArray> named =
        Arrays.stream(table.segments)
            .filter(segment -> segment.size > 0 || !segment.type.isHidden())
            .takeWhile(segment -> !segment.type.isHidden())
            .toList();
    return named.stream().allMatch(segment -> segment.size > 0)
        ? List.of()
        : named.stream().<Class<?>>map(segment -> segment.type).toList();
  }

  static void write(ObjectOutputStream out, List<Class<?>> types, Supplier<Object> carriers)
      throws IOException {
    out.writeInt(types.size());
    Parcel.write(
        out,
        carriers,
        () -> {
          for (Class<?> type : types) {
            out.writeObject(type.arrayType());
          }
        });
  }

  /** Gives an empty table its segments. */
  static void read(ObjectInputStream in, SegmentTable table)
      throws IOException, ClassNotFoundException {
    int count = in.readInt();
    Parcel.read(
        in,
        () -> {
          for (int i = 0; i < count; i++) {
            Object read = Parcel.readObject(in, /* isWanted= */ false);
            Class<?> type =
                read == null ? null : SerialForm.require(Class.class, read).componentType();
            if (type != null && SegmentTable.isConcrete(type)) {
              table.reserve(type, 0);
            }
          }
        });
  }
}
