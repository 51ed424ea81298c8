package io.polyhold.interop;

import io.polyhold.classifier.PackedArrayList;
import java.lang.reflect.Array;
import java.util.List;
import java.util.stream.Stream;

/**
 * Packed lists that use each part of format 3. Their serialized forms are committed, so neither
 * these values nor the class names in them may change.
 */
enum ListSample {
  EVERY_COLUMN,
  TWO_GROUPS,
  MANY_SEGMENTS;

  PackedArrayList<Object> create() {
    PackedArrayList<Object> list =
        new PackedArrayList<>(
            this == TWO_GROUPS ? ColumnSample.twoGroups() : ColumnSample.everyColumn());
    list.add(3, "in the middle");
    if (this == MANY_SEGMENTS) {
      for (Class<?> base : List.of(int.class, long.class, byte.class, char.class)) {
        Stream.<Class<?>>iterate(base, Class::arrayType)
            .limit(64)
            .forEach(type -> list.add(1, Array.newInstance(type, 0)));
      }
    }
    return list;
  }
}
